using System.Text.RegularExpressions;
using EffOpt.FileSupport;

namespace EffOpt.Generator.Tests.Docs;

/// <summary>Every page's examples are built and run. They run alone, since they use the current folder and listen to telemetry.</summary>
[Collection(nameof(PageTests))]
[CollectionDefinition(nameof(PageTests), DisableParallelization = true)]
public class PageTests
{
    // Half of its examples must fail to build, so it has tests of its own.
    private const string DiagnosticsPage = "docs/diagnostics.md";

    public static TheoryData<string> Programs =>
        [.. Manual.Pages.Where(page => page != DiagnosticsPage && ProgramOf(page).Blocks.Count > 0)];

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_page_prints_what_it_shows(string page)
    {
        IEnumerable<string> linked = Manual.Links(page).Select(link => link.Path).Intersect(Manual.Pages).Except([page, DiagnosticsPage]);

        List<string> mismatches = PageRun.Mismatches(page, Manual.Read(page), linked.Select(ProgramOf));

        Assert.True(mismatches.Count == 0, string.Join("\n\n", mismatches));
    }

    [Fact]
    public void Wrong_output_is_noticed_in_a_comment_and_in_a_block()
    {
        const string Markdown = """
            ```csharp
            int two = 2;
            Console.WriteLine(two);          // 2
            Console.WriteLine(two + 1);      // 4
            ```

            ```csharp
            Console.WriteLine(two * 10);
            ```

            ```text
            2
            ```

            """;

        Assert.Equal(["page(4)", "page(8)"], PageRun.Mismatches("page", Markdown, []).Select(mismatch => mismatch.Split(' ')[0]));
    }

    [Fact]
    public void A_quoted_block_is_in_the_file_that_it_names()
    {
        Block[] quoted = [.. Manual.Pages.SelectMany(page => Manual.Blocks(Manual.Read(page))).Where(block => block.Source != "")];

        Assert.NotEmpty(quoted);
        Assert.All(quoted, block => Assert.Contains(Squeeze(block.Text), Squeeze(Manual.Read(block.Source)), StringComparison.Ordinal));

        static string Squeeze(string text) => Regex.Replace(text, @"\s+", " ").Trim();
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        string[] broken =
        [
            .. from page in Manual.Pages
               from link in Manual.Links(page)
               where !Path.Exists(Path.Combine(Manual.Root, link.Path)) || (link.Anchor != "" && !Anchors(link.Path).Contains(link.Anchor))
               select $"{page} links to {link.Path}#{link.Anchor}",
        ];

        Assert.True(broken.Length == 0, string.Join('\n', broken));
    }

    private static IEnumerable<string> Anchors(string page) =>
        from heading in Regex.Matches(Manual.Prose(page), "^#+ (.*)$", RegexOptions.Multiline)
        select Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

    private static PageProgram ProgramOf(string page) => new(page, Manual.Read(page));
}
