using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;

namespace EffOpt.Integers.Search;

/// <summary>Solves for the continuous columns of a plan whose integer ones are whole. Null if no values fit.</summary>
internal delegate double[]? PlanRepair(double[] plan, Meter meter);

/// <summary>
/// The best plan so far, in the user's columns. Nothing gets in unless it holds on the user's own numbers. Threads share it.
/// </summary>
internal sealed class Incumbent(IntegerProgram original, PlanRepair repair)
{
    private const double MostMiss = 1e-6;

    private readonly object _gate = new();
    private volatile Found _best = new(null, double.PositiveInfinity);

    public double[]? Plan => _best.Plan;

    /// <summary>Infinite while there is no plan.</summary>
    public double Value => _best.Value;

    /// <summary>Is told each plan that is offered and holds, on the thread that found it.</summary>
    public Action<double[]>? OnPlan { get; init; }

    /// <summary>Rounds a point's integer columns, and keeps it if it is then a better plan. False if it is no plan.</summary>
    /// <param name="point">In the columns of a reduced program.</param>
    /// <param name="postsolve">That program's way back.</param>
    /// <param name="meter">The calling thread's.</param>
    public bool Offer(ReadOnlySpan<double> point, Postsolve? postsolve, Meter meter) =>
        Adopt(Confirm(Restore(point, postsolve, meter), meter, mustRepair: false));

    /// <summary>As <see cref="Offer"/>, but takes only the integer columns from the point and solves for the others.</summary>
    public bool Complete(ReadOnlySpan<double> point, Postsolve? postsolve, Meter meter) =>
        Adopt(Confirm(Restore(point, postsolve, meter), meter, mustRepair: true));

    /// <summary>Keeps a plan that is known to hold, if it is better. False for null.</summary>
    public bool Adopt(double[]? plan)
    {
        if (plan is null)
            return false;
        var found = new Found(plan, original.ValueAt(plan));
        lock (_gate)
        {
            if (found.Value < _best.Value)
                _best = found;
        }

        return true;
    }

    private double[] Restore(ReadOnlySpan<double> point, Postsolve? postsolve, Meter meter)
    {
        double[] plan = postsolve?.Restore(point) ?? point.ToArray();
        for (int column = 0; column < plan.Length; column++)
        {
            double value = original.IsInteger[column] ? Math.Round(plan[column]) + 0.0 : plan[column];
            plan[column] = Math.Clamp(value, original.Lower[column], original.Upper[column]);
        }

        meter.Count(original.Nonzeros + (3L * plan.Length));
        return plan;
    }

    private double[]? Confirm(double[] plan, Meter meter, bool mustRepair)
    {
        bool holds = !mustRepair;
        for (int row = 0; row < original.Rows; row++)
        {
            double sum = original.ByRow.Dot(row, plan, out double size);
            double miss = Math.Max(original.RowLower[row] - sum, sum - original.RowUpper[row]);
            if (miss <= 0)
                continue;
            double smallest = double.PositiveInfinity;
            bool hasContinuous = false;
            for (int at = original.ByRow.Start[row]; at < original.ByRow.Start[row + 1]; at++)
            {
                smallest = Math.Min(smallest, Math.Abs(original.ByRow.Value[at]));
                hasContinuous |= !original.IsInteger[original.ByRow.Index[at]];
            }

            if (miss <= IntegerTolerances.RowAllowance(size + (hasContinuous ? smallest * IntegerTolerances.Integrality : 0), smallest))
                continue;
            if (!hasContinuous)
                return null;
            holds = false;
        }

        double[]? confirmed = holds ? plan : repair(plan, meter) is { } repaired && HoldsAfterRepair(repaired) ? repaired : null;
        if (confirmed is not null)
            OnPlan?.Invoke(confirmed);
        return confirmed;
    }

    /// <summary>A continuous solve allows a share of a row's terms, which a large whole value would make too much.</summary>
    private bool HoldsAfterRepair(double[] plan)
    {
        for (int row = 0; row < original.Rows; row++)
        {
            double sum = original.ByRow.Dot(row, plan, out double size);
            if (Math.Max(original.RowLower[row] - sum, sum - original.RowUpper[row]) > MostMiss + (IntegerTolerances.Rounding * size))
                return false;
        }

        return true;
    }

    private sealed record Found(double[]? Plan, double Value);
}
