namespace EffOpt.Generator.Tree;

// What the code must not do with a variable. The analysis states these, and the checks report those that are broken.

internal abstract record Restriction(SyntaxNode Syntax, Reason Reason) : Node(Syntax)
{
    /// <summary>A name that the message needs.</summary>
    public string Detail { get; init; } = "";

    /// <summary>The declaration to report at, in place of the syntax.</summary>
    public ISymbol? Declaration { get; init; }

    /// <summary>Another place that takes part.</summary>
    public SyntaxNode? Cause { get; init; }

    public abstract bool IsBrokenIn(Body body);
}

/// <summary>What is wrong wherever it stands.</summary>
internal sealed record Violation(SyntaxNode Syntax, Reason Reason) : Restriction(Syntax, Reason)
{
    public override bool IsBrokenIn(Body body) => true;
}

/// <summary>What is harmless in code that is left alone, but cannot be in a lowered copy.</summary>
internal sealed record Obstacle(SyntaxNode Syntax, Reason Reason) : Restriction(Syntax, Reason)
{
    public override bool IsBrokenIn(Body body) => body.IsSymbolic;
}

/// <summary>Values that must be data.</summary>
internal sealed record DataOnly(SyntaxNode Syntax, Reason Reason, AbstractValue[] Values) : Restriction(Syntax, Reason)
{
    public override bool IsBrokenIn(Body body) => Values.Any(value => value.HasVariable);
}

/// <summary>Sequences that must not be filtered on a variable.</summary>
internal sealed record Unfiltered(SyntaxNode Syntax, AbstractValue[] Sequences) : Restriction(Syntax, Reason.AfterFilter)
{
    public override bool IsBrokenIn(Body body) => Sequences.Any(sequence => sequence.IsFiltered);
}

/// <summary>A statement that no variable may steer.</summary>
internal sealed record Unsteered(SyntaxNode Syntax, Reason Reason, FlowNode Gate) : Restriction(Syntax, Reason)
{
    public override bool IsBrokenIn(Body body) => Gate.HasVariable;
}

/// <summary>A value whose type cannot be changed, as code that is not lowered makes it.</summary>
internal sealed record FixedType(SyntaxNode Syntax, Reason Reason, AbstractValue Value) : Restriction(Syntax, Reason)
{
    public override bool IsBrokenIn(Body body) => Value.ChangesType;
}

/// <summary>A lambda that is handed to code which may keep it, and so must not itself work on variables.</summary>
internal sealed record EscapingLambda(SyntaxNode Syntax, Reason Reason, List<Node> Inside) : Restriction(Syntax, Reason)
{
    public override bool IsBrokenIn(Body body) =>
        Inside.Exists(node => node is not (Mention or NullConditional or ImplicitCall) && node.IsSymbolic);
}

/// <summary>Code that runs with no call that could be turned to a lowered copy, and so must read no variable.</summary>
internal sealed record ImplicitCall(SyntaxNode Syntax, Reason Reason, Body Callee) : Restriction(Syntax, Reason)
{
    public override bool IsSymbolic => Callee.IsSymbolic;

    public override bool IsBrokenIn(Body body) => IsSymbolic;
}
