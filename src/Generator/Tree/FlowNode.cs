namespace EffOpt.Generator.Tree;

[Flags]
internal enum Taints
{
    None = 0,

    /// <summary>A number or a bool that may depend on a variable.</summary>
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

    /// <summary>A number that may move with a variable which is not whole.</summary>
    Continuous = 64,

    /// <summary>A sequence in which variables may decide which items there are.</summary>
    Filtered = 128,
}

/// <summary>A place that values pass through. Whatever taints it also taints every place that they flow on to.</summary>
internal sealed class FlowNode
{
    private List<FlowNode>? _targets, _sources;
    private List<(Taints When, FlowNode Target, Taints Gives)>? _triggers;

    public Taints Taints { get; private set; }

    public bool HasVariable => (Taints & Taints.Variable) != 0;

    /// <summary>Whether its value goes on to decide something, as in an <c>if</c> or an <c>||</c>, and need not simply hold.</summary>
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

    /// <summary>Gives the target some taints if this ever has another, though no value passes.</summary>
    public void Trigger(Taints when, FlowNode target, Taints gives)
    {
        (_triggers ??= []).Add((when, target, gives));
        if ((Taints & when) != 0)
            target.Taint(gives);
    }

    /// <summary>Makes the target depend on a variable if this does.</summary>
    public void Steer(FlowNode target) => Trigger(Taints.Variable, target, Taints.Variable);

    public void Taint(Taints taints)
    {
        if ((Taints & taints) == taints)
            return;
        var open = new Stack<(FlowNode Node, Taints Taints)>([(this, taints)]);
        while (open.Count > 0)
        {
            var (node, given) = open.Pop();
            Taints fresh = given & ~node.Taints;
            if (fresh == Taints.None)
                continue;
            node.Taints |= fresh;
            node._targets?.ForEach(target => open.Push((target, fresh)));
            node._triggers?.FindAll(trigger => (fresh & trigger.When) != 0).ForEach(trigger => open.Push((trigger.Target, trigger.Gives)));
        }
    }

    public void MarkDeciding()
    {
        for (var open = new Stack<FlowNode>([this]); open.Count > 0;)
        {
            FlowNode node = open.Pop();
            if (!node.Decides)
                node._sources?.ForEach(open.Push);
            node.Decides = true;
        }
    }
}
