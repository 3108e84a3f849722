namespace EffOpt.Reports;

/// <summary>A criterion, as an axis or a column shows it.</summary>
internal sealed record ChartCriterion(string Name, Sense Sense, NumberFormat Format)
{
    /// <summary>Each criterion, in a format that suits the frontier's points and the plan that is marked among them.</summary>
    public static ChartCriterion[] AllOf(Frontier frontier, Plan? marked) =>
    [
        .. frontier.Problem.Criteria.Select((criterion, index) =>
        {
            double[] values = [.. frontier.Points.Select(point => point.ValueOf(index))];
            double[] others = marked is null ? [] : [marked.ValueOf(index)];
            bool isInOrder = frontier.Problem.Criteria.Count == 2;
            NumberFormat format = isInOrder ? NumberFormat.For(values, others) : NumberFormat.ForSpread([.. values, .. others]);
            return new ChartCriterion(criterion.Name, criterion.Sense, format);
        }),
    ];
}
