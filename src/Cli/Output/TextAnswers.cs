using EffOpt.Cli.Terminals;
using Spectre.Console;

namespace EffOpt.Cli.Output;

/// <summary>Writes each file's answer for people.</summary>
internal sealed class TextAnswers(Terminal terminal, bool showsEveryRow) : IAnswerWriter
{
    private readonly Page _page = new(terminal, showsEveryRow);
    private bool _hasWritten;

    public void Write(Answer answer)
    {
        if (_hasWritten)
            _page.Line();
        _hasWritten = true;
        var problem = answer.Problem;
        _page.Heading($"{answer.File}: {Verdict(answer)}", answer.Status == SolveStatus.Optimal ? Color.Green : Color.Yellow);
        _page.Line(
            $"{Figures.Count(problem.Variables.Count, "variable")}, {Figures.Count(problem.Constraints.Count, "constraint")}, {Figures.Count(answer.Pivots, "pivot")}, {answer.Elapsed.TotalSeconds:0.000} s");
        if (answer.Search is { } search)
            _page.Line(Standing(search));

        if (answer.Frontier is { } frontier)
            FrontierTables.Write(_page, frontier);
        if (answer.Plan is { } plan)
            PlanTables.Write(_page, problem.Preference is { } preference ? $"Best efficient plan by {preference.Name}" : "Best plan", problem, plan);
        foreach (var reply in answer.Replies)
            WriteReply(problem, reply);
        _page.Table("Variables that run away", ["Variable", "Rate"], answer.Runaway, variable => [variable.Name, Figures.Rate(variable.Rate)]);
        if (answer.Conflict is { } conflict)
            WriteConflict(conflict);
        terminal.Output.Flush();
    }

    public void Refuse(string file, string message, int? line) => terminal.Refusal(file, message);

    private static string Verdict(Answer answer) => answer.Status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Infeasible => $"infeasible. No plan meets every constraint{(answer is { Conflict: null, WhyNoConflict: null } ? ", and --explain names those that conflict" : "")}.",
        SolveStatus.NoEfficientPoint => "no efficient plan. Every plan is beaten by another, without end.",
        SolveStatus.Unbounded => $"unbounded. {(answer.Problem.Preference ?? answer.Problem.Criteria[0]).Name} has no best value.",
        SolveStatus.LimitReached when answer.Plan is not null =>
            "limit reached. This is the best plan found, and there may be a better one.",
        SolveStatus.LimitReached => "limit reached. The solver stopped before it had an answer.",
        _ => "numerical trouble. No answer passed the final check, which often means that the numbers differ too much in size.",
    };

    private static string Standing(Solution solution) =>
        Figures.Count(solution.Nodes, "node")
        + (double.IsFinite(solution.Bound) ? $", bound {Figures.Value(solution.Bound)}" : "")
        + (double.IsFinite(solution.Gap) ? $", gap {Figures.Percent(solution.Gap)}" : "");

    private void WriteReply(Problem problem, Reply reply)
    {
        if (reply.Plan is { } plan)
        {
            PlanTables.Write(_page, reply.Title, problem, plan);
            return;
        }

        _page.Line();
        _page.Heading(reply.Title);
        _page.Line(reply.WhyNone);
    }

    private void WriteConflict(Conflict conflict)
    {
        _page.Line();
        _page.Line(conflict.IsIrreducible
            ? "These cannot hold together, and without any one of the constraints they can."
            : "These cannot hold together. The search was cut short, so some may play no part.");
        if (conflict.IsCausedByWholeNumbers)
            _page.Line("Whole numbers are the cause: with fractions in the integer variables, all of them could hold.");
        _page.Table("Constraints in conflict", ["Constraint", "Limits"], conflict.Constraints, row => [row.Name, Figures.Limits(row.Min, row.Max)]);
        _page.Table("Bounds in conflict", ["Variable", "Bounds"], conflict.Bounds, variable => [variable.Name, Figures.Limits(variable.Min, variable.Max)]);
    }
}
