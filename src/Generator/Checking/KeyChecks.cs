using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Checking;

/// <summary>Checks that a collection's Key names data by which its objects can be told apart.</summary>
internal static class KeyChecks
{
    public static DiagnosticInfo? Check(CompilationContext context, VariableMember variable) =>
        variable is { KeyName: { } name, Item: not IErrorTypeSymbol } && Signatures.IsSound(variable.Symbol)
        && AdviceFor(context, variable) is { } advice
            ? DiagnosticInfo.At(Rules.BadKey, variable.Symbol, name, advice)
            : null;

    private static string? AdviceFor(CompilationContext context, VariableMember variable)
    {
        if (variable.Kind != VariableKind.Parts || variable.Depth == 0)
            return "Only a collection of objects has one. To name numbers, keep them in a dictionary";
        if (variable.Levels[^1].AsSequence()?.TypeArguments[0].Name == "KeyValuePair")
            return "A dictionary names its items by its own keys, so remove Key";
        context.Note(variable.Item);
        if (variable.Key is not { } key)
            return $"'{variable.Item.Name}' has no such property or field. Name one with nameof, which may give a tuple of several";
        context.Note(key.ValueType());
        ISymbol? reader = key is IPropertySymbol property ? property.SelfOrInheritedGetter() : key;
        if (key.IsStatic || reader is null || !context.IsAccessible(reader, variable.Symbol.ContainingType)
            || reader.DeclaredAccessibility is Accessibility.Protected or Accessibility.ProtectedAndInternal)
        {
            return "Make it an instance member with a public or internal getter";
        }

        if (ReadsVariable(context, key, new HashSet<ISymbol>(SymbolEqualityComparer.Default)))
            return "It changes with the variables, so name a member that is data";
        return HasText(context, key.ValueType()!)
            ? null
            : "Its type cannot be written in a name. Use a string, a number, an enum, a Guid, a date, a tuple of those, "
                + "or a type with no variables that overrides ToString";
    }

    private static bool ReadsVariable(CompilationContext context, ISymbol member, HashSet<ISymbol> seen)
    {
        if (member.ContainingType is not { } owner || !seen.Add(member))
            return false;
        if (context.NumbersOf(member) is not null || context.Of(owner).Derived.ContainsKey(member.OriginalDefinition))
            return true;
        return member.Getter() is { } method && context.IsOwn(method) && method.Code() is { } code
            && context.OperationOf(code).DescendantsAndSelf()
                .Select(operation => (operation as IMemberReferenceOperation)?.Member ?? (operation as IInvocationOperation)?.TargetMethod)
                .Any(read => read is not null && ReadsVariable(context, read, seen));
    }

    private static bool HasText(CompilationContext context, ITypeSymbol type) => type.WithoutNullable()! switch
    {
        IErrorTypeSymbol or ITypeParameterSymbol or { TypeKind: TypeKind.Enum } => true,
        INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.All(item => HasText(context, item.Type)),
        INamedTypeSymbol { IsRefLikeType: false } named => context.Lineage(named).Count == 0 && named.SelfAndBases()
            .Where(level => level.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
            .Any(level => level.GetMembers(nameof(ToString)).Any(method => method.IsOverride)),
        _ => false,
    };
}
