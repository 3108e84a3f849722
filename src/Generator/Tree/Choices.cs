using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

// Choices between values, kinks, and sequences that are filtered on variables.

/// <summary>One alternative's test: a pattern or a constant, a condition, both or neither.</summary>
/// <param name="Label">The pattern, or the constant of a <c>case</c>.</param>
/// <param name="Guard">The condition.</param>
internal sealed record Case(IOperation? Label, Expression? Guard)
{
    /// <summary>The parts of the label that compare a number or a bool.</summary>
    public Dictionary<IOperation, AbstractValue> Compared { get; } = [];

    /// <summary>The variables that property patterns in the label read.</summary>
    public Dictionary<IOperation, VariableRead> Read { get; } = [];
}

/// <summary>A <c>?:</c> or a <c>switch</c> expression that gives a number or a bool.</summary>
internal sealed record ValueChoice(
    IOperation Operation, AbstractValue Value, FlowNode Gate, Expression? Tested, List<(Case Case, Expression Value)> Arms)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Gate.HasVariable;
}

/// <summary>
/// A call of <c>Abs</c>, <c>Max</c>, <c>Min</c> or <c>Clamp</c>, or a conversion by a method. With no operands it is a delegate.
/// </summary>
/// <param name="Operation">The call.</param>
/// <param name="Value">What it gives.</param>
/// <param name="Name">The method of the runtime's that stands for it, or null if it gives its operand.</param>
/// <param name="Operands">Its arguments, in the parameters' order.</param>
internal sealed record Kink(IOperation Operation, AbstractValue Value, string? Name, List<Expression> Operands)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Value.HasVariable;
}

/// <summary>A LINQ method that passes on which plans select each item.</summary>
internal sealed record SelectionStep(IInvocationOperation Invocation, AbstractValue Result) : Node(Invocation.Syntax)
{
    public override bool IsSymbolic => Result.IsFiltered;

    public bool IsRedirectable => Invocation.IsImplicit || CallSyntax.ReducedReceiver(Invocation) is not null;
}

/// <summary>A collection expression that only copies a sequence, as <c>ToList</c> does.</summary>
internal sealed record SelectionCopy(SyntaxNode Syntax, SyntaxNode Source, AbstractValue Result) : Node(Syntax)
{
    public override bool IsSymbolic => Result.IsFiltered;
}

/// <summary>What a query expression starts from, which decides the methods that all its clauses bind to.</summary>
internal sealed record QuerySource(SyntaxNode Syntax, List<SelectionStep> Steps) : Node(Syntax)
{
    public override bool IsSymbolic => Steps.Exists(step => step.IsSymbolic);
}

/// <summary>Locals that are declared together, and may have to take different types.</summary>
internal sealed record JointDeclaration(LocalDeclarationStatementSyntax Statement, List<AbstractValue> Locals) : Node(Statement)
{
    public override bool IsSymbolic => Locals.Exists(local => local.ChangesType);
}
