using EffOpt.FileSupport;
using EffOpt.Generator.Editor;
using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Docs;

/// <summary>Each wrong example in the list of diagnostics draws its diagnostic, and each right one builds and runs.</summary>
public class DiagnosticsPageTests
{
    private static readonly string Diagnostics = Manual.Read("docs/diagnostics.md");

    private static readonly DiagnosticDescriptor[] Rules = [.. new UnsavedFileAnalyzer().SupportedDiagnostics];

    public static TheoryData<string> Ids => [.. Rules.Select(rule => rule.Id)];

    [Fact]
    public void Every_example_but_the_shared_class_belongs_to_a_diagnostic() =>
        Assert.Equal(1 + (2 * Rules.Length), Blocks(Diagnostics).Count());

    [Theory]
    [MemberData(nameof(Ids))]
    public void Each_diagnostic_links_to_a_wrong_and_a_right_example(string id)
    {
        DiagnosticDescriptor rule = Rules.Single(rule => rule.Id == id);
        string anchor = "#" + id.ToLowerInvariant();
        string section = Diagnostics.Split("\n## ").Single(section => section.StartsWith(id, StringComparison.Ordinal));
        string[] examples = [.. Blocks(section).Select(InClass)];

        Assert.Equal("docs/diagnostics.md" + anchor, rule.HelpLinkUri);
        Assert.Contains($"| [{id}]({anchor}) | {rule.DefaultSeverity} | {rule.Title} |", Diagnostics, StringComparison.Ordinal);
        Assert.Equal(2, examples.Length);
        Assert.Equal([id], Build.Of(examples[0]).Diagnostics.Select(diagnostic => diagnostic.Id));
        Check.Source(examples[1]);
    }

    private static IEnumerable<string> Blocks(string markdown) =>
        Manual.Blocks(markdown).Where(block => block.Language == "csharp").Select(block => block.Text);

    private static string InClass(string example) =>
        example.Contains("class Shop", StringComparison.Ordinal) ? example : $"{Blocks(Diagnostics).First().TrimEnd()[..^1]}{example}}}";
}
