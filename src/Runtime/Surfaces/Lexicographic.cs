using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Surfaces;

/// <summary>
/// Maximises the criteria one after another, each from the last basis. A criterion is held at its best by fixing the variables
/// that would cost it anything, which needs no row and no tolerance.
/// </summary>
internal sealed class Lexicographic
{
    private readonly ScaledCriteria _criteria;
    private readonly Simplex _simplex;
    private readonly CriteriaRows _floors;

    // For each criterion that is held, the variables that it fixed, with their reduced costs.
    private readonly List<(int Criterion, List<(int Variable, double Cost)> Fixed)> _held = [];
    private bool _hasSolved;

    public Lexicographic(ScaledCriteria criteria, Simplex simplex)
    {
        _criteria = criteria;
        _simplex = simplex;
        _floors = new CriteriaRows(criteria, simplex);
    }

    public double Value => _simplex.Value;

    private ScaledProgram Program => _simplex.Program;

    public void AddFloor(int criterion, double floor) => _floors.Add(criterion, floor);

    /// <summary>Gives <see cref="SimplexOutcome.Optimal"/>, <see cref="SimplexOutcome.Infeasible"/> or the finding of a ray.</summary>
    public SimplexOutcome Maximize(int criterion)
    {
        SetCosts(Unit(criterion));
        SimplexOutcome outcome = _hasSolved ? _simplex.SolvePrimal() : _simplex.SolveDual();
        if (outcome == SimplexOutcome.Interrupted)
            throw SolveInterruption.Limit();
        if (outcome == SimplexOutcome.NumericalTrouble || (outcome == SimplexOutcome.Infeasible && _hasSolved))
            throw SolveInterruption.Trouble();
        _hasSolved = true;
        return outcome;
    }

    /// <summary>Keeps the criterion that was just maximised at its best.</summary>
    public void Hold(int criterion)
    {
        double[] costs = ReadReducedCosts();
        List<(int, double)> held = [];
        for (int variable = 0; variable < costs.Length; variable++)
        {
            if (_simplex.Basis.DirectionOf(variable) * costs[variable] >= -_criteria.ToleranceOf(criterion)
                || _simplex.Basis.StatusOf(variable) == VariableStatus.AtZero)
            {
                continue;
            }

            double value = _simplex.Basis.NonbasicValue(variable);
            _simplex.SetBounds(variable, value, value);
            held.Add((variable, costs[variable]));
        }

        _held.Add((criterion, held));
    }

    /// <summary>
    /// Once every criterion is held: weights above zero at which the plan is optimal with nothing fixed and no floors,
    /// and the rows' prices for them. From the last criterion back, each weighs enough to outweigh all that come after it.
    /// </summary>
    public (double[] Weights, double[] Prices) Prove()
    {
        var weights = new double[_criteria.Count];
        for (int stage = _held.Count - 1; stage >= 0; stage--)
        {
            SetCosts(weights);
            double[] later = ReadReducedCosts();
            double weight = 1;
            foreach ((int variable, double cost) in _held[stage].Fixed)
                weight = Math.Max(weight, -2 * later[variable] / cost);
            weights[_held[stage].Criterion] += weight;
            Normalise(weights);
        }

        SetCosts(weights);
        var prices = new double[Program.Rows];
        _simplex.ReadPrices(prices);
        _floors.AddPrices(prices, weights);
        return (weights, prices);
    }

    public double[] ReadValues()
    {
        var values = new double[Program.Columns];
        _simplex.ReadValues(values);
        return values;
    }

    private static void Normalise(double[] weights)
    {
        double largest = weights.Max();
        foreach (ref double weight in weights.AsSpan())
            weight /= largest;
    }

    private double[] Unit(int criterion)
    {
        var weights = new double[_criteria.Count];
        weights[criterion] = 1;
        return weights;
    }

    private void SetCosts(double[] weights)
    {
        var costs = new double[Program.Columns];
        Program.CostTolerance = Program.CostTolerance with { First = _criteria.Blend(weights, costs) };
        for (int column = 0; column < costs.Length; column++)
            _simplex.SetCost(column, new Triple(costs[column], 0, 0));
    }

    /// <summary>Of every variable. They come from the prices, since an engine need not keep those of fixed variables.</summary>
    private double[] ReadReducedCosts()
    {
        var prices = new double[Program.Rows];
        _simplex.ReadPrices(prices);
        double[] costs = Program.Cost[0][..Program.Variables], sizes = Array.ConvertAll(costs, Math.Abs);
        for (int row = 0; row < prices.Length; row++)
        {
            costs[Program.Columns + row] = -prices[row];
            for (int at = Program.ByRow.Start[row]; at < Program.ByRow.Start[row + 1] && prices[row] != 0; at++)
            {
                costs[Program.ByRow.Index[at]] -= prices[row] * Program.ByRow.Value[at];
                sizes[Program.ByRow.Index[at]] += Math.Abs(prices[row] * Program.ByRow.Value[at]);
            }
        }

        for (int column = 0; column < Program.Columns; column++)
            costs[column] = Math.Abs(costs[column]) <= Tolerances.RelativeTie * sizes[column] ? 0 : costs[column];
        return costs;
    }
}
