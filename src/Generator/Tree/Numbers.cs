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

/// <summary><c>Sum</c>, <c>Count</c>, <c>Any</c> or the like, as a call or a property.</summary>
internal sealed record Reduction(IOperation Operation, string Name, AbstractValue Result) : Node(Operation.Syntax)
{
    public override bool IsSymbolic => Result.HasVariable;

    public bool IsRedirectable => !Operation.IsImplicit && CallSyntax.NameIn(CallSyntax.Split(Syntax).Head) is not null;
}

/// <summary>A scalar that is shown to code which was not followed, and so must have the value that C# would give it now.</summary>
internal sealed record Observed(SyntaxNode Syntax, AbstractValue Value) : Node(Syntax)
{
    public override bool IsSymbolic => Value.HasVariable;

    public override Doubt? AsDoubt => IsSymbolic ? new(Syntax, Doubts.UnseenCode) : null;
}
