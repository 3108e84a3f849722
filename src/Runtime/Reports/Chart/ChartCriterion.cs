namespace EffOpt.Reports;

/// <summary>A criterion, as an axis or a column shows it.</summary>
internal sealed record ChartCriterion(string Name, string? Unit, Sense Sense, NumberFormat Format)
{
    public string Label => Labels.WithUnit(Name, Unit);

    /// <summary>Each criterion, in a format that suits the frontier's points and the plan that is marked among them.</summary>
    public static ChartCriterion[] AllOf(Frontier frontier, Plan? marked) =>
    [
        .. frontier.Problem.Criteria.Select((criterion, index) =>
        {
            double[] values = [.. frontier.Points.Select(point => point.ValueOf(index))];
            double[] others = marked is null ? [] : [marked.ValueOf(index)];
            bool isInOrder = frontier.Problem.Criteria.Count == 2;
            NumberFormat format = isInOrder ? NumberFormat.For(values, others) : NumberFormat.ForSpread([.. values, .. others]);
            return new ChartCriterion(criterion.Name, criterion.Unit, criterion.Sense, format);
        }),
    ];

    /// <summary>The label within so many ems. A long name is cut before its unit is, since a number means little without one.</summary>
    public string LabelWithin(double ems)
    {
        if (Unit is null || UserText.Width(UserText.Printable(Label)) <= ems)
            return UserText.Shorten(Label, ems);
        string unit = $" ({UserText.Shorten(Unit, ems / 2)})";
        return UserText.Shorten(Name, ems - UserText.Width(unit)) + unit;
    }
}
