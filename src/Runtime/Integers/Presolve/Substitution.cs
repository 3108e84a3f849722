using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>
/// Solves an equation for a column and takes that column out: if the equation has two terms, if the column is in no other
/// row, or if the equation implies its bounds and little fills in.
/// </summary>
internal sealed class Substitution : IPresolver
{
    // The pivot is at least this share of each other coefficient in its row, so errors barely grow.
    private const double LeastShare = 1e-3;

    public IntegerParts Part => IntegerParts.Substitution;

    public void Reduce(PresolveMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows && !matrix.IsInfeasible; row++)
        {
            if (matrix.HasRow(row) && matrix.IsEquation(row) && matrix.Row(row).Length >= 2)
                TrySubstitute(matrix, row);
        }
    }

    private static void TrySubstitute(PresolveMatrix matrix, int row)
    {
        ReadOnlySpan<Entry> terms = matrix.Row(row);
        double largest = 0, smallest = double.PositiveInfinity;
        bool isAllInteger = true;
        foreach (Entry term in terms)
        {
            largest = Math.Max(largest, Math.Abs(term.Value));
            smallest = Math.Min(smallest, Math.Abs(term.Value));
            isAllInteger &= matrix.IsInteger[term.Column];
        }

        if (isAllInteger && !IsMultipleOf(matrix, row, smallest))
            return;
        RowRange least = new(matrix, row, 1), greatest = new(matrix, row, -1);
        (Entry? Pivot, long Fill, bool IsFree) best = (null, long.MaxValue, false);
        foreach (Entry term in terms)
        {
            double size = Math.Abs(term.Value);
            if (matrix.IsInteger[term.Column] ? !isAllInteger || size != smallest : size < LeastShare * largest)
                continue;
            int others = matrix.Column(term.Column).Length - 1;
            long fill = ((long)others * (terms.Length - 2)) - terms.Length;
            if (fill > 0 || fill >= best.Fill)
                continue;
            bool isFree = IsImpliedFree(matrix, term, least, greatest);

            // A limit made from a huge bound would lose the equation's own side to rounding.
            if (isFree || ((terms.Length == 2 || others == 0) && !HasHugeBound(matrix, term.Column)))
                best = (term, fill, isFree);
        }

        if (best.Pivot is { } pivot)
            matrix.Substitute(pivot, keepsBounds: !best.IsFree);
    }

    private static bool HasHugeBound(PresolveMatrix matrix, int column) =>
        (double.IsFinite(matrix.Lower[column]) && IntegerTolerances.IsHuge(matrix.Lower[column]))
        || (double.IsFinite(matrix.Upper[column]) && IntegerTolerances.IsHuge(matrix.Upper[column]));

    private static bool IsMultipleOf(PresolveMatrix matrix, int row, double unit)
    {
        foreach (Entry term in matrix.Row(row))
        {
            if (!CommonMeasure.IsWhole(term.Value / unit))
                return false;
        }

        return CommonMeasure.IsWhole(matrix.RowLower[row] / unit);
    }

    private static bool IsImpliedFree(PresolveMatrix matrix, Entry term, in RowRange least, in RowRange greatest)
    {
        double side = matrix.RowLower[term.Row], first = least.Implied(matrix, term, side), second = greatest.Implied(matrix, term, -side);
        return Math.Min(first, second) >= matrix.Lower[term.Column] && Math.Max(first, second) <= matrix.Upper[term.Column];
    }
}
