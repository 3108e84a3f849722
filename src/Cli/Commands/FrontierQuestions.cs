using System.CommandLine;
using EffOpt.Cli.Output;

namespace EffOpt.Cli.Commands;

/// <summary>The questions that a call may put to a frontier.</summary>
internal sealed class FrontierQuestions
{
    private readonly Option<(string Name, double Value)[]?> _limits = Values.Option<(string, double)[]>(
        "--limit",
        "NAME=VALUE",
        "Also give the efficient plan that is best on the other criteria while NAME is no worse than VALUE. Commas part several limits.",
        "a criterion's name and a number, as in co2=500",
        ParseLimits);

    private readonly Option<double[]?> _weights = Values.Option<double[]>(
        "--weights",
        "A,B",
        "Also give the best plan for these weights, one for each criterion, in the criteria's own units.",
        "a number for each criterion, none negative and not all 0, as in 1,0.5",
        text => Values.Numbers(text) is { Length: > 1 } weights && weights.Min() >= 0 && weights.Max() > 0 ? weights : null);

    public IEnumerable<Option> Options => [_limits, _weights];

    public void Check(ParseResult call, Problem problem)
    {
        if (call.GetValue(_limits) is [_, ..] limits)
            ByCriterion(problem, limits);
        if (call.GetValue(_weights) is [_, ..] weights && weights.Length != problem.Criteria.Count)
            throw new RefusalException($"--weights gives {weights.Length} numbers, but the criteria are {Names(problem.Criteria)}.");
    }

    public List<Reply> Ask(ParseResult call, Frontier frontier)
    {
        List<Reply> replies = [];
        if (call.GetValue(_limits) is [_, ..] limits)
            replies.Add(AskWithin(frontier, ByCriterion(frontier.Problem, limits)));
        if (call.GetValue(_weights) is [_, ..] weights)
        {
            var each = frontier.Problem.Criteria.Select((criterion, index) => $"{Figures.Rate(weights[index])} on {criterion.Name}");
            replies.Add(new(
                "forWeights",
                $"Best plan for the weights {Listed(each)}",
                frontier.PlanForWeights(weights),
                "No plan is best, since the weighted sum improves without end along a ray."));
        }

        // A plan is rechecked when it is first read, and a failure must come before any of the answer is written.
        replies.ForEach(reply => _ = reply.Plan?.Constraints);
        return replies;
    }

    private static Reply AskWithin(Frontier frontier, double?[] limits)
    {
        var criteria = frontier.Problem.Criteria;
        int[] limited = [.. Enumerable.Range(0, limits.Length).Where(index => limits[index] is not null)];
        string Side(int index) => criteria[index].Sense == Sense.Maximize ? "at least" : "at most";
        var each = limited.Select(index => $"{criteria[index].Name} {Side(index)} {Figures.Value(limits[index]!.Value)}");
        var best = limited.Where(index => index < frontier.Ideal.Count)
            .Select(index => $" The best {criteria[index].Name} is {Figures.Value(frontier.Ideal[index])}.");
        return new(
            "atLimit",
            $"Best plan on {criteria[Math.Max(0, Array.IndexOf(limits, null))].Name} with {Listed(each)}",
            frontier.PlanWithinLimits(limits),
            $"No plan meets the {(limited.Length == 1 ? "limit" : "limits")}.{string.Concat(best)}");
    }

    /// <summary>A name may hold commas and equals signs, so a limit ends only at a comma that follows its number.</summary>
    private static (string, double)[]? ParseLimits(string text)
    {
        List<(string, double)> limits = [];
        string part = "";
        foreach (string piece in text.Split(','))
        {
            part = part.Length == 0 ? piece : $"{part},{piece}";
            if (part.LastIndexOf('=') is not (> 0 and var at) || !Values.TryNumber(part[(at + 1)..], out double value))
                continue;
            limits.Add((part[..at].Trim(), value));
            part = "";
        }

        return part.Length == 0 && limits.Count > 0 ? [.. limits] : null;
    }

    private static double?[] ByCriterion(Problem problem, (string Name, double Value)[] limits)
    {
        List<string> names = [.. problem.Criteria.Select(criterion => criterion.Name)];
        var byCriterion = new double?[names.Count];
        foreach (var (name, value) in limits)
        {
            int index = names.IndexOf(name);
            if (index < 0)
                throw new RefusalException($"--limit names '{name}', but the criteria are {Names(problem.Criteria)}.");
            if (byCriterion[index] is not null)
                throw new RefusalException($"--limit names '{name}' twice.");
            byCriterion[index] = value;
        }

        return byCriterion;
    }

    private static string Names(IEnumerable<ProblemObjective> criteria) => Listed(criteria.Select(criterion => $"'{criterion.Name}'"));

    private static string Listed(IEnumerable<string> items) =>
        items.ToArray() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : string.Concat(items);
}
