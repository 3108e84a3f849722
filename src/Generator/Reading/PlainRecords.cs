using System.Runtime.CompilerServices;

namespace EffOpt.Generator.Reading;

/// <summary>Positional records that only store what they are given, and so can carry expressions as a tuple does.</summary>
internal static class PlainRecords
{
    private static readonly ConditionalWeakTable<ITypeSymbol, IPropertySymbol[]> Known = new();

    /// <summary>Its positional doubles, or none if it is no such record.</summary>
    public static IPropertySymbol[] NumbersOf(ITypeSymbol? type) =>
        type.WithoutNullable() is INamedTypeSymbol { IsRecord: true, IsGenericType: false } record ? Known.GetValue(record, Find) : [];

    /// <summary>The position of the double that a property gives or a constructor's parameter sets, or −1.</summary>
    public static int IndexOf(ISymbol member) =>
        Array.FindIndex(NumbersOf(member.ContainingType), number => member.Locations is [var place] && place.Equals(number.Locations[0]));

    private static IPropertySymbol[] Find(ITypeSymbol record)
    {
        bool isPlain = record.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
            && (record.IsReferenceType || record.IsReadOnly) && !record.IsAbstract
            && record.GetMembers().All(member => !Attributes.IsMarked(member))
            && record.DeclaringSyntaxReferences
                .All(part => part.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Members.All(OnlyComputes));
        return isPlain
            ? [.. record.GetMembers().OfType<IPropertySymbol>()
                .Where(property =>
                    property.Type.IsDouble() && property.DeclaringSyntaxReferences is [var only] && only.GetSyntax() is ParameterSyntax)]
            : [];
    }

    // Anything else could keep a parameter elsewhere, or be run by code that does not name it.
    private static bool OnlyComputes(MemberDeclarationSyntax member) =>
        member.Modifiers.Any(SyntaxKind.StaticKeyword) || member.Modifiers.Any(SyntaxKind.ConstKeyword)
        || (member is MethodDeclarationSyntax or PropertyDeclarationSyntax { ExpressionBody: not null }
            && !member.Modifiers.Any(SyntaxKind.VirtualKeyword));
}
