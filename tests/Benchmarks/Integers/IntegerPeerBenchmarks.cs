using BenchmarkDotNet.Attributes;
using EffOpt.Benchmarks.Measuring;
using EffOpt.Benchmarks.Peers;
using EffOpt.TestModels;

namespace EffOpt.Benchmarks.Integers;

/// <summary>
/// Integer models beside the peers, with one criterion or as a frontier of two or three. For a frontier a peer is told where
/// each point lies on the other criteria, and solves one program for it. No method built on that peer could do with less.
/// </summary>
[WarmupCount(0)]
[IterationCount(2)]
public class IntegerPeerBenchmarks
{
    // With less room at a point's level, a peer's presolve may round the point away.
    private const double Slack = 1e-4;

    private MixedModel _model = null!;
    private (MixedModel Model, double Value)[] _programs = [];

    /// <summary>A kind, its sizes, and the number of criteria.</summary>
    [Params("projects-60x4x1", "sites-15x40x1", "batches-4x12x1", "projects-30x2x2", "sites-6x12x2", "batches-2x6x2", "projects-18x2x3")]
    public string Model { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        _model = MixedModels.WithCriteria(Model);
        Problem problem = _model.ToProblem();
        _programs = problem.Criteria.Count == 1
            ? [(_model, Solver.Solve(problem).Value)]
            : [.. Solver.TraceFrontier(problem).Points.Where(point => !point.IsOpen).Select(point => (AtLevelsOf(point), point.Criteria[0]))];
        WarmUp.Run(() => EffOpt());
    }

    [Benchmark(Baseline = true)]
    public Work EffOpt() => _model.Model.Criteria.Length == 1
        ? Work.Of(Solver.Solve(_model.ToProblem()))
        : Work.Of(Solver.TraceFrontier(_model.ToProblem()));

    [Benchmark(Description = "HiGHS")]
    public void Highs() => Peer("HIGHS");

    [Benchmark(Description = "SCIP")]
    public void Scip() => Peer("SCIP");

    [Benchmark(Description = "CBC")]
    public void Cbc() => Peer("CBC");

    private void Peer(string name)
    {
        foreach ((MixedModel model, double value) in _programs)
            IntegerPeer.Confirm(name, model, value);
    }

    private MixedModel AtLevelsOf(FrontierPoint point)
    {
        IEnumerable<Row> floors = _model.Model.Criteria.Index().Skip(1).Select(criterion =>
        {
            Goal goal = criterion.Item;
            double level = point.Criteria[criterion.Index] - goal.Constant - (goal.Sign * Slack);
            return new Row(goal.Coefficients, goal.Sense == Sense.Maximize ? Limits.AtLeast(level) : Limits.AtMost(level));
        });
        return _model with { Model = _model.Model with { Rows = [.. _model.Model.Rows, .. floors] } };
    }
}
