using System.CommandLine;
using EffOpt.Cli.Output;
using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Commands;

/// <summary>What <c>solve</c> and <c>frontier</c> share: each file in turn is read, answered and written.</summary>
internal abstract class SolvingCommand : FileCommand
{
    // Longer than anyone waits, and within what a TimeSpan holds.
    private const double MostSeconds = 1e9;

    private static readonly int DefaultPointLimit = new SolveOptions().PointLimit;

    private readonly Option<bool> _json = new("--json") { Description = "Write one line of JSON for each file." };
    private readonly Option<bool> _all = new("--all") { Description = "Show every row of every table." };
    private readonly Option<bool> _explain = new("--explain") { Description = "If there is no feasible plan, name constraints and bounds that conflict." };
    private readonly Option<long?> _threads = Values.Count("--threads", "The most threads to use. Default: one for each core.");

    private readonly Option<long?> _pointLimit = Values.Count(
        "--point-limit", $"With more than two criteria, the most points to find. Default: {DefaultPointLimit}.");

    private readonly Option<TimeSpan?> _timeLimit = Values.Option<TimeSpan?>(
        "--time-limit",
        "SECONDS",
        "The most time to spend solving each file.",
        "a number of seconds, 0 or more",
        text => Values.TryNumber(text, out double seconds) && seconds >= 0 ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds)) : null);

    protected SolvingCommand(string name, string description, Terminal terminal, CancellationToken stop)
        : base(name, description, terminal, stop) => Arguments.Add(Files);

    protected Argument<string[]> Files { get; } = Values.Files<string[]>("FILE", "An .mps, .mop, .lp or .vlp file, perhaps with .gz.", ArgumentArity.OneOrMore);

    protected IEnumerable<Option> SolvingOptions => [_explain, _json, _all, _timeLimit, _pointLimit, _threads];

    /// <summary>Calls the solver, and times that call alone.</summary>
    protected abstract Answer Solve(string file, Problem problem, SolveOptions options);

    /// <summary>Refuses a problem that the call does not suit, before any time is spent on it.</summary>
    protected virtual void Check(ParseResult call, Problem problem)
    {
    }

    /// <summary>Where a search may stop.</summary>
    protected abstract SearchLimits LimitsOf(ParseResult call);

    /// <summary>Does what else the call asks for, once the answer is found.</summary>
    protected virtual Answer FollowUp(ParseResult call, Answer answer) => answer;

    protected override int Run(ParseResult call)
    {
        IAnswerWriter writer = call.GetValue(_json) ? new JsonAnswers(Terminal.Output) : new TextAnswers(Terminal, call.GetValue(_all));
        if (Threads(call) > 1)
            Rehearsal.StartFor(call.GetRequiredValue(Files)[0]);
        int exitCode = ExitCode.Success;
        foreach (string file in call.GetRequiredValue(Files))
            exitCode = Math.Max(exitCode, RunFile(call, file, writer));
        return exitCode;
    }

    private int Threads(ParseResult call) => (int)(call.GetValue(_threads) ?? Environment.ProcessorCount);

    private int RunFile(ParseResult call, string file, IAnswerWriter writer)
    {
        Answer answer;
        try
        {
            var problem = Reading(call, file, "Reading", options => ProblemFile.Read(file, options, Stop));
            Check(call, problem);
            answer = ProgressBar.During(Terminal, "Solving", progress => SolveAndExplain(call, file, problem, progress));
            Stop.ThrowIfCancellationRequested();
            if (answer.WhyNoConflict is { } cause)
                Terminal.Notice(file, cause);
            answer = FollowUp(call, answer);
        }
        catch (Exception fault) when (Refusal.MessageOf(fault, file) is { } message)
        {
            writer.Refuse(file, message, (fault as ProblemFileException)?.Line);
            return ExitCode.Refused;
        }

        writer.Write(answer);
        return answer.Status == SolveStatus.Optimal ? ExitCode.Success : ExitCode.NotOptimal;
    }

    private Answer SolveAndExplain(ParseResult call, string file, Problem problem, IProgress<SolveProgress>? progress)
    {
        var answer = Solve(file, problem, OptionsAfter(TimeSpan.Zero));
        return answer.Status == SolveStatus.Infeasible && call.GetValue(_explain) ? Explanation.AddTo(answer, OptionsAfter(answer.Elapsed), Stop) : answer;

        SolveOptions OptionsAfter(TimeSpan spent) => new()
        {
            TimeLimit = call.GetValue(_timeLimit) is { } limit ? (limit > spent ? limit - spent : TimeSpan.Zero) : null,
            MaxDegreeOfParallelism = Threads(call),
            RelativeGap = LimitsOf(call).Gap,
            NodeLimit = LimitsOf(call).Nodes,
            Resolution = LimitsOf(call).Resolution,
            PointLimit = (int)(call.GetValue(_pointLimit) ?? DefaultPointLimit),
            Progress = progress,
        };
    }
}
