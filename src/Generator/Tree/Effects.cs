using EffOpt.Generator.Output;

namespace EffOpt.Generator.Tree;

/// <summary>Something that is taken as data, though it may depend on a variable out of sight. The guard checks it at run time.</summary>
internal sealed record Doubt(SyntaxNode Syntax, Doubts Kind) : Node(Syntax)
{
    /// <summary>The member that is read, where that says more than the code.</summary>
    public string? Name { get; init; }

    public override Doubt? AsDoubt => this;
}

/// <summary>A virtual call that another assembly may answer. Only a symbolic one refuses the types that it does not know.</summary>
internal sealed record OpenCall(SyntaxNode Syntax, CallTarget Target) : Node(Syntax)
{
    public override Doubt? AsDoubt => Target.IsSymbolic ? null : new(Syntax, Doubts.UnseenCode) { Name = Target.Name };
}

/// <summary>A change to a collection, or to a member of an object.</summary>
/// <param name="Syntax">The change.</param>
/// <param name="Holder">What is changed.</param>
/// <param name="Value">What it holds afterwards.</param>
internal sealed record Write(SyntaxNode Syntax, AbstractValue Holder, AbstractValue Value) : Node(Syntax)
{
    public bool IsToMember { get; init; }

    /// <summary>Whether it only sets up an object that is being made.</summary>
    public bool IsInitial { get; init; }

    /// <summary>Whether it keeps what was worked out on first use.</summary>
    public bool IsMemo { get; init; }

    /// <summary>Whether it changes the struct that the code is a member of.</summary>
    public bool ChangesOwnStruct { get; init; }

    /// <summary>State that outlives the call may give another number the next time.</summary>
    public override Doubt? AsDoubt =>
        (IsToMember ? !IsInitial : Holder.Has(Taints.Stored | Taints.Model)) ? new Doubt(Syntax, Doubts.UnseenCode) : null;
}
