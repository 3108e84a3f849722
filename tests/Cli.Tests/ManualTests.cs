using System.Text.RegularExpressions;
using EffOpt.FileSupport;

namespace EffOpt.Cli.Tests;

/// <summary>Runs each call that the manual shows, on the manual's own files. They run alone, since they use the current folder.</summary>
[Collection(nameof(ManualTests))]
[CollectionDefinition(nameof(ManualTests), DisableParallelization = true)]
public class ManualTests : CommandTests
{
    private static IEnumerable<Block> Blocks => Manual.Pages.SelectMany(page => Manual.Blocks(Manual.Read(page)));

    public static TheoryData<string> Calls =>
    [
        .. Blocks.Where(block => block.Language == "sh")
            .SelectMany(block => Regex.Matches(block.Text, "^effopt ([^#\n]*)", RegexOptions.Multiline))
            .Select(call => call.Groups[1].Value.Trim()).Distinct(),
    ];

    public static TheoryData<string> Sessions =>
        [.. Blocks.Select(block => block.Text).Where(text => text.StartsWith("$ effopt ", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_call_works(string call) => Manual.InExampleFolder(() =>
    {
        Outcome outcome = Run(call);

        Assert.True(outcome.ExitCode == (call.Contains("broken", StringComparison.Ordinal) ? 1 : 0), outcome.Output + outcome.Error);
    });

    [Theory]
    [MemberData(nameof(Sessions))]
    public void A_call_prints_what_is_shown_under_it(string session) => Manual.InExampleFolder(() =>
    {
        string[] parts = session["$ effopt ".Length..].Split('\n', 2);
        string output = Run(parts[0]).Output;

        Assert.True(Manual.Shows(parts[1], output), output);
    });
}
