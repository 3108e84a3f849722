using System.Globalization;
using System.Text.RegularExpressions;
using EffOpt.Generator.Editor;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EffOpt.Generator.Tests.Docs;

/// <summary>
/// The examples in the modelling guide, the pages on answers and on many criteria, and the list of diagnostics are built and run.
/// </summary>
public partial class DocumentationTests
{
    private static readonly string Diagnostics = Page("diagnostics.md");

    private static readonly DiagnosticDescriptor[] Rules = [.. new UnsavedFileAnalyzer().SupportedDiagnostics];

    public static TheoryData<string> Ids => [.. Rules.Select(rule => rule.Id)];

    [Fact]
    public void The_guide_builds_and_runs()
    {
        ILookup<bool, string> blocks = Blocks(Page("modelling.md")).ToLookup(block => Build.Parse(block, "").GetRoot().ChildNodes().First() is GlobalStatementSyntax);
        string statements = string.Concat(blocks[true].Select(block => $"{{\n{block}}}\n")).Replace("Console.WriteLine", "lines.Add", StringComparison.Ordinal);

        var lines = Script.Run<List<object>>(string.Concat(blocks[false]), $"List<object> lines = []; {statements} return lines;");

        Assert.Equal("8 chairs make 240", lines[0]);
        Assert.Contains("Served[0]: 55", lines);
        Assert.Contains(748.80m, lines);
        Assert.Matches(@"^'Served\[1\]' has the limit NaN, .* In the data, 'demand\[1\]' is NaN\.$", (string)lines[^3]);
        Assert.Matches("^'Profit' reads as data something that changes with the variables. Look at 'Fee', ", (string)lines[^2]);
        Assert.Equal(true, lines[^1]);
    }

    [Theory]
    [InlineData("answers.md", "modelling.md")]
    [InlineData("many-criteria.md", "many-criteria.md")]
    public void A_page_prints_what_its_comments_say(string page, string pageOfClass)
    {
        string model = Blocks(Page(pageOfClass)).First();
        IEnumerable<string> blocks = Blocks(Page(page)).Where(block => block != model);
        string statements =
            string.Concat(blocks.Select(block => $"{{\n{block}}}\n")).Replace("Console.WriteLine", "lines.Add", StringComparison.Ordinal);

        var lines = Script.Run<List<object?>>(model, $"List<object?> lines = []; {statements} return lines;");

        Assert.Equal(
            statements.Split('\n').Where(line => line.Contains("lines.Add", StringComparison.Ordinal)).Select(line => line.Split("// ")[1]),
            lines.Select(line => Convert.ToString(line, CultureInfo.InvariantCulture)));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void Each_diagnostic_links_to_a_wrong_and_a_right_example(string id)
    {
        DiagnosticDescriptor rule = Rules.Single(rule => rule.Id == id);
        string anchor = "#" + id.ToLowerInvariant();
        string[] examples = [.. Blocks(Diagnostics.Split("\n## ").Single(section => section.StartsWith(id, StringComparison.Ordinal))).Select(InClass)];

        Assert.Equal("docs/diagnostics.md" + anchor, rule.HelpLinkUri);
        Assert.Contains($"| [{id}]({anchor}) | {rule.DefaultSeverity} | {rule.Title} |", Diagnostics, StringComparison.Ordinal);
        Assert.Equal(2, examples.Length);
        Assert.Equal([id], Build.Of(examples[0]).Diagnostics.Select(diagnostic => diagnostic.Id));
        Check.Source(examples[1]);
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", name));

    private static IEnumerable<string> Blocks(string markdown) => Block().Matches(markdown).Select(block => block.Groups[1].Value);

    private static string InClass(string example) =>
        example.Contains("class Shop", StringComparison.Ordinal) ? example : $"{Blocks(Diagnostics).First().TrimEnd()[..^1]}{example}}}";

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
