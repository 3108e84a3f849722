namespace EffOpt.Reports;

/// <summary>What a picture of three or more criteria shows.</summary>
internal sealed class ParallelModel
{
    public ParallelModel(Frontier frontier, Plan? chosen = null)
    {
        Frontier = frontier;
        Mark = chosen ?? frontier.Best;
        MarkLabel = chosen is null ? "Best plan" : "Chosen plan";
        Criteria = ChartCriterion.AllOf(frontier, Mark);
        Plan[] shown = [.. frontier.Points, .. Mark is null ? [] : new[] { Mark }];
        Axes = frontier.Points.Count == 0 ? [] :
        [
            .. Criteria.Select((criterion, index) => new ParallelAxis(
                criterion, [.. shown.Select(plan => plan.ValueOf(index))], [.. frontier.Rays.Select(ray => ray.Direction[index])])),
        ];
    }

    public Frontier Frontier { get; }

    public IReadOnlyList<ChartCriterion> Criteria { get; }

    /// <summary>One for each criterion, or none if the frontier has no points.</summary>
    public IReadOnlyList<ParallelAxis> Axes { get; }

    /// <summary>The best or the chosen plan.</summary>
    public Plan? Mark { get; }

    public string MarkLabel { get; }

    public Nouns Nouns => Nouns.Of(Frontier);
}
