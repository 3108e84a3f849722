using System.Text.Json;
using EffOpt.Cli.Commands;
using EffOpt.Cli.Terminals;
using EffOpt.FileSupport;

namespace EffOpt.Cli.Tests;

/// <summary>What a call wrote, and how it ended.</summary>
public sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonElement[] Lines => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonDocument.Parse(line).RootElement)];

    public JsonElement Json => Assert.Single(Lines);
}

/// <summary>Runs the command in this process, on files in a folder of the test's own.</summary>
public abstract class CommandTests : IDisposable
{
    private const string ShopRows = """
        Subject To
         wood: chairs + 2 tables <= 14
         labour: 2 chairs + tables <= 16
         paint: chairs + tables <= 9
        End
        """;

    protected CommandTests()
    {
        Folder.Save("plain.lp", $"Maximize\n profit: 3 chairs + 4 tables\n{ShopRows}");
        Folder.Save("two.lp", $"Maximize multi-objectives\n sales:\n chairs\n jobs:\n tables\n{ShopRows}");
        Folder.Save("three.lp", $"Maximize multi-objectives\n sales:\n chairs\n jobs:\n tables\n dust:\n chairs + 3 tables\n{ShopRows}");
        Folder.Save("infeasible.lp", "min multi-objectives\n a: x\n b: y\nst\n spare: x - z <= 9\n need: x + y >= 5\n cap: x - y >= 4\nbounds\n x <= 4\nend");
        Folder.Save("unbounded.lp", "max x\nst\n c: x - 2 y = 1\nend");
        Folder.Save("comma.lp", "max x\nst\n x <= 14,5\nend");
    }

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static double[] Numbers(JsonElement array) => [.. array.EnumerateArray().Select(number => Math.Round(number.GetDouble(), 9))];

    protected static string[] Fields(JsonElement json) => [.. json.EnumerateObject().Select(field => field.Name)];

    /// <summary>A call's words, in which a leading tilde stands for the folder.</summary>
    protected string[] Words(string call) => [.. call.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word[0] == '~' ? Folder[word[1..]] : word)];

    protected Outcome Run(string call, bool styled = false, CancellationToken stop = default)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int exitCode = EffOptCommand.Run(Words(call), new Terminal(output, () => error, styled), stop);
        return new(exitCode, output.ToString(), error.ToString());
    }
}
