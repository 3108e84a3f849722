using static EffOpt.Reports.NumberFormat;

namespace EffOpt.Reports;

/// <summary>
/// The table of a frontier's points. The page's scripts take each point's number, criteria and preference from its first
/// columns, in that order.
/// </summary>
internal sealed class PointTable
{
    private readonly Frontier _frontier;
    private readonly IReadOnlyList<ChartCriterion> _criteria;
    private readonly NumberFormat _values;
    private readonly List<(string Header, Func<int, string> Cell)> _lastColumns = [];
    private readonly List<string> _help = [];

    public PointTable(Frontier frontier, IReadOnlyList<ChartCriterion> criteria)
    {
        _frontier = frontier;
        _criteria = criteria;
        double[] values = [.. Points.Select(point => point.Value)];
        _values = criteria.Count == 2 ? For([], values) : ForSpread([.. values, .. frontier.Best is { } best ? new[] { best.Value } : []]);
        if (criteria.Count == 2)
        {
            AddSteps();
            AddWeights();
        }
        else
        {
            _help.Add($"From the best on {criteria[0].Name} to the worst. The CSV numbers them in the same way.");
        }

        string[] cells = frontier.Best is null ? [] : [.. Objectives(frontier.Best)];
        BestRow = Enumerable.Range(0, Points.Count)
            .FirstOrDefault(index => !Points[index].IsOpen && Objectives(Points[index]).SequenceEqual(cells), -1);
    }

    /// <summary>The index of the point that the best plan reaches, or -1.</summary>
    public int BestRow { get; }

    private IReadOnlyList<FrontierPoint> Points => _frontier.Points;

    /// <summary>A plan's criteria, and then its preference if there is one.</summary>
    public IEnumerable<string> Objectives(Plan plan)
    {
        for (int index = 0; index < _criteria.Count; index++)
            yield return _criteria[index].Format.Format(plan.ValueOf(index));
        if (_frontier.Problem.Preference is not null)
            yield return _values.Format(plan.Value);
    }

    public void Write(Markup html)
    {
        string noun = Nouns.Of(_frontier).Heading;
        List<string> headers = [noun, .. _criteria.Select(criterion => criterion.Label)];
        if (_frontier.Problem.Preference is { } preference)
            headers.Add(Labels.Of(preference));
        headers.AddRange(_lastColumns.Select(column => column.Header));
        var table = new ReportTable("corners", $"{noun}s", string.Join(' ', _help), headers, Points.Count, Row)
        {
            MarkedRow = BestRow,
            IsFiltered = _criteria.Count > 2,
        };
        table.Write(html);
    }

    private List<string> Row(int index) =>
    [
        Count(index + 1) + (Points[index].IsOpen ? " (open end)" : ""),
        .. Objectives(Points[index]),
        .. _lastColumns.Select(column => column.Cell(index)),
    ];

    private void AddSteps()
    {
        var links = new Links(_frontier);
        _help.Add($"The exchange rate is the {_criteria[0].Name} given up for each unit of {_criteria[1].Name} gained "
            + $"on the way to the next {Nouns.Of(_frontier).Point}.");
        if (_frontier.Edges.Count < Points.Count - 1)
        {
            _lastColumns.Add(("To next", index => links.HasGapAfter(index) ? "gap" : links.EdgeAfter(index) is null ? "" : "edge"));
            _help.Add($"A gap has no efficient plan{(_frontier.IsComplete ? "" : " that was found")}, so its rate is for the whole jump.");
        }

        if (Points.Any(point => point.IsOpen))
            _help.Add("Efficient plans come as near to an open end as you like, but the point across the gap beats the end itself.");
        string header = Labels.Rate("Exchange rate", _frontier.Problem);
        _lastColumns.Add((header, index => Round(links.EdgeAfter(index)?.ExchangeRate ?? links.RateOverGap(index))));
    }

    private void AddWeights()
    {
        FrontierPoint[] supported = [.. Points.Where(point => !double.IsNaN(point.MinWeight))];
        if (supported.Length == 0)
            return;
        NumberFormat weights = For([supported[0].MaxWeight, .. supported.Select(point => point.MinWeight)]);
        _lastColumns.Add(("Weight", index => Points[index] is { MinWeight: not double.NaN } point
            ? $"{weights.Format(point.MinWeight)} – {weights.Format(point.MaxWeight)}"
            : "none"));
        _help.Add($"A {Nouns.Of(_frontier).Point} is best when the weight of {_criteria[0].Name} is in its range "
            + "and the two weights add up to 1.");
        if (supported.Length < Points.Count)
            _help.Add("No weighted sum finds a point that has none.");
    }
}
