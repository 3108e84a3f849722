using EffOpt.Generator.Output;

namespace EffOpt.Generator.Reading;

/// <summary>What the signature of a marked member must be.</summary>
internal static class Signatures
{
    public static bool IsSound(ISymbol member) => !member.IsStatic && AdviceFor(member) is null;

    /// <summary>What to change, or null if the member can take its attribute.</summary>
    public static string? AdviceFor(ISymbol member)
    {
        bool isVariable = Attributes.Has(member, Attributes.Variable), isConstraint = Attributes.Has(member, Attributes.Constraint);
        ITypeSymbol? type = member.ValueType();
        return member switch
        {
            _ when Attributes.Of(member).Count() > 1 => "Give it only one of the attributes",
            IFieldSymbol { AssociatedSymbol: not null } or IMethodSymbol { AssociatedSymbol: not null } =>
                "Put the attribute on the property itself",
            IPropertySymbol { IsIndexer: true } or IMethodSymbol { Parameters.Length: > 0 } or IMethodSymbol { IsGenericMethod: true } =>
                "It must have no parameters, so return a sequence or call it from a member that has none",
            { CanBeReferencedByName: false } or not (IFieldSymbol or IPropertySymbol or IMethodSymbol) =>
                "Make it an ordinary property or method",
            IMethodSymbol when isVariable => "Make it a property or a field",
            IPropertySymbol { GetMethod: null } => "Give it a getter",
            IFieldSymbol when !isVariable => "Make it a property or a method, with '=>' and an expression",
            IPropertySymbol { GetMethod: { } getter } when !isVariable && getter.IsAutomatic() =>
                "Its value is stored, and not computed from the variables: write '=>' and an expression",
            _ when isVariable || type is null or IErrorTypeSymbol => null,
            _ when isConstraint => KindOf(type) is null ? "Make it a bool, or an IEnumerable<bool> for a family" : null,
            _ => type.IsNumber() ? null : "Make it a double, a decimal, an int or a long",
        };
    }

    /// <summary>Null for a type that no constraint may have.</summary>
    public static ConstraintKind? KindOf(ITypeSymbol type) => type.AsSequence()?.TypeArguments[0] switch
    {
        _ when type.IsBool() => ConstraintKind.Single,
        _ when type is IArrayTypeSymbol { Rank: > 1 } => null,
        var item when item.IsBool() => ConstraintKind.Family,
        INamedTypeSymbol { TypeArguments: [_, var condition] } item when condition.IsBool() && item.IsFramework() =>
            item.IsTupleType ? ConstraintKind.Pairs : item.Name == "KeyValuePair" ? ConstraintKind.Dictionary : null,
        _ => null,
    };
}
