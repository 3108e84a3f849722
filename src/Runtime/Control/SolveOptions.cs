using EffOpt.Control;
using EffOpt.Problems;

namespace EffOpt;

/// <summary>Limits, threads and progress for one call. An instance is immutable, and calls may share it.</summary>
public sealed class SolveOptions
{
    private TimeSpan? _timeLimit;

    internal static SolveOptions Default { get; } = new();

    /// <summary>How long the call may take before it gives <see cref="SolveStatus.LimitReached"/>. Null means no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get => _timeLimit;
        init => _timeLimit = value == Timeout.InfiniteTimeSpan ? null
            : value < TimeSpan.Zero ? throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "A time limit cannot be negative.")
            : value;
    }

    /// <summary>
    /// How many pivots the call may make before it gives <see cref="SolveStatus.LimitReached"/>. Null means no limit.
    /// With a limit the call runs on one thread, so that it ends the same way every time.
    /// </summary>
    public long? PivotLimit
    {
        get;
        init => field = value < 0 ? throw new ArgumentOutOfRangeException(nameof(PivotLimit), value, "A pivot limit cannot be negative.") : value;
    }

    /// <summary>
    /// With integer variables, how many nodes the search may solve before it gives <see cref="SolveStatus.LimitReached"/>.
    /// Null means no limit. With a limit the call runs on one thread, so that it ends the same way every time.
    /// </summary>
    public long? NodeLimit
    {
        get;
        init => field = value < 0
            ? throw new ArgumentOutOfRangeException(nameof(NodeLimit), value, "A node limit cannot be negative.")
            : value;
    }

    /// <summary>
    /// With integer variables, the <see cref="Solution.Gap"/> at which a plan counts as optimal: 0.01 accepts one that is proven
    /// to be within 1% of the best. The default, 0, leaves only 1e-9 for rounding.
    /// </summary>
    public double RelativeGap
    {
        get;
        init => field = value >= 0 && double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(RelativeGap), value, "A gap is a share, 0 or more, such as 0.01 for 1%.");
    }

    /// <summary>
    /// With integer variables or more than two criteria, asks for a coarser frontier sooner. At 0.02 every point is efficient, and
    /// every efficient plan is within 2% of each criterion's range of the frontier that is given. The default, 0, asks for all of it.
    /// </summary>
    public double Resolution
    {
        get;
        init => field = value is >= 0 and <= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Resolution), value, "A resolution is a share from 0 to 1, such as 0.02 for 2%.");
    }

    /// <summary>
    /// With more than two criteria, how many points the search may hold before it gives <see cref="SolveStatus.LimitReached"/>.
    /// Such a frontier can be exponentially large, and this keeps it within memory. The default is 250,000.
    /// </summary>
    public int PointLimit
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(PointLimit), value, "Allow at least one point.");
    } = 250_000;

    /// <summary>
    /// How many threads may trace the frontier of a large problem or search among whole values, or −1 for one on each core.
    /// The default, one, suits a server. The frontier and the best value do not depend on it, beyond rounding.
    /// </summary>
    public int MaxDegreeOfParallelism
    {
        get;
        init => field = value is > 0 or -1 ? value : throw new ArgumentOutOfRangeException(nameof(MaxDegreeOfParallelism), value, "Give at least one thread, or -1 for one on each core.");
    } = 1;

    /// <summary>Is told, on the calling thread, as each phase begins and about ten times a second within it.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>
    /// An earlier answer for a solve to start from, which saves time after a small change. Variables and constraints are matched
    /// by name, so some may have come or gone. The status and the objectives' values are those of a solve without it.
    /// </summary>
    public Solution? StartFrom { get; init; }

    internal EngineChoice Engine { get; init; }

    /// <summary>The flags of the parts of branch and cut that a test or a benchmark leaves out.</summary>
    internal int IntegerPartsLeftOut { get; init; }

    /// <summary>An optimal plan, against which debug builds check each step of branch and cut.</summary>
    internal double[]? KnownPlan { get; init; }

    /// <summary>The bytes that a tree may hold, in place of the usual budget.</summary>
    internal long? TreeMemory { get; init; }

    /// <summary>Whether threads join even the smallest tree.</summary>
    internal bool StartsThreadsAtOnce { get; init; }

    /// <summary>When the engine is chosen automatically, tiny problems skip the presolve all the same.</summary>
    internal bool Presolve { get; init; } = true;

    /// <summary><see cref="StartFrom"/>, once it has been matched with the problem.</summary>
    internal StartingPoint? Start { get; private set; }

    internal SolveOptions StartingAt(StartingPoint? start)
    {
        var started = (SolveOptions)MemberwiseClone();
        started.Start = start;
        return started;
    }

    /// <summary>These options for the rest of a call, of which some time has been spent.</summary>
    internal SolveOptions After(TimeSpan spent)
    {
        var rest = (SolveOptions)MemberwiseClone();
        rest._timeLimit = spent > _timeLimit ? TimeSpan.Zero : _timeLimit - spent;
        return rest;
    }
}
