using System.Diagnostics;
using EffOpt.CompilerServices;

namespace EffOpt.Benchmarks.WhatIf;

/// <summary>
/// Times a class's whole <c>Solve</c> after a change of its data, from nothing and from the answer before the change.
/// The two take turns, so that a machine whose speed drifts slows both alike.
/// </summary>
internal static class WarmSolveReport
{
    public const string Verb = "what-if";

    // The runtime optimises a method fully only after 30 calls to count it and 30 to profile it.
    private const int WarmUps = 70, Rounds = 11;

    public static int Run()
    {
        Console.WriteLine("| Model | Variables | Change | Cold | Warm | Ratio | Cold pivots | Warm pivots |");
        Console.WriteLine("| --- | ---: | --- | ---: | ---: | ---: | ---: | ---: |");
        int warmUps = WarmUps;
        foreach (Func<Revision> revision in (Func<Revision>[])[Revision.Few, Revision.All])
        {
            var dispatch = new Dispatch(plants: 8, hours: 8760);
            Compare("Dispatch", dispatch, dispatch.Revise, revision(), warmUps);
            var chain = new SupplyChain(products: 20, weeks: 52);
            Compare("Supply chain", chain, chain.Revise, revision(), warmUps);
            warmUps = 1;
        }

        return 0;
    }

    private static void Compare(string name, IModel model, Action<Revision> revise, Revision revision, int warmUps)
    {
        var options = new SolveOptions { StartFrom = model.Solve() };
        revise(revision);
        for (int call = 0; call < warmUps; call++)
            model.Solve(options);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Cold: Time(model, null), Warm: Time(model, options))).ToArray();
        (Call cold, Call warm) = rounds[0];
        if (!(Math.Abs(warm.Value - cold.Value) <= 1e-9 * Math.Abs(cold.Value)))
            throw new InvalidOperationException($"The warm solve finds {warm.Value}, and the cold one {cold.Value}.");
        double coldTime = Median(rounds.Select(round => round.Cold.Milliseconds));
        double warmTime = Median(rounds.Select(round => round.Warm.Milliseconds));
        double ratio = Median(rounds.Select(round => round.Cold.Milliseconds / round.Warm.Milliseconds));
        Console.Write(FormattableString.Invariant($"| {name} | {options.StartFrom.Plan!.Values.Count:N0} | {revision} "));
        Console.WriteLine(FormattableString.Invariant(
            $"| {coldTime:N0} ms | {warmTime:N0} ms | {ratio:N1} | {cold.Pivots:N0} | {warm.Pivots:N0} |"));
    }

    private static Call Time(IModel model, SolveOptions? options)
    {
        long started = Stopwatch.GetTimestamp();
        Solution solution = model.Solve(options);
        return new Call(Stopwatch.GetElapsedTime(started).TotalMilliseconds, solution.Value, solution.Pivots);
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private readonly record struct Call(double Milliseconds, double Value, long Pivots);
}
