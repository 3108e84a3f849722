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

    /// <summary>The columns whose bounds the proof needs, or null if it proves nothing.</summary>
    public static List<int>? BoundsInCertificate(LinearProgram program, Scaling scaling, double[] multipliers) =>
        BoundsInCertificate(program, scaling, multipliers, 1) ?? BoundsInCertificate(program, scaling, multipliers, -1);

    /// <summary>A scaled ray in the user's units, with the entries that are only rounding cleared.</summary>
    public static double[] UserDirection(Scaling scaling, Ray ray)
    {
        double rounding = Tolerances.Cancellation * ray.Direction.Max(Math.Abs);
        return [.. ray.Direction.Select((rate, column) => Math.Abs(rate) <= rounding ? 0 : rate * scaling.ColumnUnit[column])];
    }

    /// <summary>Whether nothing blocks a ray, one objective improves along it, and another, if given, does not worsen.</summary>
    public static bool ShowRay(LinearProgram program, PreparedProblem prepared, Ray ray, int improved, int spared = -1)
    {
        double[] direction = UserDirection(prepared.Scaling, ray);

        // A rate below the least pivot cannot be told from rounding.
        for (int column = 0; column < program.Columns; column++)
        {
            if (IsBlocked(direction[column], Tolerances.Pivot * prepared.Scaling.ColumnUnit[column], program.ColumnLower[column], program.ColumnUpper[column]))
                return false;
        }

        for (int row = 0; row < program.Rows; row++)
        {
            double rate = program.Activity(row, direction, out double size);
            if (IsBlocked(rate, (Tolerances.RecheckRelative * size) + (Tolerances.Cancellation / prepared.Scaling.RowFactor[row]), program.RowLower[row], program.RowUpper[row]))
                return false;
        }

        return Gain(program.Objectives[improved], direction) > 0 && (spared < 0 || Gain(program.Objectives[spared], direction) >= 0);
    }

    private static bool IsBlocked(double rate, double rounding, double lower, double upper) =>
        !(Math.Abs(rate) <= rounding) && !double.IsInfinity(rate > 0 ? upper : lower);

    private static double Gain(LinearObjective objective, double[] direction)
    {
        double sum = 0, size = 0;
        for (int column = 0; column < direction.Length; column++)
            (sum, size) = (sum + (objective.Coefficients[column] * direction[column]), size + Math.Abs(objective.Coefficients[column] * direction[column]));
        return Math.Abs(sum) <= Tolerances.Proof * size ? 0 : objective.Sign * sum;
    }

    /// <summary>The rows' limits keep the sum at or above some number, and the bounds keep it below that.</summary>
    private static List<int>? BoundsInCertificate(LinearProgram program, Scaling scaling, double[] multipliers, double sign)
    {
        double[] sums = new double[program.Columns], sizes = new double[program.Columns];
        double gap = 0, size = 0, largestLimit = 1;
        for (int row = 0; row < program.Rows; row++)
        {
            // Any multipliers will do, so one that asks for a limit which the row lacks is left out.
            double multiplier = sign * multipliers[row] * scaling.RowFactor[row], limit = multiplier > 0 ? program.RowLower[row] : program.RowUpper[row];
            if (multiplier == 0 || double.IsInfinity(limit))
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
            double bound = sums[column] > 0 ? program.ColumnUpper[column] : program.ColumnLower[column];
            bool isRounding = Math.Abs(sums[column]) <= (Tolerances.RecheckRelative * sizes[column]) + (Tolerances.Cancellation * largest / scaling.ColumnUnit[column]);
            if (double.IsInfinity(bound) && isRounding)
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
