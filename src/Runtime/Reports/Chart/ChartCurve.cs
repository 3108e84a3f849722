using static EffOpt.Reports.ChartFrame;

namespace EffOpt.Reports;

/// <summary>Draws a frontier of two criteria: a line along each stretch and none over a gap, dots, and a ring at an open end.</summary>
internal sealed class ChartCurve(ChartLayout layout, Markup svg)
{
    // Corners closer together than this are drawn as one, since no screen could show them apart.
    private const double FinestDetail = 0.25;

    // The page's colour is not known, so a ring cannot be filled with it. The line stops this far short of its centre.
    private const double RingRadius = 4.5, SmallRingRadius = 2.5;

    private readonly ChartModel _model = layout.Model;

    public void WriteLines()
    {
        foreach (Stretch stretch in _model.Stretches.Where(stretch => stretch.Last > stretch.First))
        {
            List<ChartPoint> line = [.. layout.CornersApartBy(FinestDetail, stretch).Select(corner => layout.Corners[corner])];
            StopShortOf(stretch.Last, line);
            line.Reverse();
            StopShortOf(stretch.First, line);
            line.Reverse();
            if (line.Count < 2)
                continue;
            svg.Line($"""<polyline class="effopt-line" fill="none" stroke="{LineColor}" stroke-width="2.25" stroke-linejoin="round" """);
            svg.Line($"points=\"");
            foreach (ChartPoint point in line)
                svg.Line($"{point.X},{point.Y}");
            svg.Line($"\"/>");
        }
    }

    public void WriteDots()
    {
        if (layout.HasSmallDots)
        {
            WriteSmallDots();
            return;
        }

        foreach (int corner in layout.Markers)
        {
            ChartPoint at = layout.Corners[corner];
            if (_model.IsOpen(corner))
                WriteRing("effopt-open", at, RingRadius, thickness: 1.75);
            else if (!layout.TouchesOpenEnd(corner))
                svg.Line($"""<circle class="effopt-dot" cx="{at.X}" cy="{at.Y}" r="4" fill="{LineColor}"/>""");
        }
    }

    /// <summary>A bend shows in the line without a dot. A lone point or the kind of an end would not.</summary>
    private void WriteSmallDots()
    {
        ChartPoint? lastDot = null, lastRing = null;
        foreach (int corner in layout.Ends)
        {
            ChartPoint at = layout.Corners[corner];
            bool isOpen = _model.IsOpen(corner);
            ref ChartPoint? last = ref isOpen ? ref lastRing : ref lastDot;
            if (last?.DistanceTo(at) < FinestDetail)
                continue;
            last = at;
            if (isOpen)
                WriteRing("effopt-small-open", at, SmallRingRadius, thickness: 1);
            else
                svg.Line($"""<circle class="effopt-small-dot" cx="{at.X}" cy="{at.Y}" r="2" fill="{LineColor}"/>""");
        }
    }

    private void WriteRing(string role, ChartPoint at, double radius, double thickness) => svg.Line(
        $"""<circle class="{role}" cx="{at.X}" cy="{at.Y}" r="{radius}" fill="none" stroke="{LineColor}" stroke-width="{thickness}"/>""");

    /// <summary>If the corner at which the line ends is open, cuts off what would lie inside its ring.</summary>
    private void StopShortOf(int corner, List<ChartPoint> line)
    {
        if (!_model.IsOpen(corner))
            return;
        ChartPoint centre = layout.Corners[corner];
        double radius = layout.HasSmallDots ? SmallRingRadius : RingRadius;
        int outside = line.FindLastIndex(point => point.DistanceTo(centre) > radius);
        if (outside >= 0)
        {
            double far = line[outside].DistanceTo(centre), near = line[outside + 1].DistanceTo(centre);
            line[outside + 1] = line[outside].Towards(line[outside + 1], (far - radius) / (far - near));
        }

        int kept = outside < 0 ? 0 : outside + 2;
        line.RemoveRange(kept, line.Count - kept);
    }
}
