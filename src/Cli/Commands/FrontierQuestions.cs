using System.CommandLine;
using EffOpt.Cli.Output;

namespace EffOpt.Cli.Commands;

/// <summary>The questions that a call may put to a frontier, which are answered with no new search.</summary>
internal sealed class FrontierQuestions
{
    private readonly Option<(string Name, double Value)?> _limit = Values.Option<(string, double)?>(
        "--limit",
        "NAME=VALUE",
        "Also give the efficient plan that is best on one criterion while the other, NAME, is no worse than VALUE.",
        "a criterion's name and a number, as in co2=500",
        text => text.LastIndexOf('=') is > 0 and var at && Values.TryNumber(text[(at + 1)..], out double value) ? (text[..at].Trim(), value) : null);

    private readonly Option<(double First, double Second)?> _weights = Values.Option<(double, double)?>(
        "--weights",
        "A,B",
        "Also give the best plan for these weights of the two criteria, in their own units.",
        "two numbers, neither negative and not both 0, as in 1,0.5",
        text => text.Split(',') is [var left, var right] && Values.TryNumber(left, out double first) && Values.TryNumber(right, out double second)
            && Math.Min(first, second) >= 0 && Math.Max(first, second) > 0 ? (first, second) : null);

    public IEnumerable<Option> Options => [_limit, _weights];

    public void Check(ParseResult call, Problem problem)
    {
        if (call.GetValue(_limit) is { } limit)
            CriterionOf(problem, limit.Name);
    }

    public List<Reply> Ask(ParseResult call, Frontier frontier)
    {
        List<Reply> replies = [];
        var criteria = frontier.Problem.Criteria;
        if (call.GetValue(_limit) is var (name, value))
        {
            int index = CriterionOf(frontier.Problem, name);
            replies.Add(new(
                "atLimit",
                $"Best plan on {criteria[1 - index].Name} with {name} {(criteria[index].Sense == Sense.Maximize ? "at least" : "at most")} {Figures.Value(value)}",
                frontier.PlanAtLimit(index, value),
                $"No plan meets the limit. The best {name} is {Figures.Value(frontier.Ideal[index])}."));
        }

        if (call.GetValue(_weights) is var (first, second))
        {
            replies.Add(new(
                "forWeights",
                $"Best plan for the weights {Figures.Rate(first)} on {criteria[0].Name} and {Figures.Rate(second)} on {criteria[1].Name}",
                frontier.PlanForWeights(first, second),
                "No plan is best, since the weighted sum improves without end along a ray."));
        }

        // A plan is rechecked when it is first read, and a failure must come before any of the answer is written.
        replies.ForEach(reply => _ = reply.Plan?.Constraints);
        return replies;
    }

    private static int CriterionOf(Problem problem, string name) =>
        problem.Criteria[0].Name == name ? 0
        : problem.Criteria[1].Name == name ? 1
        : throw new RefusalException($"--limit names '{name}', but the criteria are '{problem.Criteria[0].Name}' and '{problem.Criteria[1].Name}'.");
}
