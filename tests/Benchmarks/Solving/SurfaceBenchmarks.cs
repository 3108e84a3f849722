using BenchmarkDotNet.Attributes;
using EffOpt.Benchmarks.Measuring;
using EffOpt.Benchmarks.Peers;
using EffOpt.TestModels;

namespace EffOpt.Benchmarks.Solving;

/// <summary>
/// A whole surface of three criteria, and its best plan. A peer solves just one warm program for each vertex, at weights that move
/// a little each time, and does no geometry. That is less than any method built on it would need.
/// </summary>
[WarmupCount(1)]
[IterationCount(3)]
public class SurfaceBenchmarks : GeneratedModelBenchmarks
{
    private PeerModel _arrays = null!;
    private int _vertices;

    [Params("dense-20x30", "dense-50x100", "transport-12x25", "assignment-20")]
    public override string Model { get; set; } = "";

    [Benchmark(Baseline = true)]
    public Work EffOpt() => Work.Of(Solver.TraceFrontier(Problem));

    [Benchmark(Description = "HiGHS")]
    public Work Highs() => Walk(new HighsPeer(_arrays));

    [Benchmark(Description = "CLP")]
    public Work Clp() => Walk(new ClpPeer(_arrays));

    [Benchmark(Description = "GLOP")]
    public Work Glop() => Walk(new GlopPeer(_arrays));

    private protected override Problem Prepare(Model model)
    {
        model = model.WithMoreCriteria(3);
        _arrays = new PeerModel(model);
        _vertices = Solver.TraceFrontier(model.ToProblem()).Points.Count;
        return model.ToProblem();
    }

    /// <summary>A spiral that covers the weights about as densely as the vertices do.</summary>
    private Work Walk(IPeer peer)
    {
        using (peer)
        {
            double[] costs = new double[_arrays.Columns], values = new double[_arrays.Columns];
            for (int step = 0; step < _vertices; step++)
            {
                double radius = Math.Sqrt(step / (double)_vertices), angle = Math.Sqrt(4 * Math.PI * step);
                Array.Clear(costs);
                for (int criterion = 0; criterion < _arrays.Costs.Length; criterion++)
                {
                    double weight = 1 + (radius * Math.Cos(angle + (criterion * Math.Tau / 3)));
                    for (int column = 0; column < costs.Length; column++)
                        costs[column] += weight * _arrays.Costs[criterion][column];
                }

                peer.Minimize(costs, values);
            }

            return new(peer.Pivots, _vertices);
        }
    }
}
