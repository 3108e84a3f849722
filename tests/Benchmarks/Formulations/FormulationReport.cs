using System.Diagnostics;
using EffOpt.CompilerServices;
using EffOpt.Solving;
using static System.FormattableString;

namespace EffOpt.Benchmarks.Formulations;

/// <summary>A class that can also state its problem as a textbook would.</summary>
internal interface IHasTextbookForm
{
    Problem Textbook();
}

/// <summary>Times classes with choices beside their textbook formulations, from the data to the answer.</summary>
/// <remarks>The order of the rows alone can double the time of one search, so each figure is a total over many instances.</remarks>
internal static class FormulationReport
{
    public const string Verb = "formulations";

    private const int Instances = 20, Rounds = 3;

    private static readonly SolveOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    public static int Run()
    {
        Console.WriteLine("| Model | Class, ms | Textbook, ms | Ratio | Root bound over the textbook's | Gap between optima |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        bool[] agree =
        [
            Compare("Siting", seed => new Siting(new Random(seed), depots: 15, towns: 40)),
            Compare("Rostering", seed => new Roster(new Random(seed), nurses: 14, days: 14)),
            Compare("Lot sizing", seed => new LotSizing(new Random(seed), products: 4, months: 10)),
        ];
        return agree.All(same => same) ? 0 : 1;
    }

    private static bool Compare<T>(string name, Func<int, T> create)
        where T : IModel, IHasTextbookForm
    {
        T[] models = [.. Enumerable.Range(1, Instances).Select(create)];
        double[] roots = [.. models.Select(model => RootBound(model.ToProblem()) / RootBound(model.Textbook()))];
        double optima = models.Max(model => Gap(model.Solve(OneThread).Value, Solver.Solve(model.Textbook(), OneThread).Value));
        double natural = 0, textbook = 0;
        foreach (T model in models)
        {
            (double Natural, double Textbook)[] times = [.. Enumerable.Range(0, Rounds)
                .Select(_ => (Time(() => model.Solve(OneThread)), Time(() => Solver.Solve(model.Textbook(), OneThread))))];
            natural += times.Min(time => time.Natural);
            textbook += times.Min(time => time.Textbook);
        }
        string bounds = Invariant($"{roots.Min():F3} to {roots.Max():F3}");
        Console.WriteLine(Invariant($"| {name} | {natural:N0} | {textbook:N0} | {natural / textbook:F2} | {bounds} | {optima:G2} |"));

        // All three minimise a positive cost, so a higher bound is a tighter one.
        return roots.Min() >= 1 - 1e-9 && optima <= 1e-7;
    }

    // The solver's own value. A plan's public one is what the class gives there, with each fee paid in full.
    private static double RootBound(Problem problem) =>
        Solver.Solve(new Problem(FixedProgram.Relax(problem.Program), problem.Names)).Plan!.Totals.First;

    private static double Gap(double first, double second) =>
        double.IsNaN(first - second) ? 1 : Math.Abs(first - second) / Math.Abs(second);

    private static double Time(Func<Solution> solve)
    {
        long start = Stopwatch.GetTimestamp();
        solve();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
