using System.CommandLine;
using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Commands;

/// <summary>A command that reads problem files.</summary>
internal abstract class FileCommand : Command
{
    private readonly ReadingOptions _reading = new();

    protected FileCommand(string name, string description, Terminal terminal, CancellationToken stop)
        : base(name, description)
    {
        (Terminal, Stop) = (terminal, stop);
        SetAction(Run);
    }

    /// <summary>Calls for the help to show, each without the leading <c>effopt</c>.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    protected Terminal Terminal { get; }

    protected CancellationToken Stop { get; }

    protected abstract int Run(ParseResult call);

    protected Option Tolerances => _reading.Tolerances;

    protected void AddOptions(params IEnumerable<Option> own)
    {
        foreach (var option in _reading.Around(own))
            Options.Add(option);
    }

    /// <summary>Runs <paramref name="read"/> under a progress bar, and prints its notices once the bar is gone.</summary>
    protected T Reading<T>(ParseResult call, string file, string label, Func<ProblemFileOptions, T> read)
    {
        List<string> notices = [];
        try
        {
            return ProgressBar.During(Terminal, label, _ => read(_reading.From(call, notices.Add)));
        }
        finally
        {
            notices.ForEach(notice => Terminal.Notice(file, notice));
        }
    }
}
