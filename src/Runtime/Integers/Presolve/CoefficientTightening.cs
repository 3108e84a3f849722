using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>
/// Where one step of an integer column leaves a row with room to spare whatever the others do, its coefficient shrinks until
/// there is none. So <c>make ≤ 100000 · run</c> with <c>make ≤ 40</c> becomes <c>make ≤ 40 · run</c>.
/// </summary>
internal sealed class CoefficientTightening : IPresolver
{
    private const double LeastShare = 1e-6;

    public IntegerParts Part => IntegerParts.CoefficientTightening;

    public void Reduce(PresolveMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            if (matrix.HasRow(row) && double.IsFinite(matrix.RowLower[row]) != double.IsFinite(matrix.RowUpper[row]))
                Tighten(matrix, row, double.IsFinite(matrix.RowUpper[row]) ? 1 : -1);
        }
    }

    private static void Tighten(PresolveMatrix matrix, int row, double sign)
    {
        var greatest = new RowRange(matrix, row, -sign);
        double limit = RowRange.LimitOf(matrix, row, sign), excess = -greatest.Least - limit;
        if (double.IsInfinity(excess) || excess <= 1e3 * greatest.Allowance(limit))
            return;
        double moved = matrix.MovedSize(row) + Math.Abs(limit);
        bool isChanged = false;
        foreach (Entry entry in matrix.Row(row))
        {
            if (!matrix.IsInteger[entry.Column] || Math.Abs(entry.Value) <= excess * (1 + LeastShare))
                continue;
            double smaller = Math.CopySign(excess, entry.Value), shift = sign * (entry.Value - smaller) * greatest.BoundOf(matrix, entry);
            limit -= shift;
            moved += Math.Abs(shift);
            entry.Value = smaller;
            isChanged = true;
        }

        if (!isChanged)
            return;
        matrix.SetMovedSize(row, moved);
        matrix.SetRowLimits(row, sign > 0 ? double.NegativeInfinity : -limit, sign > 0 ? limit : double.PositiveInfinity);
    }
}
