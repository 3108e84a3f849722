using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>
/// A plan's rows and objectives as the user's class works them out, whatever room the solver left in its helper columns.
/// </summary>
internal sealed class StatedPlan(HelperColumns helpers, double[] point)
{
    private const double Tolerance = 1e-9;

    /// <summary>An objective's value, which is the solver's own unless that is out by more than rounding.</summary>
    public double Objective(int index, double found) =>
        helpers.Stated.Objectives[index].ValueAt(point) is var value && Math.Abs(value - found) > Tolerance * (1 + Math.Abs(found))
            ? value
            : found;

    public ConstraintResult Constraint(int row, ConstraintResult found)
    {
        LinearProgram stated = helpers.Stated;
        if (helpers.IsCondition(row))
            return new(found.Origin.Plan, row, 1, 0, 0);
        if (!stated.ColumnsOf(row).ContainsAnyInRange(helpers.Variables, int.MaxValue))
            return found;
        double activity = stated.Activity(row, point, out double size);
        double slack = Math.Min(activity - stated.RowLower[row], stated.RowUpper[row] - activity);
        return slack > Tolerance * (1 + size)
            ? new(found.Origin.Plan, row, activity, slack, 0)
            : new(found.Origin.Plan, row, activity, 0, found.ShadowPrice);
    }
}
