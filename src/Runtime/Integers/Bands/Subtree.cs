using EffOpt.Engines;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Bands;

/// <summary>An open node that one thread has given up for another to search.</summary>
/// <param name="Tree">What it is a part of.</param>
/// <param name="Path">The bounds in force at its parent.</param>
/// <param name="Node">Its mark means nothing to the taker.</param>
/// <param name="Basis">The giver's, which is a better start than none.</param>
internal sealed record Subtree(SharedTree Tree, BoundChange[] Path, BandNode Node, VariableStatus[] Basis);

/// <summary>One search of a band, of which other threads have parts. The thread that began it, its owner, waits for them.</summary>
internal sealed class SharedTree(BandProgram program, ITarget target)
{
    private volatile bool _isDropped, _isOwnerIdle;

    public BandProgram Program => program;

    /// <summary>The owner's.</summary>
    public ITarget Target => target;

    /// <summary>The parts that are on offer or with a helper. The <see cref="Agenda"/> guards the list.</summary>
    public List<Subtree> Unfinished { get; } = [];

    /// <summary>Whether the owner has gone on without them.</summary>
    public bool IsDropped
    {
        get => _isDropped;
        set => _isDropped = value;
    }

    public bool IsOwnerIdle
    {
        get => _isOwnerIdle;
        set => _isOwnerIdle = value;
    }
}
