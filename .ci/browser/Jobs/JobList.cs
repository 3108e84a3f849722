using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EffOpt.BrowserCheck;

/// <summary>The same calls, for a browser and for the desktop. Each gives a line: its name, its answer and its time.</summary>
internal static partial class JobList
{
    // A browser has one thread, so the solver must not start the others.
    private static readonly SolveOptions FourThreads = new() { MaxDegreeOfParallelism = 4 };

    // Long enough for either runtime to have compiled what is hot.
    private static readonly TimeSpan MeasuringTime = TimeSpan.FromSeconds(3);

    private static readonly (string Name, Func<string> Run)[] Timed =
    [
        ("Solve, 12 variables", () => Solve(new Transport(3, 4))),
        ("Solve, 1,800 variables", () => Solve(new Transport(30, 60))),
        ("Solve, 60 bools", () => Solve(new Portfolio(60))),
        ("Frontier, 25 bools", () => Outline(new Portfolio(25).TraceFrontier())),
    ];

    private static readonly (string Name, Func<string> Run)[] Others =
    [
        ("Threads in a sweep", () => Outline(new Transport(20, 40).TraceFrontier(FourThreads))),
        ("Threads in a tree", () => Solve(new Portfolio(100), FourThreads)),
        ("Threads in an integer frontier", () => Outline(new Portfolio(35).TraceFrontier(FourThreads))),
        ("Three criteria, through a file", () => Outline(Solver.TraceFrontier(ThroughFile(new Transport(3, 4).ToProblem())))),
        ("Time limit", () => $"{new Portfolio(400).TraceFrontier(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.2) }).Status}"),
        ("Conflict", () => $"{new Transport(2, 2) { Supply = 9 }.FindConflict()}"),
        ("Report", () => $"{FrontierReport.ToHtml(new Transport(3, 4).TraceFrontier()).Split("Cost (EUR)").Length} parts"),
        ("Saved plan", () => $"{Restored(new Portfolio(10)).Profit}"),
        ("JSON", () => JsonSerializer.Serialize(new Transport(2, 2) { Supply = 9 }.Solve(), AnswerJson.Default.Solution).Split(',')[0]),
    ];

    public static string Run(bool measures) => string.Concat((measures ? Timed : [.. Timed, .. Others]).Select(job =>
    {
        List<double> times = [];
        string answer;
        var all = Stopwatch.StartNew();
        do
        {
            long started = Stopwatch.GetTimestamp();
            answer = job.Run();
            times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        }
        while (measures && (all.Elapsed < MeasuringTime || times.Count < 5));

        // A browser's clock is coarse, so the later half of the calls is averaged.
        string later = measures ? $", later {times[(times.Count / 2)..].Average():G3} ms" : "";
        return $"{job.Name}\t{answer}\tfirst {times[0]:0.#} ms{later}\n";
    }));

    private static string Solve(Transport transport) => $"{transport.Solve().Status}, delay {transport.Delay:G7}";

    private static string Solve(Portfolio portfolio, SolveOptions? options = null) =>
        $"{portfolio.Solve(options).Status}, profit {portfolio.Profit}, {portfolio.Jobs} jobs";

    private static string Outline(Frontier frontier) =>
        $"{frontier.Status}, {frontier.Points.Count} points that sum to {frontier.Points.Sum(point => point.Criteria.Sum()):G7}";

    private static Portfolio Restored(Portfolio portfolio)
    {
        SavedPlan.Parse(SavedPlan.Of(new Portfolio(portfolio.Projects.Length).Solve().Plan).ToJson()).ApplyTo(portfolio);
        return portfolio;
    }

    /// <summary>A file marks no preference, so it comes back as a further criterion.</summary>
    private static Problem ThroughFile(Problem problem)
    {
        using var file = new MemoryStream();
        ProblemFile.Write(problem, file, "model.mop.gz");
        file.Position = 0;
        return ProblemFile.Read(file, "model.mop.gz");
    }

    [JsonSerializable(typeof(Solution))]
    private sealed partial class AnswerJson : JsonSerializerContext;
}
