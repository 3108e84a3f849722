using EffOpt.TestModels;

namespace EffOpt.Tests.WhatIf;

/// <summary>A model whose variables and rows keep their names as they change, come, go and are shuffled.</summary>
internal sealed record Revision(Model Model, int[] VariableIds, int[] RowIds, Func<int, bool> IsWhole)
{
    public static Revision Of(Model model, int integers = 0) =>
        new(model, [.. Enumerable.Range(0, model.Variables.Length)], [.. Enumerable.Range(0, model.Rows.Length)], id => id < integers);

    /// <summary>Moves about that share of the limits, the costs and the coefficients by a step.</summary>
    public Revision WithOtherData(Random random, double share, double step = 1)
    {
        double Shift() => random.NextDouble() < share ? step * ((2 * random.Next(2)) - 1) : 0;
        double Scale(double coefficient) => random.NextDouble() < share / 4 ? coefficient * (1 + step) : coefficient;
        Model changed = Model.WithGoals(goal => goal with { Coefficients = [.. goal.Coefficients.Select(cost => cost + Shift())] }) with
        {
            Variables = [.. Model.Variables.Select(limits => limits with { Max = Math.Max(limits.Min, limits.Max + Shift()) })],
            Rows = [.. Model.Rows.Select(row => new Row(row.Variables, [.. row.Coefficients.Select(Scale)], row.Limits.Plus(Shift())))],
        };
        return this with { Model = changed };
    }

    public Revision Shuffled(Random random) => Keeping(Order(VariableIds.Length, random), Order(RowIds.Length, random));

    /// <summary>Leaves out about that share of the variables and of the rows. One variable always stays.</summary>
    public Revision Thinned(Random random, double share) => Keeping(
        [.. Enumerable.Range(0, VariableIds.Length).Where(column => column == 0 || random.NextDouble() >= share)],
        [.. Enumerable.Range(0, RowIds.Length).Where(_ => random.NextDouble() >= share)]);

    public Problem ToProblem()
    {
        var builder = new ProblemBuilder();
        int[] all = [.. Model.Variables.Zip(VariableIds, (limits, id) => IsWhole(id)
            ? builder.AddIntegerVariable($"x{id}", limits.Min, limits.Max)
            : builder.AddVariable($"x{id}", limits.Min, limits.Max))];
        foreach ((Row row, int id) in Model.Rows.Zip(RowIds))
            builder.AddConstraint($"r{id}", row.Variables, row.Coefficients, row.Limits.Min, row.Limits.Max);
        foreach ((int index, Goal goal) in Model.Criteria.Index())
        {
            builder.AddCriterion($"C{index}", goal.Sense, all, goal.Coefficients, goal.Constant);
            builder.SetRelativeTolerance(index, goal.Tolerance);
        }

        if (Model.Preference is { } liking)
            builder.SetPreference("D", liking.Sense, all, liking.Coefficients, liking.Constant);
        return builder.Build();
    }

    private static int[] Order(int count, Random random) => [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];

    private Revision Keeping(int[] columns, int[] rows)
    {
        double[] Pick(double[] dense) => Array.ConvertAll(columns, column => dense[column]);
        Model kept = Model.WithGoals(goal => goal with { Coefficients = Pick(goal.Coefficients) }) with
        {
            Variables = Array.ConvertAll(columns, column => Model.Variables[column]),
            Rows = Array.ConvertAll(rows, row => new Row(Pick(Model.Rows[row].ToDense(VariableIds.Length)), Model.Rows[row].Limits)),
        };
        return new(kept, Array.ConvertAll(columns, column => VariableIds[column]), Array.ConvertAll(rows, row => RowIds[row]), IsWhole);
    }
}
