using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

// What must be spelt otherwise in a lowered copy, though it means the same.

/// <summary>
/// Data on its way to a place that holds a carrier. It is converted, so that <c>var</c>, lambdas and arrays infer that type.
/// </summary>
internal sealed record CarrierConversion(SyntaxNode Syntax, AbstractValue Source, AbstractValue Target) : Node(Syntax)
{
    /// <summary>Whether the two are the items of sequences, and the syntax is that of the whole sequence.</summary>
    public bool IsOfItems { get; init; }

    public override bool IsSymbolic => Target.HasVariable && !Source.HasVariable;
}

/// <summary>A type that the user spelt out.</summary>
internal sealed record TypeMention(SyntaxNode Syntax, AbstractValue Value) : Node(Syntax)
{
    // A 'var' follows by itself, except that a selection's class would be too narrow for the other sequences that it is given.
    public override bool IsSymbolic => Syntax is not TypeSyntax { IsVar: true }
        ? Value.ChangesType
        : Value.IsFiltered && !Value.Type!.SelfAndArguments().Any(type => type.IsAnonymousType);
}

/// <summary>The name that a tuple or an anonymous object takes from an item, which a lowered item would no longer give.</summary>
internal sealed record InferredName(SyntaxNode Syntax, string Name) : Node(Syntax);

/// <summary><c>this</c> or <c>base</c>, in a copy that stands outside its type.</summary>
internal sealed record SelfMention(SyntaxNode Syntax) : Node(Syntax);

/// <summary>A bare name of a member, in a copy that stands outside its type.</summary>
internal sealed record BareMember(SyntaxNode Syntax, ISymbol Member) : Node(Syntax);

/// <summary>
/// A field, a getter or a captured parameter that is out of reach from a copy. With no receiver it is the copy's own object's.
/// </summary>
internal sealed record HiddenMember(SyntaxNode Syntax, ISymbol Member, ExpressionSyntax? Receiver) : Node(Syntax);
