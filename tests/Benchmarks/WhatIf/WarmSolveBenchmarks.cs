using BenchmarkDotNet.Attributes;
using EffOpt.Benchmarks.Measuring;
using EffOpt.CompilerServices;

namespace EffOpt.Benchmarks.WhatIf;

/// <summary>A class's whole <c>Solve</c> after a change of its data, from nothing and from the answer before the change.</summary>
/// <remarks>No collection is forced, so both keep the solver's buffers between calls as a loop of what-ifs does.</remarks>
[GcForce(false)]
[WarmupCount(3)]
[IterationCount(12)]
public class WarmSolveBenchmarks
{
    private const string Year = "dispatch", OneInHundred = "1% of the numbers";

    private IModel _model = null!;
    private SolveOptions _warm = null!;

    [Params(Year, "supply chain")]
    public string Model { get; set; } = Year;

    [Params(OneInHundred, "all by up to 1%")]
    public string Change { get; set; } = OneInHundred;

    [GlobalSetup]
    public void Prepare()
    {
        Dispatch? dispatch = Model == Year ? new Dispatch(plants: 8, hours: 8760) : null;
        SupplyChain? chain = Model == Year ? null : new SupplyChain(products: 20, weeks: 52);
        _model = (IModel?)dispatch ?? chain!;
        _warm = new SolveOptions { StartFrom = _model.Solve() };
        Revision revision = Change == OneInHundred ? Revision.Few() : Revision.All();
        dispatch?.Revise(revision);
        chain?.Revise(revision);
        double cold = _model.Solve().Value;
        WarmUp.Run(() =>
        {
            if (!(Math.Abs(_model.Solve(_warm).Value - cold) <= 1e-9 * Math.Abs(cold)))
                throw new InvalidOperationException("The warm solve's answer is not the cold one's.");
        });
    }

    [Benchmark]
    public Work Cold() => Work.Of(_model.Solve());

    [Benchmark(Baseline = true)]
    public Work Warm() => Work.Of(_model.Solve(_warm));
}
