namespace EffOpt.Generator.Tree;

[Flags]
internal enum Taints
{
    None = 0,

    /// <summary>A double or a bool that may depend on a variable.</summary>
    Variable = 1,

    /// <summary>An object that may be kept in a field, where what is put into it could not be followed.</summary>
    Stored = 2,

    /// <summary>An object that may belong to the model, so that changing it is a side effect.</summary>
    Model = 4,

    /// <summary>A bool from code that was not followed, and that could get at variables.</summary>
    Verdict = 8,

    /// <summary>An object that may be reached from the one being solved.</summary>
    Solved = 16,

    /// <summary>An object that may be reached from another instance of the model.</summary>
    Earlier = 32,
}

/// <summary>A place that values pass through. Whatever taints it also taints every place that they flow on to.</summary>
internal sealed class FlowNode
{
    private List<FlowNode>? _targets, _sources;

    public Taints Taints { get; private set; }

    /// <summary>Whether its value goes on to steer the code, as an <c>if</c> or a filter does.</summary>
    public bool Decides { get; private set; }

    public void FlowTo(FlowNode target)
    {
        if (target == this)
            return;
        (_targets ??= []).Add(target);
        (target._sources ??= []).Add(this);
        target.Taint(Taints);
        if (target.Decides)
            MarkDeciding();
    }

    public void Taint(Taints taints) =>
        Spread(node => (node.Taints & taints) != taints, node => node.Taints |= taints, node => node._targets);

    public void MarkDeciding() => Spread(node => !node.Decides, node => node.Decides = true, node => node._sources);

    private void Spread(Func<FlowNode, bool> lacks, Action<FlowNode> give, Func<FlowNode, List<FlowNode>?> neighbours)
    {
        if (!lacks(this))
            return;
        var open = new Stack<FlowNode>([this]);
        while (open.Count > 0)
        {
            FlowNode node = open.Pop();
            if (!lacks(node))
                continue;
            give(node);
            neighbours(node)?.ForEach(open.Push);
        }
    }
}
