using static EffOpt.Reports.ChartFrame;
using static EffOpt.Reports.ChartLayout;

namespace EffOpt.Reports;

/// <summary>Draws a chart of two criteria.</summary>
internal sealed class SvgChart
{
    private readonly ChartLayout _layout;
    private readonly ChartModel _model;
    private readonly Markup _svg;

    private SvgChart(ChartLayout layout, Markup svg) => (_layout, _model, _svg) = (layout, layout.Model, svg);

    public static void Write(ChartLayout layout, Markup svg) => new SvgChart(layout, svg).Write();

    private void Write()
    {
        string status = _model.Warning ?? "Efficient frontier";
        Open($"{_model.Y.Name} against {_model.X.Name}: {status}, {_model.Nouns.Count(_model.Corners.Count)}", Height, _svg);
        if (_model.Corners.Count == 0)
        {
            WriteEmpty(_model.Warning, _svg);
        }
        else
        {
            WriteGrid();
            _svg.Line($"""<text class="effopt-y-title" x="{_layout.Left - 8}" dx="{-_layout.LabelEms}em" y="{Top - 16}">""");
            FinishTitle(_model.Y, _layout.Y);
            _svg.Line($"""<text class="effopt-x-title" x="{Right}" y="{Bottom + 22}" dy="1.7em" text-anchor="end">""");
            FinishTitle(_model.X, _layout.X);
            ChartLegend.Write(_layout, _svg);
            WriteFrontier();
            ChartTips.Write(_layout, _svg);
        }

        _svg.Line($"</svg>");
    }

    private void WriteGrid()
    {
        double left = _layout.Left;
        _svg.Line($"""<g stroke="currentColor" stroke-opacity="0.1" fill="none">""");
        foreach (Tick tick in _layout.X.Ticks)
            _svg.Line($"""<path d="M{_layout.PlaceX(tick.Value)} {Top}V{Bottom}"/>""");
        foreach (Tick tick in _layout.Y.Ticks)
            _svg.Line($"""<path d="M{left} {_layout.PlaceY(tick.Value)}H{Right}"/>""");
        _svg.Line($"""<path d="M{left} {Top}V{Bottom}H{Right}" stroke-opacity="0.4"/></g>""");

        IReadOnlyList<Tick> ticks = _layout.X.Ticks;
        double widest = ticks.Max(tick => UserText.Width(tick.Label)) * FontSize * GreatestZoom;
        bool crowded = widest + FontSize > _layout.PlaceX(ticks[1].Value) - _layout.PlaceX(ticks[0].Value);
        _svg.Line($"""<g class="effopt-x-ticks" text-anchor="middle" opacity="{Faint}" aria-hidden="true">""");
        for (int index = 0; index < ticks.Count; index++)
        {
            double x = _layout.PlaceX(ticks[index].Value);
            bool meetsOtherAxis = x - widest / 2 < left - 8 && _layout.PlaceY(_layout.Y.Ticks[0].Value) > Bottom - FontSize;
            bool spare = (crowded && (ticks.Count - index) % 2 == 1) || x + widest / 2 > Width || meetsOtherAxis;
            _svg.Line($"""<text class="{(spare ? "effopt-spare" : "")}" x="{x}" y="{Bottom + 6}" dy="1em">{ticks[index].Label}</text>""");
        }

        _svg.Line($"""</g><g class="effopt-y-ticks" text-anchor="end" opacity="{Faint}" aria-hidden="true">""");
        foreach (Tick tick in _layout.Y.Ticks)
            _svg.Line($"""<text x="{left - 8}" y="{_layout.PlaceY(tick.Value)}" dy="0.35em">{tick.Label}</text>""");
        _svg.Line($"</g>");
    }

    private void FinishTitle(ChartCriterion criterion, Axis axis)
    {
        const double BoldWidth = 1.12;
        string better = criterion.Sense == Sense.Maximize ? "higher is better" : "lower is better";
        string remark = axis.Note.Length == 0 ? better : $"{axis.Note}, {better}";
        double room = (Right / (FontSize * GreatestZoom) - UserText.Width(remark)) / BoldWidth;
        string name = criterion.LabelWithin(Math.Max(room, 4));

        // The left-to-right marks keep a right-to-left name from drawing the note's digits to its side.
        _svg.Line($"""
            <title>{criterion.Label}</title><tspan font-weight="600">{name}</tspan>&#x200E; <tspan
            dx="0.3em" fill-opacity="{Faint}">{remark}</tspan></text>
            """);
    }

    private void WriteFrontier()
    {
        var curve = new ChartCurve(_layout, _svg);
        curve.WriteLines();
        foreach (ChartRay ray in _model.Rays)
        {
            ChartPoint from = _layout.Corners[ray.Corner], to = _layout.EndOf(ray);
            double degrees = double.RadiansToDegrees(Math.Atan2(to.Y - from.Y, to.X - from.X));
            _svg.Line($"""<line class="effopt-line effopt-ray" x1="{from.X}" y1="{from.Y}" x2="{to.X}" y2="{to.Y}" stroke="{LineColor}" stroke-width="2.25" stroke-dasharray="6 5"/>""");
            _svg.Line($"""<g transform="translate({to.X} {to.Y}) rotate({degrees})"><path class="effopt-zoom" d="M3 0L-9 5V-5Z" fill="{LineColor}"/></g>""");
        }

        if (_model.Mark is { } mark)
        {
            ChartPoint at = _layout.Place(mark.At);
            _svg.Line($"""<path d="M{_layout.Left} {at.Y}H{at.X}V{Bottom}" fill="none" stroke="{MarkColor}" stroke-opacity="0.6" stroke-dasharray="3 4"/>""");
        }

        curve.WriteDots();
        if (_model.Mark is not null)
            WriteMark(_layout.Place(_model.Mark.At));
    }

    private void WriteMark(ChartPoint at) => _svg.Line($"""
        <g class="effopt-mark" transform="translate({at.X} {at.Y})" fill="{MarkColor}">
        <g class="effopt-zoom"><circle r="13" fill-opacity="0.18"/><path d="M0-8L8 0 0 8-8 0Z"/></g></g>
        """);
}
