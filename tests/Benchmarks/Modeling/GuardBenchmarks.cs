using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using EffOpt.CompilerServices;
using EffOpt.Modeling;

namespace EffOpt.Benchmarks.Modeling;

/// <summary>All that <c>Solve</c> does around the solver, on 125,000 variables: with no guard, and with every member guarded.</summary>
[MemoryDiagnoser]
[WarmupCount(2)]
[IterationCount(15)]
public class GuardBenchmarks
{
    private readonly Transport _seen = new(250, 500);
    private readonly DoubtfulTransport _doubtful = new(new Transport(250, 500));
    private double[] _plan = [];

    [GlobalSetup]
    public void Prepare()
    {
        _plan = _doubtful.Solve().Plan!.Values.ToArray();

        // The few iterations of a short run would not bring either to its optimised code.
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < 3;)
        {
            Unguarded();
            Guarded();
        }
    }

    [Benchmark(Baseline = true)]
    public Problem ToProblem() => _seen.ToProblem();

    [Benchmark(Description = "Read and write")]
    public void Unguarded() => ReadAndWrite(_seen);

    [Benchmark(Description = "Read and write, guarded")]
    public void Guarded() => ReadAndWrite(_doubtful);

    private void ReadAndWrite(IModel model)
    {
        using ModelReader reader = ModelReader.Open(model);
        reader.Read();
        reader.Write(_plan);
    }
}
