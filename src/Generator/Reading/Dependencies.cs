namespace EffOpt.Generator.Reading;

/// <summary>What a result was worked out from. It holds no symbol, so it can outlive its compilation.</summary>
internal sealed class Dependencies
{
    /// <summary>The files whose code was read. Any edit to one counts.</summary>
    public HashSet<SyntaxTree> Files { get; } = [];

    /// <summary>
    /// The types that were met, whose declarations count wherever they are. It starts with the names that C# binds
    /// without their being written, since an extension method may supply them.
    /// </summary>
    public HashSet<string> Names { get; } =
    [
        "Add", "Cast", "Deconstruct", "GetEnumerator", "GroupBy", "GroupJoin", "Join", "OrderBy", "OrderByDescending",
        "Select", "SelectMany", "ThenBy", "ThenByDescending", "Where",
    ];

    /// <summary>Whether some code did not bind, so that a declaration anywhere may be what it lacks.</summary>
    public bool IsOnEverything { get; set; }

    public bool Mentions(string name) => Names.Contains(name) || Files.Any(file => FileSummary.Of(file).Words.Contains(name));
}
