using System.Diagnostics;
using EffOpt.Integers.Model;

namespace EffOpt.Benchmarks.Integers;

/// <summary>
/// Solves integer programs from files, and prints what each part of the search cost and gained, and the process's peak memory.
/// </summary>
internal static class SearchReport
{
    public const string Verb = "search";

    public static int Run(double seconds, string[] paths)
    {
        List<PartStatistics> all = [];
        foreach (string path in paths)
        {
            Problem problem = ProblemFile.Read(path);
            long started = Stopwatch.GetTimestamp();
            Solution solution = Solver.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds) });
            Console.WriteLine(
                $"{Path.GetFileName(path)}: {solution.Status} after {Stopwatch.GetElapsedTime(started).TotalSeconds:0.000} s, "
                + $"{solution.Nodes:N0} nodes, value {solution.Value:G10}, bound {solution.Bound:G10}");
            if (solution.Tree is { } tree)
                all.Add(tree.Statistics);
        }

        Console.WriteLine($"{"Part",-22}{"Calls",10}{"Seconds",10}{"Gain",10}");
        foreach (IntegerParts part in Enum.GetValues<IntegerParts>().Where(part => int.IsPow2((int)part)))
        {
            double spent = all.Sum(counts => counts[part].Ticks) / (double)Stopwatch.Frequency;
            long calls = all.Sum(counts => counts[part].Calls), gain = all.Sum(counts => counts[part].Gain);
            Console.WriteLine($"{part,-22}{calls,10:N0}{spent,10:0.000}{gain,10:N0}");
        }

        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"Peak memory: {process.PeakWorkingSet64 / 1e6:N0} MB");
        return 0;
    }
}
