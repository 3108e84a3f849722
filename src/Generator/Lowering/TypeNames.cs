using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>
/// The types that values have in lowered code, where a scalar that depends on a variable may have a carrier in its place.
/// </summary>
internal static class TypeNames
{
    public static bool CanName(ITypeSymbol type) => !type.SelfAndArguments().Any(inner => inner.IsAnonymousType);

    /// <summary>The type of a parameter or a result, which stays as it was declared unless it has to change.</summary>
    public static string Of(AbstractValue value, ITypeSymbol declared) =>
        value.ChangesType && value.Parameter is null ? Of(value) : declared.FullName();

    public static string Of(AbstractValue value)
    {
        if (value.Parameter is not null)
            return value.Parameter.FullName();
        if (!value.ChangesType)
            return value.Type!.FullName();
        string[] parts = [.. value.Parts.Select(part => part.Type?.SpecialType == SpecialType.System_Void ? "" : Of(part))];
        string name = value.Type.WithoutNullable() switch
        {
            _ when value.HasCarrier => value.Scalar!.Carrier!,
            _ when value.BecomesSequence => $"global::System.Collections.Generic.IEnumerable<{parts[0]}>",
            IArrayTypeSymbol array => Array(parts[0], array),
            INamedTypeSymbol { IsTupleType: true } tuple => $"({string.Join(", ", tuple.TupleElements.Zip(parts, Named))})",
            _ when value.IsDelegate => parts[^1] == ""
                ? $"global::System.Action<{string.Join(", ", parts.Take(parts.Length - 1))}>"
                : $"global::System.Func<{string.Join(", ", parts)}>",
            var generic => $"global::{generic!.ContainingNamespace.ToDisplayString()}.{generic.Name}<{string.Join(", ", parts)}>",
        };
        return value.Type.WithoutNullable().Is(value.Type) ? name : name + "?";
    }

    /// <summary>Data as a double. Only a decimal does not become one by itself.</summary>
    public static string DataAsDouble(string text, IOperation data) =>
        data.Type.WithoutNullable()?.SpecialType != SpecialType.System_Decimal || data.WrittenType().IsInteger()
            ? text
            : $"(double{(data.Type.WithoutNullable().Is(data.Type) ? "" : "?")})({text})";

    // An array's own brackets come before those of its items.
    private static string Array(string item, IArrayTypeSymbol array) =>
        item.Insert(array.ElementType is IArrayTypeSymbol ? item.IndexOf('[') : item.Length, $"[{new string(',', array.Rank - 1)}]");

    private static string Named(IFieldSymbol element, string type) =>
        element.IsExplicitlyNamedTupleElement ? $"{type} {Names.Escape(element.Name)}" : type;
}
