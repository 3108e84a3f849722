using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>
/// A column whose cost does not mind its moving one way goes to that bound, if no row minds either. This is the one
/// reduction that drops plans, so a search that wants more than one objective's optimum must leave it out.
/// </summary>
internal sealed class DualFixing : IPresolver
{
    public IntegerParts Part => IntegerParts.DualFixing;

    public void Reduce(PresolveMatrix matrix)
    {
        for (int column = 0; column < matrix.Columns && !matrix.IsInfeasible; column++)
        {
            if (matrix.HasColumn(column) && matrix.Cost[column] >= 0)
                Push(matrix, column, -1);
            if (matrix.HasColumn(column) && matrix.Cost[column] <= 0)
                Push(matrix, column, 1);
        }
    }

    private static void Push(PresolveMatrix matrix, int column, double direction)
    {
        foreach (Entry entry in matrix.Column(column))
        {
            if (double.IsFinite(RowRange.LimitOf(matrix, entry.Row, direction * entry.Value)))
                return;
        }

        // A column that nothing depends on rests near zero, and not on a bound that stands for no limit.
        bool isIdle = matrix.Cost[column] == 0 && matrix.Column(column).IsEmpty;
        double value = isIdle ? Math.Clamp(0, matrix.Lower[column], matrix.Upper[column])
            : direction > 0 ? matrix.Upper[column] : matrix.Lower[column];
        if (IntegerTolerances.IsHuge(value) && !(matrix.Column(column).IsEmpty && double.IsFinite(value)))
            return;
        if (matrix.Known is { } known)
            known[column] = value;
        matrix.Tighten(column, value, value);
    }
}
