namespace EffOpt.Tests.Reports;

/// <summary>Frontiers of three or more criteria.</summary>
internal static class ManyFrontiers
{
    public static TheoryData<string> Shapes =>
        ["suppliers", "whole", "ray", "no best", "constant", "one point", "extreme units", "twelve", "coarse", "cut short", "infeasible"];

    public static Frontier Named(string shape) => shape switch
    {
        "suppliers" => Trace(Suppliers()),
        "whole" => Trace(Suppliers(isWhole: true)),
        "ray" => Trace(Suppliers(offsetCost: 30)),
        "no best" => Trace(Suppliers(offsetCost: 30, offsetJobs: 1)),
        "constant" => Trace(Mix([[1, 5, 9], [2, 5, 4], [7, 5, 1]])),
        "one point" => Trace(Mix([[1, 0, -3], [2, 5, 4]])),
        "extreme units" => Trace(Mix([[1e15, 3e-12, 5000.001], [2e15, 1e-12, 5000.003], [4e15, 2e-12, 5000]])),
        "twelve" => Trace(Mix(Scattered(rows: 9, columns: 12, least: 1))),
        "coarse" => Trace(Dome(switches: 30), new() { Resolution = 0.2 }),
        "cut short" => Trace(Dome(switches: 30), new() { PointLimit = 40 }),
        "infeasible" => Trace(Mix([[1, 2, 3]], total: 2)),
        _ => throw new ArgumentOutOfRangeException(nameof(shape), shape, "There is no such frontier."),
    };

    public static Frontier Trace(ProblemBuilder builder, SolveOptions? options = null) => Solver.TraceFrontier(builder.Build(), options);

    /// <summary>
    /// An order is shared among suppliers. Their cost, CO2 and service, which is maximised, are (100, 60, 90), (110, 30, 80),
    /// (140, 25, 81), (150, 10, 95) and (250, 0, 99), and they give 1, 3, 5, 7 and 2 jobs. The third is efficient only if
    /// the order cannot be split. Offsets, if they have a cost, take away any amount of CO2.
    /// </summary>
    public static ProblemBuilder Suppliers(string? name = null, bool isWhole = false, double offsetCost = 0, double offsetJobs = 0)
    {
        var builder = new ProblemBuilder(name ?? "Suppliers");
        int[] shares = [.. "ABCDE".Select(letter => isWhole ? builder.AddIntegerVariable($"{letter}") : builder.AddVariable($"{letter}"))];
        builder.AddConstraint("Order", shares, [1, 1, 1, 1, 1], min: 1, max: 1);
        int[] all = [.. shares, builder.AddVariable("Offsets", max: offsetCost > 0 ? double.PositiveInfinity : 0)];
        builder.AddCriterion(name ?? "Cost", Sense.Minimize, all, [100, 110, 140, 150, 250, offsetCost]);
        builder.AddCriterion(name ?? "CO2", Sense.Minimize, all, [60, 30, 25, 10, 0, -1]);
        builder.AddCriterion(name ?? "Service", Sense.Maximize, all, [90, 80, 81, 95, 99, 0]);
        builder.SetPreference(name ?? "Jobs", Sense.Maximize, all, [1, 3, 5, 7, 2, offsetJobs]);
        return builder;
    }

    /// <summary>Minimises each column over the mixes of the rows.</summary>
    public static ProblemBuilder Mix(double[][] rows, double total = 1, string name = "Goal")
    {
        var builder = new ProblemBuilder("Mix");
        int[] shares = [.. rows.Select(_ => builder.AddVariable(max: 1))];
        builder.AddConstraint(null, shares, [.. rows.Select(_ => 1.0)], min: total, max: total);
        for (int column = 0; column < rows[0].Length; column++)
            builder.AddCriterion($"{name} {column + 1}", Sense.Minimize, shares, [.. rows.Select(row => row[column])]);
        return builder;
    }

    /// <summary>Each switch trades the three criteria at its own rates, so the corners grow with the square of the switches.</summary>
    public static ProblemBuilder Dome(int switches)
    {
        var builder = new ProblemBuilder("Dome");
        int[] variables = [.. Enumerable.Range(0, switches).Select(_ => builder.AddVariable(max: 1))];
        foreach ((int index, double[] rates) in Scattered(rows: 3, columns: switches, least: -999).Index())
            builder.AddCriterion($"Goal {index + 1}", Sense.Minimize, variables, rates);
        return builder;
    }

    /// <summary>Whole numbers below 1,000, which are the same each time.</summary>
    public static double[][] Scattered(int rows, int columns, int least)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, rows * columns).Select(_ => (double)random.Next(least, 1000)).Chunk(columns)];
    }
}
