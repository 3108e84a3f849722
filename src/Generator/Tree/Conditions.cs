namespace EffOpt.Generator.Tree;

// Comparisons, and logic on what may depend on variables.

internal sealed record Comparison(IOperation Operation, AbstractValue Value, BinaryOperatorKind Kind, Expression Left, Expression Right)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Left.Value.HasVariable || Right.Value.HasVariable;
}

/// <summary>An <c>is</c> with a pattern.</summary>
internal sealed record PatternTest(IOperation Operation, AbstractValue Value, Expression Tested, Case Case) : Expression(Operation, Value)
{
    /// <summary>The closed range that it matches, if it matches one.</summary>
    public (double Min, double Max)? Limits { get; init; }

    /// <summary>A part that leaves its limit out.</summary>
    public IRelationalPatternOperation? StrictPart { get; init; }

    public override bool IsSymbolic => Case.Compared.Values.Any(value => value.HasVariable);
}

internal enum Connective
{
    And,
    Or,

    /// <summary>Negation, <c>^</c>, <c>==</c> or <c>!=</c>.</summary>
    Other,
}

/// <summary>An operator on bools that evaluates all of its operands.</summary>
internal sealed record Logic(IOperation Operation, AbstractValue Value, Connective Kind, List<Expression> Operands)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Operands.Exists(operand => operand.Value.HasVariable);
}

/// <summary>A whole run of <c>&amp;&amp;</c> or of <c>||</c>.</summary>
internal sealed record ShortCircuit(IOperation Operation, AbstractValue Value, bool IsOr, List<Expression> Operands)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Value.HasVariable;
}

/// <summary>A test of two records with variables for equality.</summary>
internal sealed record RecordEquality(SyntaxNode Syntax, INamedTypeSymbol Record, SyntaxNode Left, SyntaxNode Right, bool IsNegated)
    : Node(Syntax)
{
    public override bool IsSymbolic => true;
}

/// <summary>A call into .NET that compares records with variables, and can be told how.</summary>
internal sealed record RecordSearch(InvocationExpressionSyntax Invocation, INamedTypeSymbol Record, bool IsIndexOf) : Node(Invocation)
{
    public override bool IsSymbolic => true;
}
