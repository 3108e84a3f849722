using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>Gives continuous columns the bounds that rows imply. Large multipliers can then shrink, and cuts have bounds to use.</summary>
internal sealed class ContinuousBounds : IPresolver
{
    // A smaller gain, as a share of the range, is not worth a bound that nearly repeats a row.
    private const double LeastShare = 0.05;

    // A range below this share of its ends would be lost in the simplex's tolerance.
    private const double LeastRange = 1e-6;

    public IntegerParts Part => IntegerParts.ContinuousBounds;

    public void Reduce(PresolveMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            if (!matrix.HasRow(row))
                continue;
            ReduceSide(matrix, row, 1);
            ReduceSide(matrix, row, -1);
        }
    }

    private static void ReduceSide(PresolveMatrix matrix, int row, double sign)
    {
        double limit = RowRange.LimitOf(matrix, row, sign);
        if (double.IsInfinity(limit) || new RowRange(matrix, row, sign) is not { Unbounded: <= 1 } range)
            return;
        foreach (Entry entry in matrix.Row(row))
        {
            if (matrix.IsInteger[entry.Column])
                continue;
            double bound = range.Implied(matrix, entry, limit), near = range.BoundOf(matrix, entry);
            bool isUpper = sign * entry.Value > 0;
            double far = isUpper ? matrix.Upper[entry.Column] : matrix.Lower[entry.Column];
            double gain = isUpper ? far - bound : bound - far, left = isUpper ? bound - near : near - bound;

            // The bound is as exact as its row's terms are, which may be much larger than it.
            double error = range.Allowance(limit) / Math.Abs(entry.Value);
            if (IntegerTolerances.IsHuge(bound) || left <= (LeastRange * Math.Abs(bound)) + (1e3 * error)
                || gain <= LeastShare * (double.IsFinite(left) ? left : Math.Abs(bound)) || gain <= 1e3 * error)
            {
                continue;
            }

            matrix.Tighten(entry.Column, isUpper ? double.NegativeInfinity : bound, isUpper ? bound : double.PositiveInfinity);
        }
    }
}
