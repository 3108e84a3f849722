using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>Checks, on the user's own numbers, the evidence for a verdict that has no best plan.</summary>
internal static class Certificates
{
    /// <summary>Whether the rows, times these scaled multipliers, add up to one that the bounds cannot meet (Farkas).</summary>
    public static bool ShowInfeasible(LinearProgram program, Scaling scaling, double[] multipliers) =>
        BoundsInCertificate(program, scaling, multipliers) is not null;

    /// <summary>The columns whose bounds the certificate needs, or null if it proves nothing.</summary>
    public static List<int>? BoundsInCertificate(LinearProgram program, Scaling scaling, double[] multipliers) =>
        BoundsInCertificate(program, scaling, multipliers, 1, usesFarRows: false)
        ?? BoundsInCertificate(program, scaling, multipliers, -1, usesFarRows: false)
        ?? BoundsInCertificate(program, scaling, multipliers, 1, usesFarRows: true)
        ?? BoundsInCertificate(program, scaling, multipliers, -1, usesFarRows: true);

    /// <summary>A scaled ray in the user's units, with the entries that are only rounding cleared.</summary>
    public static double[] UserDirection(Scaling scaling, Ray ray)
    {
        double rounding = Tolerances.Cancellation * ray.Direction.Max(Math.Abs);
        return [.. ray.Direction.Select((rate, column) => Math.Abs(rate) <= rounding ? 0 : rate * scaling.ColumnUnit[column])];
    }

    /// <summary>Whether nothing blocks a ray.</summary>
    /// <param name="program">The user's numbers.</param>
    /// <param name="scaling">The units of the ray.</param>
    /// <param name="ray">The direction.</param>
    /// <param name="gains">How fast each objective improves along it. A rate that rounding could have made is zero.</param>
    public static bool ShowRay(LinearProgram program, Scaling scaling, Ray ray, out Triple gains)
    {
        double[] direction = UserDirection(scaling, ray);
        gains = new Triple(
            Gain(program.Objectives[0], direction),
            program.CriterionCount == 2 ? Gain(program.Objectives[1], direction) : 0,
            program.HasPreference ? Gain(program.Objectives[program.CriterionCount], direction) : 0);

        // A rate below the least pivot cannot be told from rounding.
        for (int column = 0; column < program.Columns; column++)
        {
            double rounding = Tolerances.Pivot * scaling.ColumnUnit[column];
            if (IsBlocked(direction[column], rounding, program.ColumnLower[column], program.ColumnUpper[column]))
                return false;
        }

        for (int row = 0; row < program.Rows; row++)
        {
            double rate = program.Activity(row, direction, out double size);
            double rounding = (Tolerances.RecheckRelative * size) + (Tolerances.Cancellation / scaling.RowFactor[row]);
            if (IsBlocked(rate, rounding, program.RowLower[row], program.RowUpper[row]))
                return false;
        }

        return true;
    }

    /// <summary>How fast each criterion improves along a ray. A rate that rounding could have made is zero.</summary>
    public static double[] Gains(LinearProgram program, Scaling scaling, Ray ray)
    {
        double[] direction = UserDirection(scaling, ray);
        return [.. program.Objectives.Take(program.CriterionCount).Select(criterion => Gain(criterion, direction))];
    }

    /// <summary>Whether a weighted sum of the criteria keeps its value along a ray.</summary>
    public static bool KeepsBlend(LinearProgram program, Scaling scaling, Ray ray, ReadOnlySpan<double> weights)
    {
        double[] direction = UserDirection(scaling, ray);
        double sum = 0, size = 0;
        for (int criterion = 0; criterion < weights.Length; criterion++)
        {
            sum += weights[criterion] * Rate(program.Objectives[criterion], direction, out double terms);
            size += weights[criterion] * terms;
        }

        return Math.Abs(sum) <= Tolerances.RecheckRelative * size;
    }

    private static bool IsBlocked(double rate, double rounding, double lower, double upper) =>
        !(Math.Abs(rate) <= rounding) && !HugeLimits.IsAbsent(lower, upper, rate);

    private static double Gain(LinearObjective objective, double[] direction) =>
        Rate(objective, direction, out double size) is var rate && Math.Abs(rate) <= Tolerances.Proof * size ? 0 : rate;

    private static double Rate(LinearObjective objective, double[] direction, out double size)
    {
        double sum = size = 0;
        for (int column = 0; column < direction.Length; column++)
        {
            sum += objective.Coefficients[column] * direction[column];
            size += Math.Abs(objective.Coefficients[column] * direction[column]);
        }

        return objective.Sign * sum;
    }

    private static bool IsFar(double lower, double upper, double factor, double direction) =>
        direction > 0 ? !FarBounds.IsUpperNear(lower * factor, upper * factor) : !FarBounds.IsLowerNear(lower * factor, upper * factor);

    /// <summary>The rows' limits keep the sum at or above some number, and the bounds keep it below that.</summary>
    private static List<int>? BoundsInCertificate(
        LinearProgram program, Scaling scaling, double[] multipliers, double sign, bool usesFarRows)
    {
        double[] sums = new double[program.Columns], sizes = new double[program.Columns];
        double gap = 0, size = 0, largestLimit = 1;
        for (int row = 0; row < program.Rows; row++)
        {
            // Any multipliers will do, so one that asks for a limit which the row lacks is left out.
            // A far limit is left out at first too, since a multiplier that is only rounding would make much of it.
            (double lower, double upper, double factor) = (program.RowLower[row], program.RowUpper[row], scaling.RowFactor[row]);
            double multiplier = sign * multipliers[row] * factor, limit = multiplier > 0 ? lower : upper;
            if (multiplier == 0
                || (usesFarRows ? HugeLimits.IsAbsent(lower, upper, -multiplier) : IsFar(lower, upper, factor, -multiplier)))
                continue;
            (gap, size) = (gap + (multiplier * limit), size + Math.Abs(multiplier * limit));
            largestLimit = Math.Max(largestLimit, Math.Abs(limit) * scaling.RowFactor[row]);
            for (int at = program.RowStart[row]; at < program.RowStart[row + 1]; at++)
            {
                sums[program.EntryColumn[at]] += multiplier * program.EntryValue[at];
                sizes[program.EntryColumn[at]] += Math.Abs(multiplier * program.EntryValue[at]);
            }
        }

        List<int> bounds = [];
        double largest = multipliers.Length == 0 ? 0 : multipliers.Max(Math.Abs);
        for (int column = 0; column < program.Columns; column++)
        {
            (double lower, double upper) = HugeLimits.Lift(program.ColumnLower[column], program.ColumnUpper[column], HugeLimits.Infinite);
            double bound = sums[column] > 0 ? upper : lower;
            bool isRounding = Math.Abs(sums[column]) <= (Tolerances.RecheckRelative * sizes[column])
                + (Tolerances.Cancellation * largest / scaling.ColumnUnit[column]);
            if (isRounding && IsFar(lower, upper, 1 / scaling.ColumnUnit[column], sums[column]))
            {
                // The same rounding may have made the gap, so the gap must outlast the variable's going far beyond every limit.
                gap -= Math.Abs(sums[column]) * scaling.ColumnUnit[column] * largestLimit * Tolerances.ProofReach;
                continue;
            }

            (gap, size) = (gap - (sums[column] * bound), size + Math.Abs(sums[column] * bound));
            if (Math.Abs(sums[column]) > Tolerances.Cancellation * sizes[column])
                bounds.Add(column);
        }

        return gap > Tolerances.Cancellation * size ? bounds : null;
    }
}
