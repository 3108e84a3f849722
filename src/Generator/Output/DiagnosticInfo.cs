namespace EffOpt.Generator.Output;

/// <summary>A diagnostic that can be compared with the last run's.</summary>
internal sealed record DiagnosticInfo(DiagnosticDescriptor Rule, Location Location, EquatableArray<string> Arguments)
{
    private const int LongestQuote = 60;

    /// <summary>The calls that lead here from a member of the model, innermost first, or other places that take part.</summary>
    public EquatableArray<Location> Related { get; init; } = new([]);

    /// <summary>A sentence on how the place was reached.</summary>
    public string Route { get; init; } = "";

    public DiagnosticSeverity Severity { get; init; } = Rule.DefaultSeverity;

    public bool IsError => Severity == DiagnosticSeverity.Error;

    public static DiagnosticInfo At(DiagnosticDescriptor rule, Location location, params string[] arguments) =>
        new(rule, location, new(arguments));

    /// <summary>A diagnostic at a declaration, whose name is the first argument.</summary>
    public static DiagnosticInfo At(DiagnosticDescriptor rule, ISymbol symbol, params string[] arguments) =>
        At(rule, symbol.Locations.FirstOrDefault() ?? Location.None, [symbol.Name, .. arguments]);

    /// <summary>A diagnostic at an expression, whose text is the first argument.</summary>
    public static DiagnosticInfo At(DiagnosticDescriptor rule, SyntaxNode node, params string[] arguments) =>
        At(rule, node.GetLocation(), [Quote(node), .. arguments]);

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Rule, Location, Severity, Related, null, [.. Arguments, Route]);

    public static string Quote(SyntaxNode node)
    {
        string text = node.SyntaxTree.GetText().ToString(new(node.SpanStart, Math.Min(node.Span.Length, 4 * LongestQuote)));
        text = string.Join(" ", text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length > LongestQuote ? text.Substring(0, LongestQuote) + "..." : text;
    }
}
