using EffOpt.Cli.Terminals;

namespace EffOpt.Cli.Output;

/// <summary>A frontier for people: its points with the price of each step, its rays and its extent.</summary>
internal sealed class FrontierTables(Page page, Frontier frontier)
{
    private readonly IReadOnlyList<ProblemObjective> _criteria = frontier.Problem.Criteria;
    private readonly IReadOnlyList<FrontierPoint> _points = frontier.Points;
    private readonly string _noun = frontier.Problem.Variables.Any(variable => variable.IsInteger) ? "Point" : "Corner";
    private readonly List<(string Header, Func<int, string> Cell)> _columns = [];
    private readonly List<string> _notes = [];

    public void Write()
    {
        if (_points.Count == 0)
            return;
        WritePoints();
        WriteRays();
        page.Table(
            frontier.IsComplete ? "Best and worst on the frontier" : "Best and worst of the plans found",
            ["Criterion", "Sense", "Ideal", "Nadir"],
            [.. Enumerable.Range(0, _criteria.Count)],
            at =>
            [
                _criteria[at].Name,
                PlanTables.Goal(_criteria[at]),
                Figures.Value(frontier.Ideal[at]),
                Figures.Value(frontier.Nadir[at]),
            ]);
    }

    private void WritePoints()
    {
        _columns.Add((_noun, index => $"{index + 1}{(_points[index].IsOpen ? " (open end)" : "")}"));
        foreach (var (at, criterion) in _criteria.Select((criterion, at) => (at, criterion)))
            _columns.Add((criterion.Name, index => Figures.Value(_points[index].Criteria[at])));
        if (_criteria.Count == 2)
        {
            AddWeights();
            AddSteps();
        }

        page.Table(
            $"Frontier: {Figures.Count(_points.Count, _noun.ToLowerInvariant())}{(frontier.IsComplete ? "" : ", not complete")}",
            [.. _columns.Select(column => column.Header)],
            [.. Enumerable.Range(0, _points.Count)],
            index => [.. _columns.Select(column => column.Cell(index))],
            spread: true);
        _notes.ForEach(page.Line);
    }

    private void AddWeights()
    {
        int supported = _points.Count(point => !double.IsNaN(point.MinWeight));
        if (supported == 0)
            return;
        _columns.Add(($"Weight of {_criteria[0].Name}", index => _points[index] is { MinWeight: not double.NaN } point
            ? $"{Figures.Rate(point.MinWeight)} to {Figures.Rate(point.MaxWeight)}"
            : "none"));
        if (supported < _points.Count)
            _notes.Add("No weighted sum finds a point whose weight is none.");
    }

    private void AddSteps()
    {
        var edges = frontier.Edges.ToDictionary(edge => edge.From);
        if (_points.Count > 1)
        {
            _notes.Add($"The exchange rate is the {_criteria[0].Name} given up for each unit gained on {_criteria[1].Name}, "
                + $"on the way to the next {_noun.ToLowerInvariant()}.");
        }

        if (edges.Count < _points.Count - 1)
        {
            _columns.Add(("To next", index => edges.ContainsKey(_points[index]) ? "edge" : index + 1 < _points.Count ? "gap" : ""));
            _notes.Add($"A gap has no efficient plan{(frontier.IsComplete ? "" : " that was found")}, so its rate is for the whole jump.");
        }

        if (_points.Any(point => point.IsOpen))
            _notes.Add("Efficient plans come as near to an open end as you like, but the point across the gap beats the end itself.");
        _columns.Add(("Exchange rate", index =>
            edges.TryGetValue(_points[index], out var edge) ? Figures.Rate(edge.ExchangeRate) : Jump(index)));
    }

    /// <summary>Beside an open end only one criterion jumps, so there is no rate.</summary>
    private string Jump(int index) =>
        _points[index] is { IsOpen: false } from && _points.ElementAtOrDefault(index + 1) is { IsOpen: false } to
            ? Figures.Rate(Math.Abs((to.Criteria[0] - from.Criteria[0]) / (to.Criteria[1] - from.Criteria[1])))
            : "";

    private void WriteRays()
    {
        string[] rateHeader = _criteria.Count == 2 ? ["Exchange rate"] : [];
        page.Table(
            "Rays, along which the frontier goes on without end",
            ["From", .. _criteria.Select(criterion => $"Change in {criterion.Name}"), .. rateHeader],
            frontier.Rays,
            ray =>
            [
                $"({string.Join(", ", ray.From.Criteria.Select(Figures.Value))})",
                .. ray.Direction.Select(Figures.Rate),
                .. rateHeader.Select(_ => Figures.Rate(ray.ExchangeRate)),
            ]);
    }
}
