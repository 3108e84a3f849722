using System.Runtime.InteropServices;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>A row of integer columns moves in steps of its coefficients' common measure, so its limits round to that.</summary>
internal sealed class WholeRows : IPresolver
{
    private readonly List<double> _values = [];

    public IntegerParts Part => IntegerParts.WholeRows;

    public void Reduce(PresolveMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            if (matrix.HasRow(row) && FactorOf(matrix, row) is > 0 and var factor)
                Round(matrix, row, factor);
        }
    }

    private static void Round(PresolveMatrix matrix, int row, double factor)
    {
        double lower = matrix.RowLower[row] * factor, upper = matrix.RowUpper[row] * factor, moved = matrix.MovedSize(row) * factor;
        double mostMiss = matrix.MostMiss[row] * factor;
        double Allowance(double limit) =>
            double.IsInfinity(limit) ? 0 : IntegerTolerances.RowAllowance(moved + Math.Abs(limit) + 1, 1, mostMiss);
        if (Math.Max(Allowance(lower), Allowance(upper)) > 0.1)
            return;
        double wholeLower = Math.Ceiling(lower - Allowance(lower)), wholeUpper = Math.Floor(upper + Allowance(upper));
        matrix.IsInfeasible |= wholeLower > wholeUpper;
        foreach (Entry entry in matrix.Row(row))
            entry.Value = Math.Round(entry.Value * factor);
        matrix.SetMovedSize(row, 0);
        matrix.MostMiss[row] = mostMiss;
        if (wholeLower > lower + Allowance(lower) || wholeUpper < upper - Allowance(upper))
            matrix.SetRowLimits(row, wholeLower, wholeUpper);
        else
            (matrix.RowLower[row], matrix.RowUpper[row]) = (wholeLower, wholeUpper);
    }

    private double FactorOf(PresolveMatrix matrix, int row)
    {
        _values.Clear();
        foreach (Entry entry in matrix.Row(row))
        {
            if (!matrix.IsInteger[entry.Column])
                return 0;
            _values.Add(entry.Value);
        }

        return CommonMeasure.WholeFactor(CollectionsMarshal.AsSpan(_values));
    }
}
