using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Engines.Sparse;

/// <summary>
/// The dual simplex's own costs and reduced costs: a blend of the objectives, perturbed against ties, and shifted wherever
/// that keeps the basis optimal. No verdict rests on them until <see cref="Restore"/> has made them true again.
/// </summary>
internal sealed class DualCosts(FactoredBasis basis)
{
    private double[] _costs = [], _reduced = [], _trueCosts = [], _trueReduced = [];
    private Triple _objective;

    // The basis's count of exchanges when the reduced costs were last right for it, or −1.
    private long _exchanges = -1;
    private bool _areTrue;

    /// <summary>By variable. Those of basic variables and of fixed logicals are not kept up.</summary>
    public ReadOnlySpan<double> Reduced => _reduced;

    public bool ArePerturbed { get; private set; }

    public void Forget() => _exchanges = -1;

    /// <summary>Makes the costs those of a blend and the reduced costs those of the basis, unless they are so already.</summary>
    public void Restore(Triple objective)
    {
        if (_areTrue && _objective == objective && _exchanges == basis.Exchanges)
            return;
        Set(objective);
        Compute();
    }

    /// <summary>
    /// Takes a blend's costs, each moved towards the bound at which its variable would rest, so that an optimal basis stays so.
    /// </summary>
    public void SetPerturbed(Triple objective)
    {
        Set(objective);
        ScaledProgram program = basis.Program;
        for (int column = 0; column < program.Columns; column++)
        {
            (bool hasLower, bool hasUpper) = (basis.IsNear(column, -1), basis.IsNear(column, 1));
            double away = hasLower == hasUpper ? (!hasLower ? 0 : _costs[column] > 0 ? 1 : -1) : hasLower ? -1 : 1;
            _costs[column] += away * Perturbation(column);
        }

        ArePerturbed = true;
        _areTrue = false;
    }

    /// <summary>Perturbs in the middle of a solve. Only nonbasic costs change, so the prices stay.</summary>
    public void PerturbNonbasics()
    {
        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            if (basis.Direction(variable) != 0 && basis.StatusOf(variable) != VariableStatus.AtZero)
                Shift(variable, _reduced[variable] - (basis.Direction(variable) * Perturbation(variable)));
        }

        ArePerturbed = true;
    }

    public void Compute()
    {
        Compute(_costs, _reduced);
        _exchanges = basis.Exchanges;
    }

    /// <summary>Takes a multiple of the pivot row off. It is called before the pivot, and <see cref="Leave"/> after.</summary>
    public void Step(double multiple)
    {
        if (multiple != 0)
            basis.Row.AddTo(_reduced, -multiple);
    }

    public void Leave(int variable, double reducedCost)
    {
        _reduced[variable] = reducedCost;
        _exchanges = basis.Exchanges;
    }

    /// <summary>Whether some variable gains by moving, and has no near bound to go to.</summary>
    public bool NeedsPhaseOne()
    {
        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            if (Gain(_reduced, variable) > Tolerances.FirstSolveCost && !CanFlip(variable))
                return true;
        }

        return false;
    }

    /// <summary>Flips each variable that gains by moving to a near bound, and shifts the cost of any other that gains.</summary>
    public void MakeOptimal()
    {
        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            if (Gain(_reduced, variable) <= Tolerances.FirstSolveCost)
                continue;
            if (CanFlip(variable))
                basis.Flip(variable);
            else
                Perturb(variable);
        }
    }

    /// <summary>Whether no variable gains more than the program's tolerance on costs.</summary>
    public bool AreOptimal()
    {
        double tolerance = _objective.Abs().Dot(basis.Program.CostTolerance);
        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            if (Gain(_reduced, variable) > tolerance)
                return false;
        }

        return true;
    }

    /// <summary>The most that the nonbasic variables could add to the objective within their bounds, by their true reduced costs.</summary>
    public double GreatestGain(Triple objective)
    {
        double[] reduced = _reduced;
        if (!_areTrue || _objective != objective || _exchanges != basis.Exchanges)
        {
            Blend(objective, ref _trueCosts, ref _trueReduced);
            Compute(_trueCosts, reduced = _trueReduced);
        }

        double tolerance = objective.Abs().Dot(basis.Program.CostTolerance), total = 0;
        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            double gain = Gain(reduced, variable);
            if (gain > tolerance || (gain > 0 && CanFlip(variable)))
                total += gain * basis.Reach(variable, reduced[variable]);
        }

        return total;
    }

    /// <summary>Changes a nonbasic variable's cost so that moving it loses a little, or nothing if it is free.</summary>
    public void Perturb(int variable)
    {
        bool isFree = basis.StatusOf(variable) == VariableStatus.AtZero;
        Shift(variable, isFree ? 0 : -basis.Direction(variable) * Tolerances.Perturbation * Scatter.Of(variable));
    }

    /// <summary>Changes a nonbasic variable's cost so that its reduced cost is the one given.</summary>
    public void Shift(int variable, double reducedCost)
    {
        _costs[variable] += reducedCost - _reduced[variable];
        _reduced[variable] = reducedCost;
        _areTrue = false;
    }

    private double Perturbation(int variable) => Tolerances.Perturbation * (1 + Math.Abs(_costs[variable])) * Scatter.Of(variable);

    private void Set(Triple objective)
    {
        Blend(objective, ref _costs, ref _reduced);
        _objective = objective;
        _areTrue = true;
        _exchanges = -1;
        ArePerturbed = false;
    }

    private void Blend(Triple objective, ref double[] costs, ref double[] reduced)
    {
        ScaledProgram program = basis.Program;
        Buffers.Reserve(ref costs, program.Variables);
        Buffers.Reserve(ref reduced, program.Variables);
        for (int column = 0; column < program.Columns; column++)
            costs[column] = objective.Dot(program.CostOf(column));
        costs.AsSpan(program.Columns, program.Rows).Clear();
    }

    private void Compute(double[] costs, double[] reduced)
    {
        costs.AsSpan(0, basis.Program.Variables).CopyTo(reduced);
        basis.Price(basis.ComputePrices(costs));
        basis.Row.AddTo(reduced, -1);
    }

    private bool CanFlip(int variable) => basis.IsNear(variable, basis.Direction(variable));

    private double Gain(double[] reduced, int variable) =>
        basis.StatusOf(variable) == VariableStatus.AtZero ? Math.Abs(reduced[variable]) : reduced[variable] * basis.Direction(variable);
}
