using System.Diagnostics;
using EffOpt.TestModels;

namespace EffOpt.Benchmarks.Integers;

/// <summary>
/// Times searches among whole values on one thread and on two. The two take turns, so that a machine whose speed drifts slows
/// both alike. A problem with several criteria is traced.
/// </summary>
internal static class ThreadReport
{
    public const string Verb = "threads";

    private const int Rounds = 5;

    /// <param name="paths">Problem files, or none for generated models.</param>
    public static int Run(string[] paths)
    {
        string[] names = paths.Length > 0 ? paths : ["projects-250x10x1", "projects-110x4x2", "batches-3x12x2", "projects-36x2x3"];
        Console.WriteLine("| Model | Criteria | One thread | Two threads | Gain |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        foreach (string name in names)
        {
            Problem problem = paths.Length > 0 ? Read(name) : MixedModels.WithCriteria(name).ToProblem();
            double value = Time(problem, 2).Value;
            var rounds = Enumerable.Range(0, Rounds).Select(_ => (One: Time(problem, 1), Two: Time(problem, 2))).ToArray();
            if (!rounds.All(round => IsSame(round.One.Value, value) && IsSame(round.Two.Value, value)))
                throw new InvalidOperationException($"The best value of {name} depends on the threads.");
            double one = Median(rounds.Select(round => round.One.Seconds)), two = Median(rounds.Select(round => round.Two.Seconds));
            double gain = Median(rounds.Select(round => round.One.Seconds / round.Two.Seconds));
            Console.WriteLine(FormattableString.Invariant(
                $"| `{Path.GetFileName(name)}` | {problem.Criteria.Count} | {one:N2} s | {two:N2} s | {gain:N2} |"));
        }

        return 0;
    }

    private static Problem Read(string path) =>
        ProblemFile.Read(path, new ProblemFileOptions { Preference = path.Contains(".mop", StringComparison.Ordinal) ? "D" : null });

    private static (double Seconds, double Value) Time(Problem problem, int threads)
    {
        var options = new SolveOptions { MaxDegreeOfParallelism = threads };
        long started = Stopwatch.GetTimestamp();
        double value = problem.Criteria.Count == 1
            ? Solver.Solve(problem, options).Value
            : Solver.TraceFrontier(problem, options).Best!.Value;
        return (Stopwatch.GetElapsedTime(started).TotalSeconds, value);
    }

    private static bool IsSame(double one, double other) => Math.Abs(one - other) <= 1e-6 * (1 + Math.Abs(other));

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);
}
