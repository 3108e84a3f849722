namespace EffOpt.Generator.Tree;

// Straight-line code. Lowering leaves it as it is, and constant folding runs it.

internal sealed record Constant(IOperation Operation, AbstractValue Value) : Expression(Operation, Value);

/// <summary>A local or a parameter.</summary>
internal sealed record LocalRead(IOperation Operation, AbstractValue Value, ISymbol Local) : Expression(Operation, Value);

/// <summary>What has just its operand's value: a conversion that does not round, or a choice that a constant makes.</summary>
internal sealed record Identity(IOperation Operation, AbstractValue Value, Expression Operand) : Expression(Operation, Value);

internal sealed record Assignment(IOperation Operation, AbstractValue Value, ISymbol Local, Expression Source)
    : Expression(Operation, Value);

internal sealed record Block(IOperation Operation, List<Expression> Statements) : Expression(Operation, AbstractValue.Nothing());

internal sealed record Return(IOperation Operation, Expression Result) : Expression(Operation, AbstractValue.Nothing());
