using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

/// <summary>A type whose values may depend on variables.</summary>
/// <param name="Type">The type in the user's code.</param>
/// <param name="IsNumber">Whether arithmetic applies to it, or else logic.</param>
/// <param name="Carrier">
/// The type that stands for it in lowered code once it depends on a variable, or null if it can carry a symbol itself. Wherever
/// such a value goes, declarations are retyped and data is converted to meet it.
/// </param>
internal sealed record ScalarKind(SpecialType Type, bool IsNumber, string? Carrier)
{
    private static readonly ScalarKind[] All =
    [
        new(SpecialType.System_Double, IsNumber: true, Carrier: null),
        new(SpecialType.System_Decimal, IsNumber: true, "double"),
        new(SpecialType.System_Int32, IsNumber: true, "double"),
        new(SpecialType.System_Int64, IsNumber: true, "double"),
        new(SpecialType.System_Boolean, IsNumber: false, Names.Condition),
    ];

    public bool IsWhole => Type is SpecialType.System_Int32 or SpecialType.System_Int64;

    public bool IsFractional => IsNumber && !IsWhole;

    public static ScalarKind? Of(ITypeSymbol? type)
    {
        SpecialType special = type.WithoutNullable()?.SpecialType ?? SpecialType.None;
        return special == SpecialType.None ? null : Array.Find(All, kind => kind.Type == special);
    }

    public bool RoundsTo(ScalarKind target) => IsFractional && target.IsWhole;
}
