namespace EffOpt.Generator.Reading;

/// <summary>Recognises the three attributes.</summary>
internal static class Attributes
{
    public const string Variable = "VariableAttribute", Constraint = "ConstraintAttribute", Objective = "ObjectiveAttribute";

    public static IEnumerable<string> MetadataNames => ["EffOpt." + Variable, "EffOpt." + Constraint, "EffOpt." + Objective];

    public static IEnumerable<AttributeData> Of(ISymbol symbol) => symbol.GetAttributes().Where(attribute => attribute.AttributeClass is
    {
        Name: Variable or Constraint or Objective,
        ContainingType: null,
        ContainingNamespace: { Name: "EffOpt", ContainingNamespace.IsGlobalNamespace: true },
    });

    public static bool Has(ISymbol symbol, string mark) => Of(symbol).Any(attribute => attribute.AttributeClass!.Name == mark);

    public static bool IsMarked(ISymbol symbol) => Of(symbol).Any();

    /// <summary>The first declaration with an attribute among those that a member overrides.</summary>
    public static ISymbol? MarkedBase(ISymbol member) =>
        member.Overridden() is { } earlier ? MarkedBase(earlier) ?? (IsMarked(earlier) ? earlier : null) : null;

    public static SyntaxNode? SyntaxOf(ISymbol member) => Of(member).First().ApplicationSyntaxReference?.GetSyntax();

    /// <summary>A named argument that is a string, or null.</summary>
    public static string? Text(this AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value
            is { Kind: not TypedConstantKind.Array, Value: string text } ? text : null;

    public static T? Named<T>(this AttributeData attribute, string name)
        where T : struct =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value
            is { Kind: not TypedConstantKind.Array, Value: T value } ? value : null;
}
