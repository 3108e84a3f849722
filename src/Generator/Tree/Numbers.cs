using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

// Variables, and arithmetic on what may depend on them.

/// <summary>A read of a variable or of a collection of them. It has no name where a pattern reads it.</summary>
internal sealed record VariableRead(IOperation Operation, AbstractValue Value, VariableMember Variable, SimpleNameSyntax? Name)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => true;
}

/// <summary>A whole chain of <c>+</c> and <c>-</c>, which may be longer than the stack is deep.</summary>
internal sealed record Sum(IOperation Operation, AbstractValue Value, List<(Expression Term, bool IsSubtracted)> Terms)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Value.HasVariable;
}

/// <summary>Any other binary operator that gives a number.</summary>
internal sealed record Arithmetic(IOperation Operation, AbstractValue Value, BinaryOperatorKind Kind, Expression Left, Expression Right)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Left.Value.HasVariable || Right.Value.HasVariable;
}

/// <summary>Unary <c>+</c> or <c>-</c>.</summary>
internal sealed record Sign(IOperation Operation, AbstractValue Value, bool IsMinus, Expression Operand) : Expression(Operation, Value)
{
    public override bool IsSymbolic => Operand.Value.HasVariable;
}

/// <summary><c>target op= source</c>, or with no source <c>++</c> or <c>--</c>. The target's value is the one from before.</summary>
internal sealed record Update(IOperation Operation, AbstractValue Value, BinaryOperatorKind Kind, Expression Target, Expression? Source)
    : Expression(Operation, Value)
{
    public override bool IsSymbolic => Value.HasVariable;
}

/// <summary><c>Sum</c>, <c>Average</c> or <c>All</c> over items with this value.</summary>
internal sealed record Reduction(IInvocationOperation Invocation, string Name, AbstractValue Item) : Node(Invocation.Syntax)
{
    public override bool IsSymbolic => Item.HasVariable;

    public bool IsRedirectable => Invocation is { IsImplicit: false, Syntax: InvocationExpressionSyntax syntax }
        && CallSyntax.NameIn(syntax.Expression) is not null;
}

/// <summary>A scalar that is shown to code which was not followed, and so must have the value that C# would give it now.</summary>
internal sealed record Observed(SyntaxNode Syntax, AbstractValue Value) : Node(Syntax)
{
    public override bool IsSymbolic => Value.HasVariable;

    public override Doubt? AsDoubt => IsSymbolic ? new(Syntax, Doubts.UnseenCode) : null;
}
