using EffOpt.Integers.Model;
using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Presolve;

/// <summary>A program for the search, and the way back to the user's.</summary>
/// <param name="Program">What is left.</param>
/// <param name="Postsolve">The way back, or null for the user's own program.</param>
/// <param name="Known">A plan to check against, in debug builds.</param>
internal sealed record ReducedProgram(IntegerProgram Program, Postsolve? Postsolve, KnownPlan? Known)
{
    private const int ScalingPasses = 3;

    /// <summary>Gathers what is left of a matrix, with rows and continuous columns scaled by powers of two.</summary>
    public static ReducedProgram Of(PresolveMatrix matrix, ReducedProgram source)
    {
        int[] rows = [.. Enumerable.Range(0, matrix.Rows).Where(matrix.HasRow)];
        int[] kept = [.. Enumerable.Range(0, matrix.Columns).Where(matrix.HasColumn)];
        (double[] factors, double[] units) = Scale(matrix, rows, kept);
        var place = new int[matrix.Columns];
        for (int column = 0; column < kept.Length; column++)
            place[kept[column]] = column;
        var byRow = new SparseMatrix();
        byRow.Reset(rows.Length, rows.Sum(row => matrix.Row(row).Length));
        foreach (int row in rows)
        {
            foreach (Entry entry in matrix.Row(row))
                byRow.Add(place[entry.Column], entry.Value * factors[row] * units[entry.Column]);
            byRow.EndLine();
        }

        var program = new IntegerProgram
        {
            ByRow = byRow,
            RowLower = Array.ConvertAll(rows, row => matrix.RowLower[row] * factors[row]),
            RowUpper = Array.ConvertAll(rows, row => matrix.RowUpper[row] * factors[row]),
            Lower = Array.ConvertAll(kept, column => matrix.Lower[column] / units[column]),
            Upper = Array.ConvertAll(kept, column => matrix.Upper[column] / units[column]),
            IsInteger = Array.ConvertAll(kept, column => matrix.IsInteger[column]),
            Cost = Array.ConvertAll(kept, column => matrix.Cost[column] * units[column]),
            Offset = matrix.Offset,
            Inherited = Array.ConvertAll(rows, row => (matrix.MostMiss[row] * factors[row], matrix.MovedSize(row) * factors[row])),
        };
        var postsolve = new Postsolve(source.Postsolve, kept, units, matrix.Eliminations);
        return new(program, postsolve, matrix.Known is { } known ? new KnownPlan(postsolve.Narrow(known), source.Known!.Value) : null);
    }

    /// <summary>The power of two that takes the geometric mean of two sizes nearest to 1.</summary>
    public static double Balance(double smallest, double largest) =>
        largest == 0 ? 1 : Math.ScaleB(1, -((Math.ILogB(smallest) + Math.ILogB(largest) + 1) >> 1));

    private static (double[] Factors, double[] Units) Scale(PresolveMatrix matrix, int[] rows, int[] columns)
    {
        double[] factors = new double[matrix.Rows], units = new double[matrix.Columns];
        Array.Fill(units, 1);
        int[] continuous = Array.FindAll(columns, column => !matrix.IsInteger[column]);
        for (int pass = continuous.Length == 0 ? 0 : ScalingPasses; ; pass--)
        {
            foreach (int row in rows)
                factors[row] = Balance(matrix.Row(row), units, byColumn: true);
            if (pass == 0)
                return (factors, units);
            foreach (int column in continuous)
                units[column] = Math.Min(Balance(matrix.Column(column), factors, byColumn: false), CoarsestUnit(matrix, column));
        }
    }

    /// <summary>A large multiplier would make a column's unit so large that its whole range fell within the tolerances.</summary>
    private static double CoarsestUnit(PresolveMatrix matrix, int column) =>
        matrix.Upper[column] - matrix.Lower[column] is var range && IntegerTolerances.IsHuge(range) ? 1024 : Balance(1 / range, 1 / range);

    private static double Balance(ReadOnlySpan<Entry> line, double[] across, bool byColumn)
    {
        double smallest = double.PositiveInfinity, largest = 0;
        foreach (Entry entry in line)
        {
            double size = Math.Abs(entry.Value) * across[byColumn ? entry.Column : entry.Row];
            smallest = Math.Min(smallest, size);
            largest = Math.Max(largest, size);
        }

        return Balance(smallest, largest);
    }
}
