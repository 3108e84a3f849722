namespace EffOpt.Tests.Reports;

/// <summary>Frontiers of every shape and status, each small enough to work out on paper.</summary>
internal static class Frontiers
{
    private static readonly string[] Objectives = ["Cost", "CO2", "Jobs"];

    public static TheoryData<string> HostileNames =>
    [
        "<script>window.attacked = true</script>",
        "</script><img src=x onerror=\"window.attacked = true\">",
        "\"><svg onload='window.attacked = true'>",
        "<!--<script> ]]> &amp; &#60; </title></style>",
        "=HYPERLINK(\"a\",\"b\"), 'c'; d\\",
        "CO₂ 排出量 🌍 עלות",
    ];

    /// <summary>The corners (100, 60), (110, 30), (150, 10) and (250, 0), of which the third is best.</summary>
    public static Frontier Steps(
        string? name = null, double firstUnit = 1, double secondUnit = 1, Sense sense = Sense.Minimize, string?[]? units = null)
    {
        var builder = new ProblemBuilder(name ?? "Abatement");
        int[] measures = [builder.AddVariable(name ?? "Insulate", max: 1), builder.AddVariable("Electrify", max: 1), builder.AddVariable("Capture", max: 1)];
        builder.AddConstraint(name ?? "Crews", measures, [1, 1, 1], max: 5);
        builder.AddCriterion(name ?? "Cost", sense, measures, [10 * firstUnit, 40 * firstUnit, 100 * firstUnit], 100 * firstUnit);
        builder.AddCriterion(name ?? "CO2", sense, measures, [-30 * secondUnit, -20 * secondUnit, -10 * secondUnit], 60 * secondUnit);
        builder.SetPreference(name ?? "Jobs", Sense.Maximize, measures, [3, 4, -5]);
        foreach ((string objective, string? unit) in Objectives.Zip(units ?? []))
            builder.SetUnit(objective, unit);
        return Solver.TraceFrontier(builder.Build());
    }

    /// <summary>Corner k + 1 is at (1 + 2 + … + k, -k). The last variable is fixed at 7.</summary>
    public static Frontier Curve(int corners, int variables, SolveOptions? options = null)
    {
        var builder = new ProblemBuilder("Curve");
        int[] steps = [.. Enumerable.Range(1, corners - 1).Select(_ => builder.AddVariable(max: 1))];
        for (int index = corners; index <= variables; index++)
            builder.AddVariable(min: 7, max: 7);
        builder.AddCriterion("Cost", Sense.Minimize, steps, [.. steps.Select(step => step + 1.0)]);
        builder.AddCriterion("CO2", Sense.Minimize, steps, [.. steps.Select(_ => -1.0)]);
        return Solver.TraceFrontier(builder.Build(), options);
    }

    /// <summary>Minimises x and y, which keep <c>a·x + b·y ≥ least</c> for each row.</summary>
    public static Frontier Plane(double max, bool preferLargeX, params (double A, double B, double Least)[] rows)
    {
        var builder = new ProblemBuilder("Plane");
        int x = builder.AddVariable("Across", double.NegativeInfinity, max), y = builder.AddVariable("Up", double.NegativeInfinity, max);
        foreach ((double a, double b, double least) in rows)
            builder.AddConstraint(null, [x, y], [a, b], min: least);
        builder.AddCriterion("Cost", Sense.Minimize, [x], [1]);
        builder.AddCriterion("CO2", Sense.Minimize, [y], [1]);
        if (preferLargeX)
            builder.SetPreference("Jobs", Sense.Maximize, [x], [1]);
        return Solver.TraceFrontier(builder.Build());
    }

    public static Frontier Named(string shape) => shape switch
    {
        "steps" => Steps(),
        "maximised" => Steps(firstUnit: -1, secondUnit: -1, sense: Sense.Maximize),
        "extreme units" => Steps(firstUnit: 1e15, secondUnit: 1e-12),
        "point" => Plane(100, false, (1, 0, 3), (0, 1, 4)),
        "origin" => Plane(100, false, (1, 0, 0), (0, 1, 0)),
        "rays" => Plane(double.PositiveInfinity, false, (4, 1, 8), (1, 1, 5), (1, 4, 8)),
        "line" => Plane(double.PositiveInfinity, false, (1, 2, 0)),
        "unbounded" => Plane(double.PositiveInfinity, true, (1, 0, 0), (1, 2, 6)),
        "infeasible" => Plane(1, false, (1, 1, 5)),
        "no efficient point" => Plane(double.PositiveInfinity, false, (1, 0, 0)),
        "limited" => Curve(200, 200, new() { PivotLimit = 20 }),
        _ => throw new ArgumentOutOfRangeException(nameof(shape), shape, "There is no such frontier."),
    };

    public static TheoryData<string> Shapes =>
        ["steps", "maximised", "extreme units", "point", "origin", "rays", "line", "unbounded", "infeasible", "no efficient point", "limited"];
}
