using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Engines.Dense;

/// <summary>Makes a tableau feasible by the dual simplex, on costs that are perturbed, and zeroed where they have the wrong sign.</summary>
internal sealed class DenseDualSimplex(Tableau tableau, Meter meter)
{
    // With fewer variables the primal simplex needs so few pivots that a feasible basis is start enough.
    private const int FewestVariablesToAim = 60;

    // With fewer, implied bounds and a crash take longer than the pivots that they save.
    private const int FewestVariablesToPrepare = 200;

    // A row that has changed since it was measured has a negative length, whose size is a low guess. No row is shorter than 1.
    private const double Unknown = -1;

    // A pivot seldom takes a row below this share of its length. It is measured again only if it would then be chosen.
    private const double LeastShareLeft = 0.7;

    private readonly DualRatioTest _ratioTest = new();
    private readonly PhaseOneBounds _phaseOne = new();
    private readonly ImpliedBounds _implied = new();
    private readonly Crash _crash = new();
    private double[] _ranges = [], _rowLengths = [];

    /// <summary>After <see cref="SimplexOutcome.Infeasible"/>: the position whose violation nothing mends.</summary>
    public int FailedPosition { get; private set; }

    /// <summary>A cold start aims at the optimum, by way of phase 1, where a warm one only restores feasibility.</summary>
    public SimplexOutcome Run(Triple objective, bool isCold, StopRule stop)
    {
        bool aimsAtOptimum = isCold && tableau.Program.Variables >= FewestVariablesToAim;
        if (!aimsAtOptimum && tableau.IsFeasible(tableau.Tolerance))
            return SimplexOutcome.Optimal;
        SimplexOutcome outcome = aimsAtOptimum ? RunCold(objective, stop) : Iterate(objective, stop);
        tableau.ComputeTotals();
        return outcome;
    }

    /// <summary>The objective, plus the most that each nonbasic variable could gain within its bounds.</summary>
    public double LagrangianBound(Triple objective)
    {
        double tolerance = objective.Abs().Dot(tableau.Program.CostTolerance), bound = objective.Dot(tableau.Totals);
        for (int column = 0; column < tableau.Columns; column++)
        {
            double gain = Gain(objective, column);
            if (gain > tolerance || (gain > 0 && CanFlip(column)))
                bound += gain * tableau.Reach(tableau.VariableIn(column), objective.Dot(tableau.ReducedCosts(column)));
        }

        return bound;
    }

    private SimplexOutcome RunCold(Triple objective, StopRule stop)
    {
        ScaledProgram program = tableau.Program;

        // On a tableau, implied bounds pay only by sparing a phase 1.
        if (program.Variables < FewestVariablesToPrepare || !NeedsPhaseOne(objective) || !_implied.Fit(program, meter))
            return RunCold(objective, stop, program.Lower, program.Upper);
        tableau.UseBounds(_implied.Lower, _implied.Upper);
        if (RunCold(objective, stop, _implied.Lower, _implied.Upper) == SimplexOutcome.Optimal && tableau.TryRestoreBounds())
            return SimplexOutcome.Optimal;

        // Any other verdict must hold on the program's own bounds.
        tableau.UseBounds(program.Lower, program.Upper);
        return Iterate(objective, stop);
    }

    private SimplexOutcome RunCold(Triple objective, StopRule stop, double[] lower, double[] upper)
    {
        if (tableau.Program.Variables >= FewestVariablesToPrepare)
            tableau.PivotIn(_crash.Choose(tableau, objective));
        if (NeedsPhaseOne(objective))
        {
            _phaseOne.Fit(tableau);
            tableau.UseBounds(_phaseOne.Lower, _phaseOne.Upper);
            Iterate(objective, stop with { Cutoff = double.NegativeInfinity });
            tableau.UseBounds(lower, upper);
        }

        return Iterate(objective, stop);
    }

    private double Gain(Triple objective, int column)
    {
        double cost = objective.Dot(tableau.ReducedCosts(column));
        return tableau.IsFree(column) ? Math.Abs(cost) : cost * tableau.Direction(column);
    }

    private bool CanFlip(int column) => tableau.IsNear(tableau.VariableIn(column), tableau.Direction(column));

    /// <summary>Whether some variable gains by moving, and has no near bound to go to.</summary>
    private bool NeedsPhaseOne(Triple objective)
    {
        for (int column = 0; column < tableau.Columns; column++)
        {
            if (Gain(objective, column) > Tolerances.FirstSolveCost && !CanFlip(column))
                return true;
        }

        return false;
    }

    private SimplexOutcome Iterate(Triple objective, StopRule stop)
    {
        for (int column = 0; column < tableau.Columns; column++)
        {
            if (Gain(objective, column) > Tolerances.FirstSolveCost && CanFlip(column))
                tableau.Flip(column);
        }

        if (tableau.IsFeasible(tableau.Tolerance))
            return SimplexOutcome.Optimal;
        _ratioTest.Reset(tableau.Columns);
        SetCosts(objective);
        SimplexOutcome outcome = Pivot(objective, stop);
        tableau.CostRows = Tableau.DualCostRow;
        return outcome;
    }

    private SimplexOutcome Pivot(Triple objective, StopRule stop)
    {
        for (int left = 100 + (20 * tableau.Program.Variables); ChooseLeaving() is var position and >= 0; left--)
        {
            if (left == 0)
                throw SolveInterruption.Trouble();
            if (objective.Dot(tableau.Totals) <= stop.Cutoff && LagrangianBound(objective) <= stop.Cutoff)
                return SimplexOutcome.Cutoff;
            if (meter.Pivots >= stop.LastPivot)
                return SimplexOutcome.IterationLimit;
            bool toLower = tableau.IsBelow(position);
            if (ChooseEntering(position, toLower ? -1 : 1) is not { } entering)
            {
                FailedPosition = position;
                return SimplexOutcome.Infeasible;
            }

            Pivot(position, toLower, entering);
            if (tableau.LongSteps.IsDue)
            {
                tableau.Rebuild();
                SetCosts(objective);
            }
        }

        return SimplexOutcome.Optimal;
    }

    private void SetCosts(Triple objective)
    {
        Buffers.Reset(ref _ranges, tableau.Stride, 0);
        Buffers.Reset(ref _rowLengths, Buffers.Padded(tableau.Rows + Tableau.DualCostRow + 1), Unknown);
        tableau.CostRows = Tableau.DualCostRow + 1;
        Span<double> costs = tableau.DualCosts;
        for (int column = 0; column < tableau.Columns; column++)
        {
            int variable = tableau.VariableIn(column);
            _ranges[column] = tableau.FlipRange(variable);
            double loss = Math.Max(0, -objective.Dot(tableau.ReducedCosts(column)) * tableau.Direction(column));
            loss += Tolerances.Perturbation * (1 + loss) * Scatter.Of(variable);
            costs[column] = tableau.IsFree(column) ? 0 : -loss * tableau.Direction(column);
        }
    }

    /// <summary>The steepest edge, whose length the tableau gives exactly.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private int ChooseLeaving()
    {
        (int chosen, double best) = (-1, 0);
        MovingValues basics = tableau.MovingAt(_rowLengths.AsSpan(0, Buffers.Padded(tableau.Rows)));
        for (int position = -1; (position = ViolationKernel.Run(basics, tableau.Tolerance, best, position + 1)) >= 0;)
        {
            double violation = tableau.Violation(position);
            if (_rowLengths[position] < 0)
                _rowLengths[position] = 1 + SquaresKernel.Run(tableau.Row(position));
            double score = violation * violation / _rowLengths[position];
            if (score > best)
                (chosen, best) = (position, score);
        }

        return chosen;
    }

    private DualRatioTest.Candidate? ChooseEntering(int position, double sign)
    {
        ReadOnlySpan<double> entries = tableau.Row(position);
        for (int column = 0; column < tableau.Columns && tableau.FreeColumns > 0; column++)
        {
            if (tableau.IsFree(column))
                tableau.Turn(column, entries[column] * sign);
        }

        return _ratioTest.Choose(entries, [], new NonbasicVariables(tableau.Directions, tableau.DualCosts, _ranges), tableau, position);
    }

    private void Pivot(int position, bool toLower, DualRatioTest.Candidate entering)
    {
        int column = entering.Index;
        foreach ((int passed, _, _) in _ratioTest.Flips)
            tableau.Flip(passed);

        // A cost that has strayed to the wrong sign is shifted to zero, or the step would go backwards.
        if (entering.Slack < 0)
            tableau.DualCosts[column] = 0;
        tableau.ReadColumn(column);
        tableau.Pivot(position, toLower, column, tableau.Excess(position, toLower) / tableau.Column[position]);
        _ranges[column] = tableau.FlipRange(tableau.VariableIn(column));
        double[] lengths = _rowLengths;
        foreach (int changed in tableau.ChangedRows)
            lengths[changed] = Unchecked.Min(Unknown, -LeastShareLeft * Math.Abs(lengths[changed]));
        lengths[position] = Unknown;
    }
}
