using EffOpt.Control;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Bands;

/// <summary>What the trees of one search may use, and the nodes that they have solved. Threads share it.</summary>
internal sealed class TreeBudget(IntegerParts parts, EngineChoice engine, long nodeLimit)
{
    private long _nodes;

    public IntegerParts Parts => parts;

    public EngineChoice Engine => engine;

    /// <summary>Whether threads, restarts and cuts come in however small the search is, which only a test wants.</summary>
    public bool IsEager { get; init; }

    public long Nodes => Math.Min(Volatile.Read(ref _nodes), nodeLimit);

    public bool Uses(IntegerParts part) => (parts & part) != 0;

    /// <exception cref="SolveInterruption">The limit on nodes was reached.</exception>
    public void CountNode(Meter meter)
    {
        long nodes = Interlocked.Increment(ref _nodes);
        if (nodes > nodeLimit)
            throw SolveInterruption.Limit();
        meter.Standing = new TreeStanding(nodes, double.NaN, double.NaN);
    }
}
