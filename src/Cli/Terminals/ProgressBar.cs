using EffOpt.Cli.Output;
using Spectre.Console;

namespace EffOpt.Cli.Terminals;

/// <summary>Shows how long work is going, on standard error. Quick work shows nothing.</summary>
internal sealed class ProgressBar : IProgress<SolveProgress>
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(400), FrameTime = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private SolveProgress? _latest;

    /// <summary>Runs <paramref name="work"/>, which gets something to report to if anyone can see it.</summary>
    public static T During<T>(Terminal terminal, string label, Func<IProgress<SolveProgress>?, T> work)
    {
        if (!terminal.ErrorIsStyled)
            return work(null);
        var bar = new ProgressBar();
        var running = Task.Factory.StartNew(() => work(bar), TaskCreationOptions.LongRunning);
        if (!Ends(running, QuietTime))
            bar.Draw(terminal.Error, label, running);
        return running.GetAwaiter().GetResult();
    }

    public void Report(SolveProgress value)
    {
        lock (_gate)
            _latest = value;
    }

    private static bool Ends(Task running, TimeSpan within) => Task.WaitAny([running], within) == 0;

    private static string Describe(SolveProgress progress) => progress.Phase switch
    {
        SolvePhase.Preparing => "Preparing",
        SolvePhase.FirstPlan => $"Finding a first plan, {progress.Pivots:N0} pivots",
        SolvePhase.Tracing => $"Tracing the frontier, {progress.Pivots:N0} pivots",
        SolvePhase.Branching => $"Searching, {progress.Nodes:N0} nodes"
            + (double.IsFinite(progress.Value) ? $", best {Figures.Rate(progress.Value)}" : ", no plan yet")
            + (double.IsFinite(progress.Bound) ? $", bound {Figures.Rate(progress.Bound)}" : "")
            + (double.IsFinite(progress.Gap) ? $", gap {Figures.Percent(progress.Gap)}" : ""),
        _ => $"Looking for the conflict, {progress.Pivots:N0} pivots",
    };

    private void Draw(TextWriter error, string label, Task running)
    {
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(error), Ansi = AnsiSupport.Yes, Interactive = InteractionSupport.Yes });
        console.Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 24 }, new ElapsedTimeColumn(), new TaskDescriptionColumn())
            .Start(context =>
            {
                var line = context.AddTask(label, maxValue: 1).IsIndeterminate();
                while (!Ends(running, FrameTime))
                {
                    lock (_gate)
                    {
                        line.Description = _latest is { } progress ? Describe(progress) : label;
                        line.IsIndeterminate = _latest?.Fraction is null;
                        line.Value = _latest?.Fraction ?? 0;
                    }
                }
            });
    }
}
