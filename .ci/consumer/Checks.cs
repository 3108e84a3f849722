using EffOpt;

/// <summary>Runs after the README's program, and holds each part of the library to the workshop's known answer.</summary>
internal static class Checks
{
    // Eight chairs and no table: the plan of least risk, and a corner of the frontier.
    private const double LeastRisk = -24;

    public static void Run()
    {
        var shop = new Workshop { WoodInStock = 14 };
        Require(Near(shop.Solve().Value, LeastRisk) && Near(shop.Chairs, 8) && Near(shop.Profit, 240), "Solve applies the best plan");

        Frontier frontier = shop.TraceFrontier();
        Require(frontier.Points.Select(point => Math.Round(point.Criteria[0], 6)).SequenceEqual([490, 460, 240, 60]), "the frontier has its four corners");
        Require(FrontierReport.ToHtml(frontier).Contains("<svg"), "the report has its chart");

        foreach (string file in new[] { "workshop.lp", "workshop.mop.gz" })
        {
            ProblemFile.Write(shop.ToProblem(), file);
            Require(Near(Solver.Solve(ProblemFile.Read(file, new() { Preference = "Risk" })).Value, LeastRisk), $"{file} has the same answer");
        }

        var fleet = new Fleet();
        Require(Near(fleet.Solve().Value, 11), "each unit has its own cost");
        fleet.Demand = () => 2 * fleet.Units[0].Load;
        Require(IsRefused(fleet), "the guard refuses data that reads a variable");

        JsonChecks.Run();
        Console.WriteLine($"checked on .NET {Environment.Version}");
    }

    private static bool IsRefused(Fleet fleet)
    {
        try
        {
            fleet.Solve();
            return false;
        }
        catch (ModelDataException refusal)
        {
            return refusal.Member == "Served";
        }
    }

    private static bool Near(double found, double expected) => Math.Abs(found - expected) < 1e-9;

    public static void Require(bool holds, string promise)
    {
        if (!holds)
            throw new InvalidOperationException($"It is not so that {promise}.");
    }
}
