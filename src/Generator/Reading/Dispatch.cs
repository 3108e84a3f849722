namespace EffOpt.Generator.Reading;

/// <summary>The code that a call of a method or accessor may run, given the type of its receiver.</summary>
internal sealed class Dispatch
{
    public Dispatch(CompilationContext context, IMethodSymbol method, ITypeSymbol? receiver)
    {
        Target = method;
        if (receiver is null || !(method.IsVirtual || method.IsAbstract || method.IsOverride))
            return;
        ITypeSymbol type = receiver is ITypeParameterSymbol parameter
            ? parameter.ConstraintTypes.FirstOrDefault(constraint => constraint.Extends(method.ContainingType)) ?? method.ContainingType
            : receiver;
        Receiver = type as INamedTypeSymbol;
        Target = ImplementationIn(type, method) ?? method;
        if (!type.IsSealed && !type.IsValueType && !Target.IsSealed)
        {
            IsOpen = type.TypeKind == TypeKind.Interface || (context.CanBeExtended(type) && context.CanBeExtended(Target));
            foreach (INamedTypeSymbol subtype in context.Subtypes(type).OrderByDescending(Depth)
                .Select(next => Closed(context, next, type)))
            {
                if (MayBe(context, subtype, type) && ImplementationIn(subtype, method) is { IsAbstract: false } code)
                    Cases.Add((subtype, code));
            }
        }

        Overrides = [.. Cases.Select(next => next.Code).Where(code => !code.OriginalDefinition.Is(Target.OriginalDefinition))
            .Distinct<IMethodSymbol>(SymbolEqualityComparer.Default)];
        if (Receiver is not null && !Target.IsAbstract)
            Cases.Add((Receiver, Target));
    }

    /// <summary>The class or interface that the receiver is known to be, if the member is virtual.</summary>
    public INamedTypeSymbol? Receiver { get; }

    /// <summary>What runs for an object of just the receiver's type.</summary>
    public IMethodSymbol Target { get; }

    /// <summary>What else runs for the other types in the source.</summary>
    public List<IMethodSymbol> Overrides { get; } = [];

    /// <summary>Each type that the receiver may have, with what runs for it. A class comes before its bases.</summary>
    public List<(INamedTypeSymbol Type, IMethodSymbol Code)> Cases { get; } = [];

    /// <summary>Whether another assembly can override it. A proxy can implement any interface.</summary>
    public bool IsOpen { get; }

    public bool IsExact => !IsOpen && Overrides.Count == 0 && !Target.IsAbstract;

    private static int Depth(INamedTypeSymbol type) => type.TypeKind == TypeKind.Interface ? 0 : type.SelfAndBases().Count();

    // Behind an IRule<Mix>, a 'Both<T> : IRule<T>' is a Both<Mix>.
    private static INamedTypeSymbol Closed(CompilationContext context, INamedTypeSymbol subtype, ITypeSymbol type)
    {
        if (subtype.Arity == 0 || subtype.ContainingType is { IsGenericType: true } || type is not INamedTypeSymbol known)
            return subtype;
        INamedTypeSymbol link =
            subtype.SelfAndBases().Concat(subtype.AllInterfaces).First(level => level.OriginalDefinition.Is(known.OriginalDefinition));
        List<ITypeSymbol> written = [.. link.TypeArguments];
        ITypeSymbol[] arguments = [.. subtype.TypeParameters
            .Select(parameter => known.TypeArguments.ElementAtOrDefault(written.FindIndex(parameter.Is)) is { } argument
                && Meets(context, argument, parameter) ? argument : null)
            .OfType<ITypeSymbol>()];
        return arguments.Length == subtype.Arity ? subtype.Construct(arguments) : subtype;
    }

    private static bool Meets(CompilationContext context, ITypeSymbol argument, ITypeParameterSymbol parameter) =>
        (!parameter.HasReferenceTypeConstraint || argument.IsReferenceType) && !parameter.HasValueTypeConstraint
            && !parameter.HasConstructorConstraint
        && parameter.ConstraintTypes.All(constraint => context.Compilation.HasImplicitConversion(argument, constraint));

    // An IRule<Mix> is never an IRule<Blend>.
    private static bool MayBe(CompilationContext context, INamedTypeSymbol subtype, ITypeSymbol type) => subtype.IsGenericType
        || type.SelfAndArguments().Any(inner => inner is ITypeParameterSymbol) || context.Compilation.HasImplicitConversion(subtype, type);

    private static IMethodSymbol? ImplementationIn(ITypeSymbol type, IMethodSymbol method)
    {
        ITypeSymbol[] typeArguments = [.. method.TypeArguments];
        if (method.ContainingType.TypeKind == TypeKind.Interface)
        {
            IMethodSymbol? mapped = type.AllInterfaces
                .SelectMany(contract => contract.GetMembers(method.Name))
                .Where(member => member.OriginalDefinition.Is(method.OriginalDefinition))
                .OrderByDescending(member => member.ContainingType.Is(method.ContainingType))
                .Select(type.FindImplementationForInterfaceMember)
                .OfType<IMethodSymbol>()
                .FirstOrDefault();
            if (mapped is null || mapped.ContainingType.TypeKind == TypeKind.Interface)
                return mapped is { IsGenericMethod: true } ? mapped.Construct(typeArguments) : mapped;
            method = mapped;
        }

        IMethodSymbol slot = Slot(method);
        IMethodSymbol? found = type.SelfAndBases().SelectMany(level => level.GetMembers(method.Name))
            .OfType<IMethodSymbol>().FirstOrDefault(candidate => Slot(candidate).Is(slot));
        return found is { IsGenericMethod: true } ? found.Construct(typeArguments) : found;
    }

    private static IMethodSymbol Slot(IMethodSymbol method) =>
        method.OverriddenMethod is { } earlier ? Slot(earlier) : method.OriginalDefinition;
}
