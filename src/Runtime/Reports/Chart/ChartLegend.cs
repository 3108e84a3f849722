using static EffOpt.Reports.ChartFrame;
using static EffOpt.Reports.ChartLayout;

namespace EffOpt.Reports;

/// <summary>
/// The legend of a chart of two criteria. It takes the plot's corner that is worst on both, from which a continuous
/// frontier bends away. A frontier with gaps may reach into that corner, and then it leaves the opposite one free.
/// </summary>
internal static class ChartLegend
{
    private const double LineHeightInEms = 1.5;
    private const int SamplesOfAnEdge = 16;

    public static void Write(ChartLayout layout, Markup svg)
    {
        ChartModel model = layout.Model;
        List<Entry> entries = EntriesOf(layout);
        bool atRight = model.X.Sense == Sense.Minimize, atTop = model.Y.Sense == Sense.Minimize;
        if (model.Stretches.Count > 1 && Covered(layout, entries, !atRight, !atTop) < Covered(layout, entries, atRight, atTop))
            (atRight, atTop) = (!atRight, !atTop);

        double x = atRight ? Right - 8 : layout.Left + 12, y = atTop ? Top + 4 : Bottom - 12;
        svg.Line($"""<g class="effopt-legend" text-anchor="{(atRight ? "end" : "start")}">""");
        for (int index = 0; index < entries.Count; index++)
        {
            (string symbol, string color, string text) = entries[index];
            double line = atTop ? index + 0.8 : index + 1 - entries.Count;
            svg.Line($"""
                <text x="{x}" y="{y}" dy="{line * LineHeightInEms}em">{(atRight ? text : "")}
                <tspan fill="{color}" font-weight="700">{symbol}</tspan> {(atRight ? "" : text)}</text>
                """);
        }

        svg.Line($"</g>");
    }

    private static List<Entry> EntriesOf(ChartLayout layout)
    {
        ChartModel model = layout.Model;
        List<Entry> entries = [];
        if (model.Warning is { } warning)
            entries.Add(new("!", MarkColor, warning));
        if (model.Mark is { } mark)
            entries.Add(new("◆", MarkColor, mark.Label));
        int corners = model.Corners.Count, markers = layout.Markers.Count;
        entries.Add(new("●", LineColor, markers == corners ? model.Nouns.Heading
            : layout.HasSmallDots ? model.Nouns.Count(corners)
            : model.Nouns.Count(markers, corners)));
        if (model.HasOpenEnds)
            entries.Add(new("○", LineColor, "Open end"));
        if (model.Rays.Count > 0)
            entries.Add(new("→", LineColor, "Without end"));
        return entries;
    }

    /// <summary>How much of the frontier the legend would lie on in a corner of the plot, on a phone.</summary>
    private static int Covered(ChartLayout layout, List<Entry> entries, bool atRight, bool atTop)
    {
        const double Em = FontSize * GreatestZoom;
        double width = (entries.Max(entry => UserText.Width(entry.Text)) + 2) * Em, height = (entries.Count * LineHeightInEms + 0.5) * Em;
        return layout.Model.Stretches.SelectMany(Samples).Count(at =>
            (atRight ? Right - at.X : at.X - layout.Left) < width && (atTop ? at.Y - Top : Bottom - at.Y) < height);

        IEnumerable<ChartPoint> Samples(Stretch stretch) => (
            from corner in Enumerable.Range(stretch.First, stretch.Last - stretch.First)
            from step in Enumerable.Range(0, SamplesOfAnEdge)
            select layout.Corners[corner].Towards(layout.Corners[corner + 1], (double)step / SamplesOfAnEdge))
            .Append(layout.Corners[stretch.Last]);
    }

    private sealed record Entry(string Symbol, string Color, string Text);
}
