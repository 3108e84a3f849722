using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Output;

/// <summary>Writes each file's answer for people.</summary>
internal sealed class TextAnswers(Terminal terminal, bool showsEveryRow) : IAnswerWriter
{
    private const string NotComplete = "The frontier is not complete: each point is efficient, but others may be missing.";

    private readonly Page _page = new(terminal, showsEveryRow);
    private bool _hasWritten;

    public void Write(Answer answer)
    {
        if (_hasWritten)
            _page.Line();
        _hasWritten = true;
        var problem = answer.Problem;
        bool isWhole = answer is { Status: SolveStatus.Optimal, Frontier: null or { IsComplete: true } };
        _page.Heading($"{answer.File}: {Verdict(answer)}", isWhole ? Tone.Good : Tone.Warning);
        _page.Line(
            $"{Figures.Count(problem.Variables.Count, "variable")}, {Figures.Count(problem.Constraints.Count, "constraint")}, {Figures.Count(answer.Pivots, "pivot")}, {answer.Elapsed.TotalSeconds:0.000} s");
        if (answer.Search is { } search)
            _page.Line(Standing(search));

        if (answer.Frontier is { } frontier)
            new FrontierTables(_page, frontier).Write();
        if (answer.Plan is { } plan)
            PlanTables.Write(_page, TitleOfBest(answer), problem, plan);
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
        SolveStatus.Optimal when answer.Frontier is { IsComplete: false } => $"optimal, at the resolution asked for. {NotComplete}",
        SolveStatus.Optimal => "optimal",
        SolveStatus.Infeasible => $"infeasible. No plan meets every constraint{(answer is { Conflict: null, WhyNoConflict: null } ? ", and --explain names those that conflict" : "")}.",
        SolveStatus.NoEfficientPoint => "no efficient plan. Every plan is beaten by another, without end.",
        SolveStatus.Unbounded => $"unbounded. {Endless(answer)} has no best value.",
        SolveStatus.LimitReached when answer.Frontier is not null => $"limit reached. {NotComplete}",
        SolveStatus.LimitReached when answer.Plan is not null =>
            "limit reached. This is the best plan found, and there may be a better one.",
        SolveStatus.LimitReached => "limit reached. The solver stopped before it had an answer.",
        _ => "numerical trouble. No answer passed the final check, which often means that the numbers differ too much in size.",
    };

    /// <summary>Among several criteria, or with integer variables, the one that runs away need not be the first.</summary>
    private static string Endless(Answer answer) => answer switch
    {
        { Frontier.Points.Count: 0 } => "An objective",
        { Problem.Preference: { } preference } => preference.Name,
        { Problem.Criteria.Count: > 2 } => "A criterion",
        _ => answer.Problem.Criteria[0].Name,
    };

    private static string TitleOfBest(Answer answer) => answer.Problem.Preference is { } preference
        ? $"Best efficient plan by {preference.Name}{(answer.Frontier is { IsComplete: false } ? ", of those found" : "")}"
        : "Best plan";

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
