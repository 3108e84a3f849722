namespace EffOpt.Tests.Reports;

/// <summary>Frontiers of two criteria with integer variables.</summary>
internal static class GappedFrontiers
{
    public static Frontier Named(string shape) => shape switch
    {
        "modes" => Solver.TraceFrontier(Modes(1)),
        "maximised" => Solver.TraceFrontier(Modes(-1)),
        "coarse" => Solver.TraceFrontier(Modes(1), new() { Resolution = 0.2 }),
        "lone points" => Solver.TraceFrontier(Stairs(steps: 100, run: 0)),
        "many open ends" => Solver.TraceFrontier(Stairs(steps: 40, run: 1)),
        "endless" => Solver.TraceFrontier(Stairs(double.PositiveInfinity, run: 0)),
        "narrow gap" => Solver.TraceFrontier(OneOf(1, [(0, 100, 60, 0), (50, 48, 50, 1)])),
        "bulge" => Solver.TraceFrontier(OneOf(1, [(0, 100, 0, 0), (95, 95, 0, 0), (100, 0, 0, 1)])),
        _ => throw new ArgumentOutOfRangeException(nameof(shape), shape, "There is no such frontier."),
    };

    /// <summary>
    /// The frontier is an edge from (0, 100) to the open end (30, 70), the point (30, 50), an edge from the open end
    /// (60, 50) to (90, 20), and the point (100, 0). The best plan is at (30, 50).
    /// </summary>
    private static Problem Modes(int sign) => OneOf(sign, [(0, 100, 40, 1), (30, 50, 0, 4), (50, 60, 40, 2), (100, 0, 0, 3)]);

    /// <summary>One mode is chosen. Within it, up to a run of cost buys as much CO2 away.</summary>
    private static Problem OneOf(int sign, (double Cost, double Co2, double Run, double Jobs)[] modes)
    {
        var builder = new ProblemBuilder("Modes");
        int[] chosen = [.. modes.Select(_ => builder.AddIntegerVariable(max: 1))];
        int[] all = [.. chosen, builder.AddVariable("Run")];
        builder.AddConstraint("One mode", chosen, [.. modes.Select(_ => 1.0)], min: 1, max: 1);
        builder.AddConstraint("Within the run", all, [.. modes.Select(mode => -mode.Run), 1], max: 0);
        Sense sense = sign > 0 ? Sense.Minimize : Sense.Maximize;
        builder.AddCriterion("Cost", sense, all, [.. modes.Select(mode => sign * mode.Cost), sign]);
        builder.AddCriterion("CO2", sense, all, [.. modes.Select(mode => sign * mode.Co2), -sign]);
        builder.SetPreference("Jobs", Sense.Maximize, chosen, [.. modes.Select(mode => mode.Jobs)]);
        return builder.Build();
    }

    /// <summary>Step k is at (k, -2k). With a run of 1, an edge leads from it to an open end above the next.</summary>
    private static Problem Stairs(double steps, double run)
    {
        var builder = new ProblemBuilder("Stairs");
        int[] both = [builder.AddIntegerVariable("Step", max: steps - 1), builder.AddVariable("Run", max: run)];
        builder.AddCriterion("Cost", Sense.Minimize, both, [1, 1]);
        builder.AddCriterion("CO2", Sense.Minimize, both, [-2, -1]);
        return builder.Build();
    }
}
