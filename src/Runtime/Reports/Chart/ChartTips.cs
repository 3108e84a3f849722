using static EffOpt.Reports.ChartLayout;

namespace EffOpt.Reports;

/// <summary>The chart's top layer: a target over each marker, which shows its values on hover and on focus, with no script.</summary>
internal static class ChartTips
{
    private const double Padding = 10, LineHeight = 17, Gap = 14;
    private const double BoxHeight = 3 * LineHeight + 14;
    private const double WidestLineInEms = (Width / GreatestZoom - 2 * Padding) / FontSize;

    public static void Write(ChartLayout layout, Markup svg)
    {
        ChartModel model = layout.Model;
        bool markIsOnMarker = false;
        foreach (int corner in layout.Markers)
        {
            string heading = model.Nouns.Name(corner);
            if (model.IsOpen(corner))
                heading += " · Open end";
            else if (model.Mark is { } mark && Values(model, mark.At).SequenceEqual(Values(model, model.Corners[corner])))
                (heading, markIsOnMarker) = ($"{heading} · {mark.Label}", true);
            WriteTarget(layout, model.Corners[corner], heading, corner, svg);
        }

        if (model.Mark is not null && !markIsOnMarker)
            WriteTarget(layout, model.Mark.At, model.Mark.Label, corner: -1, svg);
    }

    private static void WriteTarget(ChartLayout layout, ChartPoint point, string heading, int corner, Markup svg)
    {
        ChartModel model = layout.Model;
        ChartPoint at = layout.Place(point);
        string[] values = Values(model, point);
        string first = Line(model.X, values[0]), second = Line(model.Y, values[1]);
        double width = Math.Max(UserText.Width(heading), Math.Max(UserText.Width(first), UserText.Width(second))) * FontSize + 2 * Padding;

        // The box slides with its point, so that it stays inside the chart at every zoom.
        double x = -width * at.X / Width, y = at.Y > Height / 2 ? -Gap - BoxHeight : Gap;
        svg.Line($"""
            <g class="effopt-target" data-corner="{corner}" transform="translate({at.X} {at.Y})" tabindex="0" role="img"
            aria-label="{heading}. {model.X.Label}: {values[0]}. {model.Y.Label}: {values[1]}."><g class="effopt-zoom">
            """);
        svg.Line($"""<circle r="10" fill="none" pointer-events="all"/><g class="effopt-tip" display="none" fill="#fff" pointer-events="none">""");
        svg.Line($"""<rect x="{x}" y="{y}" width="{width}" height="{BoxHeight}" rx="6" fill="#1e293b" stroke="#64748b"/>""");
        string[] lines = [heading, first, second];
        for (int line = 0; line < lines.Length; line++)
            svg.Line($"""<text x="{x + Padding}" y="{y + 3 + (line + 1) * LineHeight}" font-weight="{(line == 0 ? 600 : 400)}">{lines[line]}</text>""");
        svg.Line($"</g></g></g>");
    }

    private static string[] Values(ChartModel model, ChartPoint point) => [model.X.Format.Format(point.X), model.Y.Format.Format(point.Y)];

    // The left-to-right mark keeps the value after a right-to-left name.
    private static string Line(ChartCriterion criterion, string value) =>
        $"{criterion.LabelWithin(WidestLineInEms - UserText.Width($"\u200E: {value}"))}\u200E: {value}";
}
