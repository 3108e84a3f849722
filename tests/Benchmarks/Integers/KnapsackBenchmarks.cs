using BenchmarkDotNet.Attributes;
using EffOpt.Benchmarks.Measuring;
using EffOpt.Benchmarks.Peers;

namespace EffOpt.Benchmarks.Integers;

/// <summary>
/// Ten random knapsacks of 20 items, each from building the model to reading its plan. The times are for one.
/// A solver that finds another optimum than dynamic programming does fails the run.
/// </summary>
[MemoryDiagnoser]
public class KnapsackBenchmarks
{
    private const int Items = 20, Knapsacks = 10;

    private static readonly int[] All = [.. Enumerable.Range(0, Items)];

    private Knapsack[] _knapsacks = [];

    /// <summary>Whether each worth follows its weight, which leaves many choices nearly as good as the best.</summary>
    [Params(false, true)]
    public bool Correlated { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var random = new Random(1);
        _knapsacks = [.. Enumerable.Range(0, Knapsacks).Select(_ => Draw(random))];
        WarmUp.Run(EffOpt);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Knapsacks)]
    public void EffOpt() => Check(knapsack =>
    {
        var builder = new ProblemBuilder();
        for (int item = 0; item < Items; item++)
            builder.AddIntegerVariable(max: 1);
        builder.AddConstraint("weight", All, knapsack.Weights, max: knapsack.Capacity);
        builder.AddCriterion("worth", Sense.Maximize, All, knapsack.Worths);
        IReadOnlyList<double> plan = Solver.Solve(builder.Build()).Plan!.Values;
        return knapsack.Worths.Select((worth, item) => worth * plan[item]).Sum();
    });

    [Benchmark(Description = "HiGHS", OperationsPerInvoke = Knapsacks)]
    public void Highs() => Peer("HIGHS");

    [Benchmark(Description = "SCIP", OperationsPerInvoke = Knapsacks)]
    public void Scip() => Peer("SCIP");

    [Benchmark(Description = "CBC", OperationsPerInvoke = Knapsacks)]
    public void Cbc() => Peer("CBC");

    [Benchmark(Description = "CP-SAT", OperationsPerInvoke = Knapsacks)]
    public void Sat() => Peer("SAT");

    private Knapsack Draw(Random random)
    {
        double[] weights = [.. All.Select(_ => (double)random.Next(10, 100))];
        double[] worths = [.. weights.Select(weight => Correlated ? weight + random.Next(1, 20) : random.Next(10, 100))];
        var best = new double[((int)weights.Sum() / 2) + 1];
        foreach (int item in All)
        {
            for (int room = best.Length - 1; room >= weights[item]; room--)
                best[room] = Math.Max(best[room], best[room - (int)weights[item]] + worths[item]);
        }

        return new Knapsack(worths, weights, best.Length - 1, best[^1]);
    }

    private void Peer(string name) => Check(knapsack => IntegerPeer.Pack(name, knapsack.Worths, [knapsack.Weights], [knapsack.Capacity]));

    private void Check(Func<Knapsack, double> solve)
    {
        foreach (Knapsack knapsack in _knapsacks)
        {
            if (solve(knapsack) is var worth && worth != knapsack.Optimum)
                throw new InvalidOperationException($"The plan is worth {worth}, and the optimum is {knapsack.Optimum}.");
        }
    }

    private sealed record Knapsack(double[] Worths, double[] Weights, double Capacity, double Optimum);
}
