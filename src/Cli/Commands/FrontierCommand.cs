using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using EffOpt.Cli.Output;
using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Commands;

internal sealed class FrontierCommand : SolvingCommand
{
    private readonly Option<string?> _html = Values.Text("--html", "OUT", "Save a report with a chart, as one self-contained page.");
    private readonly Option<string?> _csv = Values.Text("--csv", "OUT", "Save the corners for a spreadsheet.");
    private readonly FrontierQuestions _questions = new();

    private readonly Option<double?> _resolution = Values.Option<double?>(
        "--resolution",
        "SHARE",
        "With integer variables or more than two criteria, accept a coarser frontier, within this share of each criterion's range.",
        "a share from 0 to 1, such as 0.02 for 2%",
        text => Values.TryNumber(text, out double share) && share is >= 0 and <= 1 ? share : null);

    public FrontierCommand(Terminal terminal, CancellationToken stop)
        : base("frontier", "Trace the whole trade-off between the criteria.", terminal, stop)
    {
        AddOptions([.. _questions.Options, _html, _csv, _resolution, .. SolvingOptions]);
        Validators.Add(CheckReportPaths);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "frontier plant.mop --criteria cost,co2 --html plant.html",
        "frontier plant.mop --prefer max:jobs --csv corners.csv",
        "frontier plant.lp --limit co2=500",
        "frontier plant.lp --weights 1,42 --json",
    ];

    protected override void Check(ParseResult call, Problem problem)
    {
        if (problem.Criteria.Count < 2)
            throw new RefusalException($"A frontier needs two criteria, and '{problem.Criteria[0].Name}' is the only one. Name two with --criteria, or use solve.");
        _questions.Check(call, problem);
    }

    protected override SearchLimits LimitsOf(ParseResult call) => new(Resolution: call.GetValue(_resolution) ?? 0);

    protected override Answer Solve(string file, Problem problem, SolveOptions options)
    {
        long start = Stopwatch.GetTimestamp();
        var frontier = Solver.TraceFrontier(problem, options, Stop);
        var elapsed = Stopwatch.GetElapsedTime(start);
        var best = problem.Preference is not null ? frontier.Best : null;
        return new(file, problem, frontier.Status, best, frontier.Runaway, frontier.Pivots)
        {
            Elapsed = elapsed,
            Frontier = frontier.Points.Count > 0 || frontier.Status == SolveStatus.Unbounded ? frontier : null,
        };
    }

    protected override Answer FollowUp(ParseResult call, Answer answer)
    {
        Save(call.GetValue(_html), answer, FrontierReport.SaveHtml);
        Save(call.GetValue(_csv), answer, FrontierReport.SaveCsv);
        return answer.Frontier is { } frontier ? answer with { Replies = _questions.Ask(call, frontier) } : answer;
    }

    private void Save(string? path, Answer answer, Action<Frontier, string> save)
    {
        if (path is null)
            return;
        if (answer.Frontier is { } frontier)
            save(frontier, path);
        else
            Terminal.Notice(answer.File, $"There is no frontier, so '{path}' is not written.");
    }

    /// <summary>A report's path is checked before the solve, which may be long.</summary>
    private void CheckReportPaths(CommandResult command)
    {
        List<string> inputs = [.. Given(command.GetResult(Files))];
        HashSet<string> taken = [.. inputs.Select(Path.GetFullPath)];
        foreach (var option in new[] { _html, _csv })
        {
            foreach (string path in Given(command.GetResult(option)))
            {
                string full = Path.GetFullPath(path);
                if (inputs.Count > 1)
                    command.AddError($"{option.Name} saves one frontier, so give one file.");
                else if (!taken.Add(full))
                    command.AddError($"{option.Name} would overwrite '{path}', which this call also uses.");
                else if (Directory.Exists(full) || !Directory.Exists(Path.GetDirectoryName(full)))
                    command.AddError($"{option.Name} needs a file in a folder that exists, not '{path}'.");
            }
        }

        static IEnumerable<string> Given(SymbolResult? result) => result?.Tokens.Select(token => token.Value).Where(name => name.Length > 0) ?? [];
    }
}
