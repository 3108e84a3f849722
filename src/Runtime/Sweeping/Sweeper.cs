using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Engines.Sparse;

namespace EffOpt.Sweeping;

/// <summary>One thread's sweeps, one for each engine, with the trace and the meter that they share.</summary>
internal sealed class Sweeper
{
    private Sweep? _dense, _sparse;
    private Snapshot? _aside;

    public Meter Meter { get; } = new();

    public Trace Trace { get; } = new();

    public Sweep On(EngineChoice engine) => (engine == EngineChoice.Dense ? _dense : _sparse) ?? Make(engine);

    /// <summary>Saves the best plan from the next run.</summary>
    public void SetBestAside() => (_aside, Trace.Best) = (Trace.Best, _aside ?? new Snapshot());

    public void KeepBetter()
    {
        if (_aside!.Worth > Trace.Best.Worth)
            SetBestAside();
    }

    // Inlined, the engines' constructors would give every solve a large frame to clear.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Sweep Make(EngineChoice engine) => engine == EngineChoice.Dense
        ? _dense = new Sweep(new DenseSimplex(Meter), Trace, Meter)
        : _sparse = new Sweep(new SparseSimplex(Meter), Trace, Meter);
}
