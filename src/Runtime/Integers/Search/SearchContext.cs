using EffOpt.Control;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Search;

/// <summary>What one search may use and spend, and what it shares with the searches of its neighbourhoods.</summary>
internal sealed record SearchContext(Incumbent Incumbent, PartStatistics Statistics)
{
    /// <summary>The bytes that a tree may hold before its search turns depth first.</summary>
    public const long DefaultMemoryBudget = 256L << 20;

    public IntegerParts Parts { get; init; } = IntegerParts.All;

    public EngineChoice Engine { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>How many of the threads are not busy with other searches just now, or null if there are no others.</summary>
    public Func<int>? FreeThreads { get; init; }

    /// <summary>Whether other threads join a tree however small it is, which only a test wants.</summary>
    public bool IsEager { get; init; }

    public long NodeLimit { get; init; } = long.MaxValue;

    /// <summary>The meter's count of operations at which the search gives up.</summary>
    public long WorkLimit { get; init; } = long.MaxValue;

    public long MemoryBudget { get; init; } = DefaultMemoryBudget;

    public double RelativeGap { get; init; }

    /// <summary>The user's constant term, which the gap is relative to as well.</summary>
    public double Constant { get; init; }

    /// <summary>How many neighbourhoods this search lies within.</summary>
    public int Nesting { get; init; }

    /// <summary>Whether this is the search that the user's progress is about.</summary>
    public bool AnnouncesPhase { get; init; }

    /// <summary>Is told the nodes and the proven bound as they change, on the calling thread.</summary>
    public Action<long, double>? OnProgress { get; init; }

    public bool Uses(IntegerParts part) => (Parts & part) != 0;

    /// <summary>Whether the user's gap lets the search stop at this bound.</summary>
    public bool IsNearEnough(double bound) =>
        RelativeGap > 0 && Incumbent.Value is var value && double.IsFinite(value)
            && value - bound <= RelativeGap * Math.Abs(value + Constant);
}
