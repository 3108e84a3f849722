using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>
/// How much of a row's miss is rounding. Large terms round by more than small ones, but an allowance that grew with them would
/// confirm any plan that is large enough. So terms count only up to the size that the problem's limits or the answer justify.
/// </summary>
internal ref struct RowAllowance(LinearProgram program, Scaling scaling, ReadOnlySpan<double> values)
{
    private readonly ReadOnlySpan<double> _values = values;

    // In scaled units, and zero until a row needs it.
    private double _justified;

    /// <summary>How far a row is inside its nearer limit: exactly zero if it binds, and negative only if it is broken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slack(int row, out double activity)
    {
        activity = program.Activity(row, _values, out double size);
        double overLower = activity - program.RowLower[row], underUpper = program.RowUpper[row] - activity;
        double slack = Math.Min(overLower, underUpper);

        // Most rows bind exactly, or are inside by more than any of the allowances below.
        return slack == 0 || (slack - (2 * Tolerances.Proof * size)) * scaling.RowFactor[row] > 2 * Tolerances.Feasibility
            ? slack + 0.0
            : Judge(row, slack, overLower < underUpper ? program.RowLower[row] : program.RowUpper[row], size);
    }

    /// <summary>Whether a row that is so far from a limit is near enough to have a price there.</summary>
    public bool IsAt(int row, double limit, double room)
    {
        double unit = 1 / scaling.RowFactor[row];
        if (room <= Tolerances.RecheckAbsolute * unit)
            return true;
        program.Activity(row, _values, out double size);
        return room <= (Tolerances.RecheckRelative * Ordinary(limit, size, unit)) + OfLargeTerms(size, unit);
    }

    public bool AllHold()
    {
        for (int row = 0; row < program.Rows; row++)
        {
            if (!(Slack(row, out _) >= 0))
                return false;
        }

        return true;
    }

    private static double Ordinary(double limit, double size, double unit) =>
        Unchecked.Min(size, Math.Abs(limit) + (Tolerances.OrdinaryTerms * unit));

    private static double LeastSize(double lower, double upper) => Math.Max(Math.Max(lower, -upper), 0);

    private double Judge(int row, double slack, double limit, double size)
    {
        double unit = 1 / scaling.RowFactor[row];
        double ordinary = Ordinary(limit, size, unit);
        double below =
            (Tolerances.RecheckAbsolute * Math.Min(1, unit)) + (Tolerances.RecheckRelative * ordinary) + (Tolerances.Drop * unit);
        double above = (Tolerances.Feasibility * unit) + (Tolerances.Proof * ordinary);
        if (-below <= slack && slack <= above)
            return 0;
        double rounding = ordinary < size ? OfLargeTerms(size, unit) : 0;
        return -below - rounding <= slack && slack <= above + rounding ? 0 : slack;
    }

    private double OfLargeTerms(double size, double unit)
    {
        if (_justified == 0)
            _justified = Tolerances.OrdinaryTerms * JustifiedSize();
        return Tolerances.LargeTermRounding * Math.Min(size, _justified * unit);
    }

    /// <summary>The largest value that some limit forces on a plan, or that some objective reaches.</summary>
    private readonly double JustifiedSize()
    {
        double largest = 1;
        for (int column = 0; column < program.Columns; column++)
            largest = Math.Max(largest, LeastSize(program.ColumnLower[column], program.ColumnUpper[column]) / scaling.ColumnUnit[column]);
        for (int row = 0; row < program.Rows; row++)
            largest = Math.Max(largest, LeastSize(program.RowLower[row], program.RowUpper[row]) * scaling.RowFactor[row]);
        for (int index = 0; index < program.ObjectiveCount; index++)
        {
            LinearObjective objective = program.Objectives[index];
            double factor = index < program.CriterionCount ? scaling.FactorOf(index) : scaling.ObjectiveFactor.Preference;
            largest = Math.Max(largest, Math.Abs((objective.ValueAt(_values) - objective.Constant) * factor));
        }

        return largest;
    }
}
