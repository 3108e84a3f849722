using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

/// <summary>
/// A value's type with a <see cref="FlowNode"/> at each position, so that in a <c>Dictionary&lt;double, double&gt;</c> the
/// keys can be data while the values are variables.
/// </summary>
/// <remarks>
/// Its parts are an array's item, a tuple's or anonymous object's members, a delegate's parameters and then its result,
/// a .NET generic type's arguments, or a plain record's doubles. The user's other types have none: nothing that depends on
/// a variable may enter one.
/// </remarks>
internal sealed class AbstractValue
{
    // A delegate type can mention itself.
    private const int Deepest = 12;

    private AbstractValue(ITypeSymbol? type, AbstractValue[] parts)
    {
        Type = type;
        Parts = parts;
        Scalar = ScalarKind.Of(type);
        HoldsScalar = IsScalar || parts.Any(part => part.HoldsScalar);
    }

    public ITypeSymbol? Type { get; }

    /// <summary>The type parameter by which the code names its type, if it does.</summary>
    public ITypeParameterSymbol? Parameter { get; private init; }

    public FlowNode Flow { get; } = new();

    public AbstractValue[] Parts { get; }

    public ScalarKind? Scalar { get; }

    public bool IsScalar => Scalar is not null;

    /// <summary>Whether it is a number or a bool that cannot be null.</summary>
    public bool IsPlainScalar => IsScalar && Type.WithoutNullable().Is(Type);

    /// <summary>Whether a variable may choose between such values. A type parameter could not take the type of the choice.</summary>
    public bool CanBeChosen => IsPlainScalar && Parameter is null;

    public bool IsNumber => Scalar is { IsNumber: true };

    public bool IsTruth => Scalar is { IsNumber: false };

    public bool HasCarrier => Scalar?.Carrier is not null;

    public bool IsDelegate => Type?.TypeKind == TypeKind.Delegate;

    public bool IsTuple => Type.WithoutNullable() is { IsTupleType: true };

    /// <summary>Whether it has a position that might depend on a variable.</summary>
    public bool HoldsScalar { get; }

    /// <summary>Whether it has a position that would take another type if it did.</summary>
    public bool HoldsCarrier => HasCarrier || Parts.Any(part => part.HoldsCarrier);

    public bool HasVariable => IsScalar ? Has(Taints.Variable) : IsFiltered || Parts.Any(part => part.HasVariable);

    public bool IsFiltered => Parts.Length > 0 && Has(Taints.Filtered);

    /// <summary>Whether it is a list or an array that is filtered on variables, and so can only be a sequence in lowered code.</summary>
    public bool BecomesSequence => IsFiltered && Type is not { Name: "IEnumerable" or "IGrouping" };

    /// <summary>Whether its type is another in lowered code.</summary>
    public bool ChangesType => HasCarrier ? HasVariable : BecomesSequence || Parts.Any(part => part.ChangesType);

    public IEnumerable<AbstractValue> SelfAndParts => Parts.SelectMany(part => part.SelfAndParts).Prepend(this);

    /// <summary>The positions that are objects or collections.</summary>
    public IEnumerable<AbstractValue> Holders => SelfAndParts.Where(position => !position.IsScalar);

    /// <summary>Its items, if it is a sequence whose items can be followed.</summary>
    public AbstractValue? Item => (Type is IArrayTypeSymbol || IsSpan(Type) ? this : As(Type?.AsSequence()))?.Parts.FirstOrDefault();

    /// <summary>A value of no type, which nothing can be stored in.</summary>
    public static AbstractValue Nothing() => Of(null);

    /// <summary>Fresh nodes for a type, but where it mentions a type parameter, whatever <paramref name="bind"/> gives.</summary>
    public static AbstractValue Of(ITypeSymbol? type, Func<ITypeParameterSymbol, AbstractValue?>? bind = null, int depth = 0)
    {
        if (type.WithoutNullable() is ITypeParameterSymbol parameter && bind?.Invoke(parameter) is { } bound)
            return bound;
        return new(type, depth > Deepest ? [] : [.. PartTypes(type.WithoutNullable()).Select(part => Of(part, bind, depth + 1))]);
    }

    public static AbstractValue Around(ITypeSymbol? type, IEnumerable<AbstractValue> parts) => new(type, [.. parts]);

    public static bool IsSpan(ITypeSymbol? type) =>
        type is { Name: "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory" or "ArraySegment" } && type.IsFramework();

    /// <summary>Whether this position itself has any of the taints.</summary>
    public bool Has(Taints taints) => (Flow.Taints & taints) != 0;

    public void FlowTo(AbstractValue target) => Flow.FlowTo(target.Flow);

    /// <summary>Uses a condition to decide something, which then depends on a variable if the condition does.</summary>
    public void Steer(FlowNode target)
    {
        Flow.MarkDeciding();
        Flow.Steer(target);
    }

    /// <summary>A like value with fresh nodes, for a mention of the type parameter that stands for this one.</summary>
    public AbstractValue CopyFor(ITypeParameterSymbol? parameter) =>
        new(Type, [.. Parts.Select(part => part.CopyFor(null))]) { Parameter = parameter };

    /// <summary>The same value seen as a base type or an interface, sharing its nodes, or null if it is no such thing.</summary>
    public AbstractValue? As(ITypeSymbol? target)
    {
        ITypeSymbol? type = Type.WithoutNullable();
        target = target.WithoutNullable();
        if (type is null || target is null || Parts.Length == 0)
            return null;
        if (type is IArrayTypeSymbol || (IsSpan(type) && IsSpan(target)))
            return PartTypes(target).Count() == 1 ? this : null;
        if (type.OriginalDefinition.Is(target.OriginalDefinition) || (type.IsAnonymousType && target.IsAnonymousType)
            || (IsTuple && target.IsTupleType) || (IsDelegate && target.TypeKind == TypeKind.Delegate))
            return this;
        if (IsDelegate
            || type.OriginalDefinition is not INamedTypeSymbol { IsAnonymousType: false, IsTupleType: false, IsRecord: false } definition)
        {
            return null;
        }

        INamedTypeSymbol? ancestor = definition.SelfAndBases().Concat(definition.AllInterfaces)
            .FirstOrDefault(level => level.OriginalDefinition.Is(target.OriginalDefinition));
        return ancestor is null ? null : Of(ancestor, parameter => PartFor(definition, parameter));
    }

    /// <summary>The part that stands for one of <paramref name="definition"/>'s type parameters.</summary>
    public AbstractValue? PartFor(INamedTypeSymbol definition, ITypeParameterSymbol parameter) =>
        Parts.ElementAtOrDefault(definition.AllTypeArguments().ToList().FindIndex(parameter.Is));

    private static IEnumerable<ITypeSymbol> PartTypes(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Select(element => element.Type),
        INamedTypeSymbol { IsAnonymousType: true } anonymous =>
            anonymous.GetMembers().OfType<IPropertySymbol>().Select(member => member.Type),
        INamedTypeSymbol { DelegateInvokeMethod: { } invoke } =>
            [.. invoke.Parameters.Select(parameter => parameter.Type), invoke.ReturnType],
        INamedTypeSymbol named when named.IsFramework() => named.AllTypeArguments(),
        _ => PlainRecords.NumbersOf(type).Select(number => number.Type),
    };
}
