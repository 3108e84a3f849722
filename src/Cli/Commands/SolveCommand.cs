using System.CommandLine;
using System.Diagnostics;
using EffOpt.Cli.Output;
using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Commands;

internal sealed class SolveCommand : SolvingCommand
{
    private readonly Option<double?> _gap = Values.Option<double?>(
        "--gap",
        "SHARE",
        "With integer variables, accept a plan that is proven to be within this share of the best. Default: 0.",
        "a share, 0 or more, such as 0.01 for 1%",
        text => Values.TryNumber(text, out double gap) && gap >= 0 ? gap : null);

    private readonly Option<long?> _nodeLimit =
        Values.Count("--node-limit", "With integer variables, the most nodes to search.", long.MaxValue);

    public SolveCommand(Terminal terminal, CancellationToken stop)
        : base("solve", "Find the best efficient plan, or the optimum of a linear or integer program.", terminal, stop) =>
        AddOptions([Tolerances, .. SolvingOptions, _gap, _nodeLimit]);

    public override IReadOnlyList<string> Examples =>
    [
        "solve model.mps",
        "solve plant.mop --criteria cost,co2 --prefer max:jobs",
        "solve plant.mop --criteria cost,co2,delay --tolerances 0.02,0.05",
        "solve sites.lp --gap 0.01 --time-limit 60",
        "solve broken.lp --explain",
        "solve monday.lp tuesday.lp --json --time-limit 60",
    ];

    protected override SearchLimits LimitsOf(ParseResult call) => new(call.GetValue(_gap) ?? 0, call.GetValue(_nodeLimit));

    protected override Answer Solve(string file, Problem problem, SolveOptions options)
    {
        long start = Stopwatch.GetTimestamp();
        var solution = Solver.Solve(problem, options, Stop);
        var elapsed = Stopwatch.GetElapsedTime(start);
        return new(file, problem, solution.Status, solution.Plan, solution.Runaway, solution.Pivots)
        {
            Elapsed = elapsed,
            Search = problem.Variables.Any(variable => variable.IsInteger) ? solution : null,
        };
    }
}
