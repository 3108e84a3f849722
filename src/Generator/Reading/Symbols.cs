using System.Collections.Immutable;
using System.Globalization;

namespace EffOpt.Generator.Reading;

/// <summary>Plain questions about symbols.</summary>
internal static class Symbols
{
    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static ImmutableArray<T> OrEmpty<T>(this ImmutableArray<T>? items) => items ?? ImmutableArray<T>.Empty;

    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>A few digits that tell apart types of one name, the same in every build.</summary>
    public static string Fingerprint(this ITypeSymbol type) =>
        type.FullName().Aggregate(2166136261, (hash, letter) => unchecked((hash ^ letter) * 16777619))
            .ToString("x8", CultureInfo.InvariantCulture);

    /// <summary>Whether it is part of .NET, whose behaviour is known without its source.</summary>
    public static bool IsFramework(this ISymbol symbol)
    {
        INamespaceSymbol? space = symbol.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
            space = space.ContainingNamespace;
        return space?.Name == "System"
            && (symbol is INamedTypeSymbol { IsTupleType: true } || symbol.OriginalDefinition.DeclaringSyntaxReferences.IsEmpty);
    }

    public static bool IsVisibleOutside(this ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && symbol.ContainingType?.IsVisibleOutside() != false;

    public static bool IsDeclaredIn(this ISymbol symbol, SyntaxNode node) =>
        symbol.Locations.All(place => place.SourceTree == node.SyntaxTree && node.Span.Contains(place.SourceSpan));

    public static bool IsPartial(this INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.All(part =>
            part.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword));

    /// <summary>Whether another file can add members to it.</summary>
    public static bool IsExtensible(this INamedTypeSymbol type) =>
        type.SelfAndContainers().All(level => level.IsPartial() && !level.IsFileLocal);

    public static IEnumerable<INamedTypeSymbol> SelfAndContainers(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.ContainingType)
            yield return type;
    }

    public static IEnumerable<INamedTypeSymbol> SelfAndBases(this ITypeSymbol? type)
    {
        for (var level = type as INamedTypeSymbol; level is not null; level = level.BaseType)
            yield return level;
    }

    /// <summary>Whether it is, derives from or implements some construction of <paramref name="ancestor"/>.</summary>
    public static bool Extends(this ITypeSymbol type, ITypeSymbol ancestor) =>
        type.SelfAndBases().Concat(type.AllInterfaces).Any(level => level.OriginalDefinition.Is(ancestor.OriginalDefinition));

    /// <summary>Its type arguments, after those of the types around it.</summary>
    public static IEnumerable<ITypeSymbol> AllTypeArguments(this INamedTypeSymbol type) =>
        type.SelfAndContainers().Reverse().SelectMany(level => level.TypeArguments);

    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    public static bool IsDouble(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;

    public static bool IsBool(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    /// <summary>Whether an objective may have this type. A variable may too, or be a bool.</summary>
    public static bool IsNumber(this ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Double or SpecialType.System_Decimal or SpecialType.System_Int32
            or SpecialType.System_Int64;

    public static bool IsInteger(this ITypeSymbol? type) =>
        type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    /// <summary>The generic enumerable that it is or implements.</summary>
    public static INamedTypeSymbol? AsSequence(this ITypeSymbol type) => type.SelfAndBases().Take(1).Concat(type.AllInterfaces)
        .FirstOrDefault(level => level.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T);

    public static ITypeSymbol? ValueType(this ISymbol member) => member switch
    {
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        IMethodSymbol method => method.ReturnType,
        IParameterSymbol parameter => parameter.Type,
        ILocalSymbol local => local.Type,
        IEventSymbol handler => handler.Type,
        _ => null,
    };

    /// <summary>The syntax that declares its code: for a partial member, the implementing half.</summary>
    public static SyntaxNode? Declaration(this IMethodSymbol method) =>
        (method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition)
            .DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    /// <summary>Whether it is an <c>extension(...)</c> block, which the oldest supported compiler has no name for.</summary>
    public static bool IsExtensionBlock(this INamedTypeSymbol type) => type.TypeKind.ToString() == "Extension";

    /// <summary>The block or arrow clause of a method or accessor, if it has one.</summary>
    public static SyntaxNode? Code(this IMethodSymbol method) => method.Declaration() switch
    {
        BaseMethodDeclarationSyntax declaration => (SyntaxNode?)declaration.Body ?? declaration.ExpressionBody,
        AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
        LocalFunctionStatementSyntax function => (SyntaxNode?)function.Body ?? function.ExpressionBody,
        ArrowExpressionClauseSyntax arrow => arrow,
        _ => null,
    };

    /// <summary>Whether the accessor does nothing but load or store a hidden field.</summary>
    public static bool IsAutomatic(this IMethodSymbol accessor) => accessor.Declaration() switch
    {
        _ when accessor.IsAbstract || accessor.IsExtern || accessor.AssociatedSymbol is not IPropertySymbol => false,
        null => accessor.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute"),
        AccessorDeclarationSyntax { Parent.Parent: BasePropertyDeclarationSyntax property }
            when property.Modifiers.Any(SyntaxKind.PartialKeyword) => false,
        _ => accessor.Code() is null,
    };

    /// <summary>An override may declare only the other accessor.</summary>
    public static IMethodSymbol? SelfOrInheritedGetter(this IPropertySymbol property) =>
        property.GetMethod ?? property.OverriddenProperty?.SelfOrInheritedGetter();

    /// <summary>The code that gives a member's value: a method itself, or a property's getter.</summary>
    public static IMethodSymbol? Getter(this ISymbol member) => member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod;

    public static string Keyword(this Accessibility accessibility) =>
        accessibility == Accessibility.NotApplicable ? "private" : SyntaxFacts.GetText(accessibility);

    /// <summary>The type and every type that is named inside it.</summary>
    public static IEnumerable<ITypeSymbol> SelfAndArguments(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.SelfAndArguments().Prepend(type),
        INamedTypeSymbol named => named.AllTypeArguments().SelectMany(SelfAndArguments).Prepend(type),
        _ => [type],
    };

    /// <summary>Each type parameter of a method and of the types around it, with what stands for it.</summary>
    public static IEnumerable<(ITypeParameterSymbol Parameter, ITypeSymbol Argument)> TypeBindings(this IMethodSymbol method)
    {
        IMethodSymbol definition = method.OriginalDefinition;
        return definition.ContainingType.AllTypeArguments().Concat(definition.TypeArguments)
            .Zip(method.ContainingType.AllTypeArguments().Concat(method.TypeArguments), (parameter, argument) => (parameter, argument))
            .Where(pair => pair.parameter is ITypeParameterSymbol)
            .Select(pair => ((ITypeParameterSymbol)pair.parameter, pair.argument));
    }

    /// <summary>Whether it is the parameter of a constructor, which a member can name only if that is the primary one.</summary>
    public static bool IsOfConstructor(this ISymbol symbol) =>
        symbol is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } };

    public static IEnumerable<IParameterSymbol> PrimaryParameters(this INamedTypeSymbol type) => type.InstanceConstructors
        .Where(constructor => constructor.Declaration() is TypeDeclarationSyntax).SelectMany(constructor => constructor.Parameters);

    public static ISymbol? Overridden(this ISymbol member) =>
        (ISymbol?)(member as IPropertySymbol)?.OverriddenProperty ?? (member as IMethodSymbol)?.OverriddenMethod;

    /// <summary>A name for a member that stays the same from one compilation to the next.</summary>
    public static string Key(this ISymbol member) => $"{member.ContainingType.OriginalDefinition.FullName()} {member.Kind} {member.Name}";
}
