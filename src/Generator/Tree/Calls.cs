using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

// Calls into the user's own code.

/// <summary>What runs for one type of receiver: a body, the read of a variable, or with neither, data.</summary>
/// <param name="Type">The receiver's type, or null if generated code cannot name it or the call is not virtual.</param>
/// <param name="Method">The method or getter, as a member of that type.</param>
/// <param name="Body">Its code.</param>
/// <param name="Variable">The variable that it gives.</param>
internal sealed record Implementation(INamedTypeSymbol? Type, IMethodSymbol Method, Body? Body, VariableMember? Variable = null)
{
    public bool IsSymbolic => Variable is not null || Body is { IsSymbolic: true };
}

/// <summary>All that a call may run.</summary>
/// <param name="Method">The method or getter as the call names it.</param>
/// <param name="Parameters">Where the arguments go.</param>
/// <param name="Result">What comes back.</param>
/// <param name="Implementations">One, or for a virtual call one for each type in the source, the most derived first.</param>
/// <param name="Receiver">The type of the receiver of a virtual call, and otherwise null.</param>
internal sealed record CallTarget(
    IMethodSymbol Method, AbstractValue[] Parameters, AbstractValue Result, List<Implementation> Implementations, ITypeSymbol? Receiver)
{
    /// <summary>The code that surely runs, unless the call is virtual.</summary>
    public Body? Exact => Receiver is null ? Implementations[0].Body : null;

    public string Name => (Method.AssociatedSymbol ?? Method).Name;

    /// <summary>Whether a function that picks the implementation can name the types of the call, should it need one.</summary>
    public bool CanDispatch =>
        Receiver is null || !Method.Parameters.Select(parameter => parameter.Type).Append(Method.ReturnType).Append(Receiver)
        .SelectMany(Symbols.SelfAndArguments)
        .Any(type => type.IsAnonymousType || type is ITypeParameterSymbol { DeclaringMethod.MethodKind: MethodKind.LocalFunction });

    /// <summary>
    /// A virtual call that is given a variable is symbolic whatever its implementations do, as an unknown one must not run.
    /// </summary>
    public bool IsSymbolic => Implementations.Exists(implementation => implementation.IsSymbolic)
        || (Exact is null && (Result.HasVariable || Parameters.Any(parameter => parameter.HasVariable)));
}

/// <summary>A mention of a method or a getter, which lowering may turn to a lowered copy.</summary>
internal abstract record Mention(IOperation Operation, AbstractValue Value, CallTarget Target, IOperation? Instance)
    : Expression(Operation, Value)
{
    /// <summary>
    /// Whether it goes to a copy though it reads no variable, as the original is out of reach from where the caller's copy is.
    /// </summary>
    public bool IsForced { get; set; }

    /// <summary>Whether it is written in a form that can be turned to another method.</summary>
    public abstract bool IsRedirectable { get; }

    /// <summary>Whether the lowered call takes the receiver as an argument.</summary>
    public bool PassesReceiver =>
        Target.Exact is not { Method: { } method } || !Placement.IsInPlace(method) || CallSyntax.ReducedReceiver(Operation) is not null;

    public override bool IsSymbolic => IsForced || Target.IsSymbolic;
}

/// <summary>A call of a method or a getter. An argument that is passed by reference has no expression.</summary>
internal sealed record Call(
    IOperation Operation, AbstractValue Value, CallTarget Target, IOperation? Instance, List<(int Ordinal, Expression? Value)> Arguments)
    : Mention(Operation, Value, Target, Instance)
{
    public override bool IsRedirectable => !Operation.IsImplicit && CallSyntax.Split(Syntax) is var (head, list)
        && (CallSyntax.NameIn(head) is not null || list is BracketedArgumentListSyntax);
}

/// <summary>A method as a delegate, whose value this has.</summary>
internal sealed record MethodGroup(IOperation Operation, AbstractValue Value, CallTarget Target, IOperation? Instance)
    : Mention(Operation, Value, Target, Instance)
{
    /// <summary>Whether it has a receiver that must be evaluated now and kept.</summary>
    public bool BindsReceiver => Instance is not (null or IInstanceReferenceOperation);

    public override bool IsRedirectable => CallSyntax.NameIn(Syntax) is not null && !CallSyntax.IsConditional(Syntax)
        && Target.Method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && !(BindsReceiver && Value.SelfAndParts.Any(position => position.Type!.IsAnonymousType));
}

/// <summary>A <c>?.</c>, which must be spelt out as a test if a call that hangs from it takes its receiver as an argument.</summary>
internal sealed record NullConditional(IOperation Operation, AbstractValue Value, List<Call> Calls) : Expression(Operation, Value)
{
    public override bool IsSymbolic => Calls.Exists(call => call.IsSymbolic && call.PassesReceiver);

    public bool CanBeSpeltOut => Value.Type is { SpecialType: not SpecialType.System_Void }
        && !Value.SelfAndParts.Any(position => position.Type!.IsAnonymousType);
}
