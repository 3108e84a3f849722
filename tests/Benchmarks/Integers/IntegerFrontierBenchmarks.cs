using BenchmarkDotNet.Attributes;
using EffOpt.Benchmarks.Measuring;
using EffOpt.TestModels;

namespace EffOpt.Benchmarks.Integers;

/// <summary>
/// One search for a whole frontier with integer variables, beside the epsilon-constraint method: a search for one criterion
/// at each point's level of the other. That method is told the levels, and finds no edge and no best plan.
/// </summary>
[MemoryDiagnoser]
public class IntegerFrontierBenchmarks
{
    private Problem _problem = null!;
    private (Problem Problem, double Value)[] _levels = [];

    [Params("projects-50x2", "sites-8x15", "batches-2x8")]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        MixedModel model = MixedModels.Create(Model);
        _problem = model.ToProblem();
        double slack = -model.Model.Criteria[1].Sign * 1e-7;
        _levels = [.. Trace().Points.Where(point => !point.IsOpen)
            .Select(point => (model.Limiting(1, point.Criteria[1] + slack).ToProblem(), point.Criteria[0]))];
        WarmUp.Run(() => Trace());
    }

    [Benchmark(Baseline = true)]
    public Frontier Trace() => Solver.TraceFrontier(_problem);

    [Benchmark]
    public Frontier WithinAFifth() => Solver.TraceFrontier(_problem, new SolveOptions { Resolution = 0.2 });

    [Benchmark]
    public Solution BestPlanOnly() => Solver.Solve(_problem);

    /// <summary>A value that differs from the frontier's fails the run.</summary>
    [Benchmark]
    public void SearchForEachPoint()
    {
        foreach ((Problem problem, double value) in _levels)
        {
            if (Solver.Solve(problem).Value is var found && !(Math.Abs(found - value) <= 1e-6 * Math.Abs(value)))
                throw new InvalidOperationException($"A search finds {found} where the frontier has {value}.");
        }
    }
}
