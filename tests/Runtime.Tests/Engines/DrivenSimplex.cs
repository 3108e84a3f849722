using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;
using EffOpt.TestModels;

namespace EffOpt.Tests.Engines;

/// <summary>A simplex, and beside it the same program as plain data. Every change is made to both.</summary>
internal sealed class DrivenSimplex
{
    public DrivenSimplex(Model model, bool isDense)
    {
        Goal goal = model.Criteria[0];
        Model = model.Optimizing(Goal.Max([.. goal.Coefficients.Select(cost => cost * goal.Sign)]));
        Meter.Start(SolveOptions.Default, default);
        Simplex = isDense ? new DenseSimplex(Meter) : new SparseSimplex(Meter);
        var program = new ScaledProgram();
        program.Reset(0, Columns, 0, 1, hasPreference: false);
        program.CostTolerance = new Triple(Tolerances.Cost, Tolerances.Cost, Tolerances.Cost);
        for (int column = 0; column < Columns; column++)
        {
            (program.Lower[column], program.Upper[column]) = model.Variables[column];
            program.SetCost(column, Triple.OnlyFirst * Costs[column]);
        }

        program.AddRows(ToMatrix(model.Rows), [.. model.Rows.Select(row => row.Limits.Min)], [.. model.Rows.Select(row => row.Limits.Max)]);
        Simplex.Load(program.Copy(), Tolerances.Feasibility);
    }

    public Meter Meter { get; } = new();

    public Simplex Simplex { get; }

    public Model Model { get; private set; }

    public int Columns => Model.Variables.Length;

    public double[] Costs => Model.Criteria[0].Coefficients;

    public void SetBounds(int column, Limits limits)
    {
        Model = Model with { Variables = With(Model.Variables, column, limits) };
        Simplex.SetBounds(column, limits.Min, limits.Max);
    }

    public void SetRowLimits(int row, Limits limits)
    {
        Model = Model with { Rows = With(Model.Rows, row, Model.Rows[row] with { Limits = limits }) };
        Simplex.SetRowLimits(row, limits.Min, limits.Max);
    }

    public void SetCost(int column, double cost)
    {
        Model = Model.Optimizing(Goal.Max(With(Costs, column, cost)));
        Simplex.SetCost(column, Triple.OnlyFirst * cost);
    }

    public void AddRows(params Row[] rows)
    {
        Model = Model with { Rows = [.. Model.Rows, .. rows] };
        Simplex.AddRows(ToMatrix(rows), [.. rows.Select(row => row.Limits.Min)], [.. rows.Select(row => row.Limits.Max)]);
    }

    public void DeleteRows(params int[] rows)
    {
        Model = Model with { Rows = [.. Model.Rows.Where((_, row) => !rows.Contains(row))] };
        Simplex.DeleteRows(rows);
    }

    public double[] ReadValues()
    {
        double[] values = new double[Columns];
        Simplex.ReadValues(values);
        return values;
    }

    /// <summary>A sum of the rows, by structural variable and then by logical.</summary>
    public double[] Combine(IReadOnlyList<double> multipliers)
    {
        double[] sum = [.. new double[Columns], .. multipliers];
        foreach (var (index, row) in Model.Rows.Index())
        {
            foreach (var (column, coefficient) in row.Variables.Zip(row.Coefficients))
                sum[column] += multipliers[index] * coefficient;
        }

        return sum;
    }

    public Limits LimitsOf(int variable) =>
        variable < Columns ? Model.Variables[variable] : Model.Rows[variable - Columns].Limits.Times(-1);

    private static T[] With<T>(T[] items, int index, T item) => [.. items[..index], item, .. items[(index + 1)..]];

    private static SparseMatrix ToMatrix(Row[] rows)
    {
        var matrix = new SparseMatrix();
        matrix.Reset(rows.Length, rows.Sum(row => row.Variables.Length));
        foreach (Row row in rows)
        {
            foreach (var (column, coefficient) in row.Variables.Zip(row.Coefficients))
                matrix.Add(column, coefficient);
            matrix.EndLine();
        }

        return matrix;
    }
}
