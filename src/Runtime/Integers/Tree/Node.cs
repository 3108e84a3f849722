using EffOpt.Engines;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Tree;

/// <summary>A part of the search. It holds what it changes from its parent, and no copy of the problem.</summary>
internal sealed class Node(Node? parent, BoundChange branch, double bound)
{
    /// <summary>With its place in the queue.</summary>
    public const int Bytes = 200;

    /// <summary>The open nodes at or below this one that hang on it directly: itself until it is solved, and then its children.</summary>
    public int Holders = 1;

    public Node? Parent => parent;

    /// <summary>Means nothing at the root.</summary>
    public BoundChange Branch => branch;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>No plan in it is worth less.</summary>
    public double Bound { get; set; } = bound;

    /// <summary>A guess at its best plan's value.</summary>
    public double Estimate { get; init; }

    /// <summary>How far the branch moves its column from the parent's solution, or 0 if nothing is to be learnt from that.</summary>
    public double Distance { get; init; }

    /// <summary>Whether it waits in the queue. The queue's other heap still lists a node that was taken from one.</summary>
    public bool IsQueued { get; set; }

    /// <summary>Its relaxation's value, once it has branched.</summary>
    public double Value { get; set; }

    /// <summary>The bounds that its relaxation proved for its children, where propagation alone would not find them again.</summary>
    public BoundChange[] Fixings { get; set; } = [];

    /// <summary>The parent's basis, to start from, if there was room for it.</summary>
    public VariableStatus[]? Basis { get; set; }
}
