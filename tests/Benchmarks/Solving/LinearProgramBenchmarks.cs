using BenchmarkDotNet.Attributes;
using EffOpt.Benchmarks.Measuring;
using EffOpt.Benchmarks.Peers;
using EffOpt.TestModels;

namespace EffOpt.Benchmarks.Solving;

/// <summary>One plain linear program from a cold start. A peer that finds another optimum than ours fails the run.</summary>
[WarmupCount(1)]
[IterationCount(3)]
public class LinearProgramBenchmarks : GeneratedModelBenchmarks
{
    private PeerModel _arrays = null!;
    private double _optimum;

    [Params(
        "dense-200x400", "transport-80x160", "dispatch-168", "assignment-60", "covering-200x1000", "depots-30x90", "mixed-1500x2000",
        "supply-10x13", "expansion-720")]
    public override string Model { get; set; } = "";

    [Benchmark(Baseline = true)]
    public Work EffOpt() => Work.Of(Solver.Solve(Problem));

    [Benchmark(Description = "HiGHS")]
    public Work Highs() => Solve(new HighsPeer(_arrays));

    [Benchmark(Description = "CLP")]
    public Work Clp() => Solve(new ClpPeer(_arrays));

    [Benchmark(Description = "GLOP")]
    public Work Glop() => Solve(new GlopPeer(_arrays));

    private protected override Problem Prepare(Model model)
    {
        Problem problem = model.Optimizing(model.Criteria[0]).ToProblem();
        (_arrays, _optimum) = (new PeerModel(model), Solver.Solve(problem).Value);
        return problem;
    }

    private Work Solve(IPeer peer)
    {
        using (peer)
        {
            var values = new double[_arrays.Columns];
            peer.Minimize(_arrays.Costs[0], values);
            double optimum = _arrays.Cost(0, values);
            return Math.Abs(optimum - _optimum) <= 1e-7 * (1 + Math.Abs(optimum))
                ? new(peer.Pivots)
                : throw new InvalidOperationException($"The peer's optimum is {optimum}, and ours is {_optimum}.");
        }
    }
}
