namespace EffOpt.Generator.Reading;

/// <summary>Where the lowered copy of a method can stand.</summary>
/// <remarks>
/// It goes inside the type that declares the original, where private members are in reach. If that type is not partial,
/// it goes beside it as a static method, with the receiver as a parameter.
/// </remarks>
internal static class Placement
{
    public static bool IsInPlace(IMethodSymbol method) =>
        method.ContainingType.IsExtensible() && method.ContainingType.TypeKind != TypeKind.Interface;

    /// <summary>The types around the original that its copy is not inside, innermost first.</summary>
    public static List<INamedTypeSymbol> LeftBehind(IMethodSymbol method) => IsInPlace(method)
        ? []
        : [method.ContainingType, .. method.ContainingType.ContainingType.SelfAndContainers().TakeWhile(type => !type.IsExtensible())];

    public static bool TakesOuterTypeParameters(IMethodSymbol method) => LeftBehind(method).Any(type => type.Arity > 0);

    /// <summary>The user's type that the copy is inside, if any.</summary>
    public static INamedTypeSymbol? Host(IMethodSymbol method) =>
        method.ContainingType.SelfAndContainers().Skip(LeftBehind(method).Count).FirstOrDefault();
}
