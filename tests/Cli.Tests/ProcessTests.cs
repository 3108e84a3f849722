using System.Diagnostics;
using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Tests;

/// <summary>What only a real process shows.</summary>
public class ProcessTests : CommandTests
{
    [Fact]
    public async Task Piped_output_is_plain_even_on_a_CI_server()
    {
        var outcome = await Finish(Start("frontier ~two.lp"));
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Contains("Frontier: 4 corners", outcome.Output, StringComparison.Ordinal);
        Assert.All(outcome.Output, letter => Assert.True(letter is '\r' or '\n' or (>= ' ' and <= '~')));
    }

    [Fact]
    public async Task The_version_is_the_library_s()
    {
        var outcome = await Finish(Start("--version"));
        Assert.StartsWith(typeof(Problem).Assembly.GetName().Version!.ToString(3), outcome.Output, StringComparison.Ordinal);
    }

    [UnixFact]
    public async Task A_signal_stops_the_work_cleanly()
    {
        // The input is a pipe that never ends, so the command is at work whenever the signal comes. It is SIGTERM, which
        // takes the path of Ctrl+C, since a shell may start the tests with SIGINT ignored.
        await Tool("mkfifo", Folder["endless.lp"]);
        var process = Start("convert ~endless.lp ~out.mps");
        await Assert.ThrowsAsync<IOException>(() => Task.Run(async () =>
        {
            using var pipe = new FileStream(Folder["endless.lp"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            await Tool("sh", "-c", $"kill -TERM {process.Id}");
            while (true)
                pipe.Write("\\ a comment\n"u8);
        }).WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal(new(130, "", "effopt: stopped.\n"), await Finish(process));
        Assert.DoesNotContain(Folder.FileNames, name => !name.EndsWith(".lp", StringComparison.Ordinal));
    }

    [Fact]
    public void Long_work_draws_a_bar_on_standard_error()
    {
        using var drawn = new ManualResetEventSlim();
        using StringWriter output = new(), error = new WatchedWriter("Reading", drawn);
        var terminal = new Terminal(output, () => error, ErrorIsStyled: true);
        Assert.True(ProgressBar.During(terminal, "Reading", _ => drawn.Wait(TimeSpan.FromMinutes(1))));
        Assert.Equal("", output.ToString());
    }

    [Fact]
    public void The_bar_of_a_search_shows_its_gap()
    {
        var random = new Random(1);
        var builder = new ProblemBuilder();
        int[] items = [.. Enumerable.Range(0, 200).Select(_ => builder.AddIntegerVariable(max: 1))];
        for (int row = 0; row < 30; row++)
            builder.AddConstraint(null, items, [.. items.Select(_ => (double)random.Next(100))], max: 4000);
        builder.AddCriterion("worth", Sense.Maximize, items, [.. items.Select(_ => (double)random.Next(90, 100))]);

        using var drawn = new ManualResetEventSlim();
        using var stop = new CancellationTokenSource();
        using StringWriter output = new(), error = new WatchedWriter("gap", drawn);
        Assert.True(ProgressBar.During(new(output, () => error, ErrorIsStyled: true), "Solving", bar =>
        {
            Task search = Task.Run(() => Solver.Solve(builder.Build(), new SolveOptions { Progress = bar }, stop.Token));
            bool isDrawn = drawn.Wait(TimeSpan.FromMinutes(1));
            stop.Cancel();
            Assert.ThrowsAny<OperationCanceledException>(search.GetAwaiter().GetResult);
            return isDrawn;
        }));
    }

    private static async Task Tool(string name, params string[] arguments)
    {
        using var tool = Process.Start(name, arguments);
        await tool.WaitForExitAsync();
        Assert.Equal(0, tool.ExitCode);
    }

    private static async Task<Outcome> Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
            return new(process.ExitCode, await output, await error);
        }
    }

    private Process Start(string call) => Process.Start(new ProcessStartInfo("dotnet", [typeof(Terminal).Assembly.Location, .. Words(call)])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["GITHUB_ACTIONS"] = "true", ["TERM"] = "xterm-256color" },
    })!;

    private sealed class WatchedWriter(string awaited, ManualResetEventSlim seen) : StringWriter
    {
        public override void Write(string? value)
        {
            if (value?.Contains(awaited, StringComparison.Ordinal) == true)
                seen.Set();
        }
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no signals." : null;
    }
}
