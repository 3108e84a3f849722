using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>Holds each row's limits against its least and greatest sums, to drop limits, fix columns and tighten integer bounds.</summary>
internal sealed class RowActivities : IPresolver
{
    public IntegerParts Part => IntegerParts.RowActivities;

    public void Reduce(PresolveMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows && !matrix.IsInfeasible; row++)
        {
            if (matrix.HasRow(row) && matrix.Row(row) is [Entry only])
                TurnIntoBounds(matrix, only);
            if (matrix.HasRow(row))
                ReduceSide(matrix, row, 1);
            if (matrix.HasRow(row))
                ReduceSide(matrix, row, -1);
        }
    }

    private static void TurnIntoBounds(PresolveMatrix matrix, Entry entry)
    {
        (int row, int column, double size) = (entry.Row, entry.Column, Math.Abs(entry.Value));
        double lower = (entry.Value > 0 ? matrix.RowLower[row] : matrix.RowUpper[row]) / entry.Value;
        double upper = (entry.Value > 0 ? matrix.RowUpper[row] : matrix.RowLower[row]) / entry.Value;
        double Allowance(double bound) => double.IsInfinity(bound)
            ? 0
            : IntegerTolerances.RowAllowance((matrix.MovedSize(row) / size) + Math.Abs(bound), 1, matrix.MostMiss[row] / size);

        if (matrix.IsInteger[column])
        {
            lower = Math.Ceiling(lower - Math.Min(0.1, Allowance(lower)));
            upper = Math.Floor(upper + Math.Min(0.1, Allowance(upper)));
        }
        else if (Math.Abs(lower - matrix.Upper[column]) <= Allowance(lower))
        {
            lower = upper = matrix.Upper[column];
        }
        else if (Math.Abs(upper - matrix.Lower[column]) <= Allowance(upper))
        {
            lower = upper = matrix.Lower[column];
        }

        matrix.RemoveRow(row);
        matrix.Tighten(column, lower, upper);
    }

    private static void ReduceSide(PresolveMatrix matrix, int row, double sign)
    {
        var range = new RowRange(matrix, row, sign);
        double limit = RowRange.LimitOf(matrix, row, sign), floor = -RowRange.LimitOf(matrix, row, -sign);
        if (double.IsFinite(limit) && range.Least > limit + range.Allowance(limit))
        {
            matrix.IsInfeasible = true;
            return;
        }

        if (double.IsFinite(limit) && range.Unbounded <= 1 && TightenColumns(matrix, row, range, sign, limit))
            return;
        if (double.IsInfinity(floor) ? double.IsInfinity(limit) : range.Least >= floor - range.Allowance(floor))
            matrix.SetRowLimits(row, sign > 0 ? double.NegativeInfinity : -limit, sign > 0 ? limit : double.PositiveInfinity);
    }

    /// <summary>Whether it changed anything, which leaves the range out of date.</summary>
    private static bool TightenColumns(PresolveMatrix matrix, int row, in RowRange range, double sign, double limit)
    {
        int changes = matrix.Changes;
        double allowance = range.Allowance(limit);
        bool isForcing = range.Least >= limit;
        foreach (Entry entry in matrix.Row(row))
        {
            if (isForcing && !matrix.IsInteger[entry.Column])
            {
                matrix.Tighten(entry.Column, range.BoundOf(matrix, entry), range.BoundOf(matrix, entry));
                continue;
            }

            double bound = range.Implied(matrix, entry, limit + allowance);
            if (!matrix.IsInteger[entry.Column] || IntegerTolerances.IsHuge(bound))
                continue;
            if (sign * entry.Value > 0)
                matrix.Tighten(entry.Column, double.NegativeInfinity, Math.Floor(bound));
            else
                matrix.Tighten(entry.Column, Math.Ceiling(bound), double.PositiveInfinity);
        }

        return matrix.Changes > changes;
    }
}
