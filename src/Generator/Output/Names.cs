namespace EffOpt.Generator.Output;

/// <summary>What generated code calls things. C# reserves names with two underscores for its implementation.</summary>
internal static class Names
{
    public const string Services = "global::EffOpt.CompilerServices";
    public const string Condition = Services + ".Condition";
    public const string BuilderType = Services + ".ModelBuilder";
    public const string Builder = "__model";
    public const string Self = "__self";
    public const string Hidden =
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";

    /// <summary>The method that gives a variable's symbols.</summary>
    public static string Accessor(string variable) => variable + "__Symbol";

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;
}
