using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Bands;

/// <summary>An integer program with two criteria and a preference, all minimised. It never changes, so threads share it.</summary>
/// <param name="Reduced">The rows and columns, whose own cost is zero, and the way back to the user's.</param>
/// <param name="Costs">By objective and column, in the user's units of the objective.</param>
/// <param name="Offset">What the columns that are gone add to each objective.</param>
internal sealed record CriteriaProgram(ReducedProgram Reduced, double[][] Costs, Triple Offset)
{
    public IntegerProgram Program => Reduced.Program;

    public Triple CostOf(int column) => new(Costs[0][column], Costs[1][column], Costs[2][column]);

    public Triple ValueAt(ReadOnlySpan<double> point)
    {
        Triple sum = Offset;
        for (int column = 0; column < point.Length; column++)
        {
            if (point[column] != 0)
                sum += CostOf(column) * point[column];
        }

        return sum;
    }

    /// <summary>Presolves within tighter bounds, and keeps every plan. Null if there is none.</summary>
    public CriteriaProgram? Presolve(double[] lower, double[] upper, IntegerParts parts, Meter meter)
    {
        var presolve = new IntegerPresolve(parts & ~IntegerParts.DualFixing, new PartStatistics(), meter);
        if (presolve.Run(Reduced, lower, upper, []) is not { } smaller)
            return null;

        // An objective goes through the eliminations as a cut does, whose limit then holds the offset.
        int[] columns = [.. Enumerable.Range(0, Program.Columns)];
        List<Cut> carried = smaller.Postsolve!.Carry(Costs.Select(costs => new Cut(columns, costs, 0, IntegerParts.None)));
        double[][] narrow = [.. carried.Select(objective => Scatter(objective, smaller.Program.Columns))];
        return new CriteriaProgram(smaller, narrow, Offset - new Triple(carried[0].Limit, carried[1].Limit, carried[2].Limit));
    }

    /// <summary>The same columns with further rows, and perhaps within tighter bounds.</summary>
    public CriteriaProgram With(List<Cut> cuts, (double[] Lower, double[] Upper)? bounds = null)
    {
        if (cuts.Count == 0 && bounds is null)
            return this;
        var rows = new SparseMatrix();
        rows.Reset(Program.Rows + cuts.Count, Program.Nonzeros + cuts.Sum(cut => cut.Columns.Length));
        rows.Append(Program.ByRow);
        foreach (Cut cut in cuts)
        {
            foreach ((int column, double value) in cut.Columns.Zip(cut.Values))
                rows.Add(column, value);
            rows.EndLine();
        }

        var tighter = new IntegerProgram
        {
            ByRow = rows,
            RowLower = [.. Program.RowLower, .. cuts.Select(_ => double.NegativeInfinity)],
            RowUpper = [.. Program.RowUpper, .. cuts.Select(cut => cut.Limit)],
            Lower = bounds?.Lower ?? Program.Lower,
            Upper = bounds?.Upper ?? Program.Upper,
            IsInteger = Program.IsInteger,
            Cost = Program.Cost,
            Inherited = Program.Inherited is { } own ? [.. own, .. cuts.Select(_ => (double.PositiveInfinity, 0.0))] : null,
        };
        return this with { Reduced = Reduced with { Program = tighter } };
    }

    private static double[] Scatter(Cut objective, int columns)
    {
        var costs = new double[columns];
        for (int at = 0; at < objective.Columns.Length; at++)
            costs[objective.Columns[at]] = objective.Values[at];
        return costs;
    }
}
