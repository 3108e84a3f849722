namespace EffOpt.Generator.Tree;

/// <summary>A node of a <see cref="Body"/>: something that the code does, and that a later stage checks, folds or lowers.</summary>
/// <remarks>
/// Code that has no node is data or control flow, and is copied as it was written. A node holds abstract values, whose taints
/// are final only when the whole class has been analysed, so the analysis itself never asks whether one has a variable.
/// </remarks>
internal abstract record Node(SyntaxNode Syntax)
{
    /// <summary>Whether it has to do with a variable, so that it cannot run as it was written.</summary>
    public virtual bool IsSymbolic => false;

    /// <summary>How it may make data depend on a variable out of sight, if it may.</summary>
    public virtual Doubt? AsDoubt => null;
}

/// <summary>A node with a value. A statement's has no type.</summary>
internal abstract record Expression(IOperation Operation, AbstractValue Value) : Node(Operation.Syntax);

/// <summary>Code that stays as it was written, around any nodes inside it.</summary>
internal sealed record Verbatim(IOperation Operation, AbstractValue Value) : Expression(Operation, Value);
