using BenchmarkDotNet.Attributes;
using EffOpt.Benchmarks.Measuring;
using EffOpt.TestModels;

namespace EffOpt.Benchmarks.Solving;

/// <summary>
/// The time and the bytes for each vertex of a surface should not grow with the number of vertices. Only the criteria differ between
/// the sizes, so a pivot costs the same: the further apart they are, the more vertices there are.
/// </summary>
[GcForce(false)]
public class SurfaceGrowthBenchmarks
{
    private Problem _problem = null!;
    private long _bytes;

    [Params("transport-20x40", "dense-100x200")]
    public string Model { get; set; } = "";

    [Params(false, true)]
    public bool IsLarge { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        WarmUp.Once();
        Model model = GeneratedModels.Create(Model).WithMoreCriteria(3);
        Goal shared = model.Criteria[0];
        double spread = IsLarge ? 0.85 : 0.24;
        Goal Near(Goal goal) =>
            goal with { Coefficients = [.. goal.Coefficients.Zip(shared.Coefficients, (own, all) => all + (spread * (own - all)))] };
        _problem = (model with { Criteria = [.. model.Criteria.Select(Near)] }).ToProblem();
        long before = GC.GetTotalAllocatedBytes(precise: true);
        Solver.TraceFrontier(_problem);
        _bytes = GC.GetTotalAllocatedBytes(precise: true) - before;
    }

    [Benchmark]
    public Work Trace() => Work.Of(Solver.TraceFrontier(_problem)) with { SurfaceBytes = _bytes };
}
