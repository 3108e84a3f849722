using static EffOpt.Reports.ChartFrame;
using static EffOpt.Reports.ChartLayout;

namespace EffOpt.Reports;

/// <summary>
/// Draws parallel coordinates with no script. The axes lie one under another, so that twelve names can be read on a phone.
/// Each is a ruler that holds its own labels, and a plan is a line from ruler to ruler.
/// </summary>
internal sealed class ParallelSvg
{
    // More lines than this merge into a blot.
    private const int MostLines = 300;

    private const double Left = 220, RulerEnd = Width - 20, RulerHeight = 32, FirstRuler = 112, Foot = 64, LeastPitch = 92;
    private const double Em = FontSize * GreatestZoom, LabelEms = (Left - 24) / Em;

    // The greatest zoom at which chart.css still shows the spare ticks.
    private const double ZoomWithSpares = 1.45;

    private readonly ParallelModel _model;
    private readonly Markup _svg;
    private readonly double _pitch;

    private ParallelSvg(ParallelModel model, Markup svg)
    {
        _model = model;
        _svg = svg;
        _pitch = Math.Max(LeastPitch, (Height - FirstRuler - Foot) / (model.Criteria.Count - 1));
    }

    private IReadOnlyList<FrontierPoint> Points => _model.Frontier.Points;

    public static void Write(ParallelModel model, Markup svg) => new ParallelSvg(model, svg).Write();

    private void Write()
    {
        string? warning = StatusText.Of(_model.Frontier).Warning;
        string names = string.Join(", ", _model.Criteria.Select(criterion => criterion.Name));
        string summary = $"{names}: {warning ?? "Efficient frontier"}, {_model.Nouns.Count(Points.Count)}";
        Open(summary, Points.Count == 0 ? Height : RowOf(_model.Axes.Count - 1) + Foot, _svg);
        if (Points.Count == 0)
        {
            WriteEmpty(warning, _svg);
        }
        else
        {
            List<int> drawn = DrawnPoints();
            WriteLegend(drawn.Count, warning);
            double opacity = Math.Clamp(3 / Math.Sqrt(drawn.Count), 0.2, 0.8);
            _svg.Line($"""<g fill="none" stroke="{LineColor}" stroke-width="1.5" stroke-opacity="{opacity}" aria-hidden="true">""");
            foreach (int point in drawn)
                _svg.Line($"""<path class="effopt-plan" d="{PathOf(Points[point])}"><title>{Describe(point)}</title></path>""");
            _svg.Line($"</g>");
            for (int axis = 0; axis < _model.Axes.Count; axis++)
                WriteAxis(axis);
            if (_model.Mark is { } mark)
                WriteMarkedPlan(mark);
        }

        _svg.Line($"</svg>");
    }

    /// <summary>All of them, or else the best and the worst on each criterion and others spread through the list.</summary>
    private List<int> DrawnPoints()
    {
        IEnumerable<int> all = Enumerable.Range(0, Points.Count);
        if (Points.Count <= MostLines)
            return [.. all];
        SortedSet<int> drawn = [];
        for (int axis = 0; axis < _model.Axes.Count; axis++)
            drawn.UnionWith([all.MinBy(point => Points[point].ValueOf(axis)), all.MaxBy(point => Points[point].ValueOf(axis))]);
        int others = MostLines - drawn.Count;
        drawn.UnionWith(Enumerable.Range(0, others).Select(step => (int)((step + 0.5) * Points.Count / others)));
        return [.. drawn];
    }

    private void WriteLegend(int drawn, string? warning)
    {
        string counted = drawn == Points.Count ? _model.Nouns.Count(drawn) : _model.Nouns.Count(drawn, Points.Count);
        _svg.Line($"""<g class="effopt-legend"><text x="4" y="26"><tspan fill="{LineColor}" font-weight="700">╲</tspan> {counted}""");
        if (_model.Mark is not null)
            _svg.Line($"""<tspan dx="0.8em" fill="{MarkColor}">◆</tspan> {_model.MarkLabel}""");
        _svg.Line($"""</text><text x="4" y="26" dy="1.3em">""");
        if (warning is not null)
            _svg.Line($"""<tspan fill="{MarkColor}" font-weight="700">!</tspan> {warning}&#x2003;""");
        if (_model.Frontier.Rays.Count > 0)
            _svg.Line($"""<tspan fill="{LineColor}">►</tspan> Without end""");
        _svg.Line($"</text>");
        double y = FirstRuler - RulerHeight / 2 - 9;
        _svg.Line($"""
            <text x="{Left}" y="{y}" opacity="{Faint}">← better</text>
            <text x="{RulerEnd}" y="{y}" opacity="{Faint}" text-anchor="end">worse →</text></g>
            """);
    }

    private void WriteAxis(int index)
    {
        const double BoldWidth = 1.12;
        ParallelAxis axis = _model.Axes[index];
        double y = RowOf(index);
        string name = axis.Criterion.Label;
        List<string> remarks = [];
        if (_model.Mark is { } mark)
            remarks.Add($"◆ {axis.Criterion.Format.Format(mark.ValueOf(index))}");
        if (axis.Note.Length > 0)
            remarks.Add(axis.Note);

        double firstLine = 0.35 - 0.6 * remarks.Count;
        _svg.Line($"""
            <g class="effopt-axis"><text x="4" y="{y}" dy="{firstLine}em" font-weight="600">
            <title>{name}</title>{axis.Criterion.LabelWithin(LabelEms / BoldWidth)}</text>
            """);
        for (int line = 0; line < remarks.Count; line++)
        {
            // A number cannot be cut short, so a long one is set smaller.
            double size = Math.Min(1, LabelEms / UserText.Width(remarks[line]));
            _svg.Line($"""
                <text x="4" y="{y}" dy="{firstLine + 1.2 * (line + 1)}em" opacity="{Faint}"><tspan
                 font-size="{size}em">{remarks[line]}</tspan></text>
                """);
        }

        _svg.Line($"""
            <rect x="{Left}" y="{y - RulerHeight / 2}" width="{RulerEnd - Left}" height="{RulerHeight}" rx="4" fill-opacity="0.06"
             stroke="currentColor" stroke-opacity="0.3"/>
            """);
        if (axis.ImprovesForEver)
            WriteArrow($"M{Left - 3} {y - 8}l-14 8 14 8Z");
        if (axis.WorsensForEver)
            WriteArrow($"M{RulerEnd + 3} {y - 8}l14 8-14 8Z");
        WriteTicks(axis, y);
        _svg.Line($"</g>");
    }

    private void WriteArrow(FormattableString path) => _svg.Line(
        $"""<path class="effopt-ray" d="{FormattableString.Invariant(path)}" fill="{LineColor}"><title>Without end</title></path>""");

    private void WriteTicks(ParallelAxis axis, double y)
    {
        double ems = axis.Ticks.Max(tick => UserText.Width(tick.Label));
        double spacing = axis.IsConstant ? Width : Math.Abs(PlaceOf(axis, axis.Ticks[1].Value) - PlaceOf(axis, axis.Ticks[0].Value));
        int stride = (int)Math.Ceiling((ems + 0.5) * FontSize * ZoomWithSpares / spacing);
        bool isCrowded = (ems + 0.5) * Em > stride * spacing;
        _svg.Line($"""<g class="effopt-x-ticks" text-anchor="middle" opacity="{Faint}" aria-hidden="true">""");
        for (int index = 0; index < axis.Ticks.Count; index += stride)
        {
            (double value, string label) = axis.Ticks[index];
            double x = PlaceOf(axis, value), room = 2 * Math.Min(x - Left, RulerEnd - x) / UserText.Width(label) / FontSize;
            bool isSpare = (isCrowded && index / stride % 2 == 0) || room < GreatestZoom;
            if (room >= ZoomWithSpares)
                _svg.Line($"""<text class="{(isSpare ? "effopt-spare" : "")}" x="{x}" y="{y}" dy="0.35em">{label}</text>""");
        }

        _svg.Line($"</g>");
    }

    private void WriteMarkedPlan(Plan plan)
    {
        string words = Describe(_model.MarkLabel, plan);
        _svg.Line($"""
            <g class="effopt-marked-plan" role="img" aria-label="{words}" fill="{MarkColor}"><title>{words}</title>
            <path d="{PathOf(plan)}" fill="none" stroke="{MarkColor}" stroke-width="3"/>
            """);
        for (int axis = 0; axis < _model.Axes.Count; axis++)
        {
            double x = PlaceOf(_model.Axes[axis], plan.ValueOf(axis));
            _svg.Line($"""<path d="M{x} {RowOf(axis) - RulerHeight / 2 - 6}l6 6-6 6-6-6Zm0 {RulerHeight}l6 6-6 6-6-6Z"/>""");
        }

        _svg.Line($"</g>");
    }

    private string PathOf(Plan plan) => string.Concat(Enumerable.Range(1, _model.Axes.Count - 1).Select(axis =>
    {
        double from = PlaceOf(_model.Axes[axis - 1], plan.ValueOf(axis - 1)), to = PlaceOf(_model.Axes[axis], plan.ValueOf(axis));
        double top = RowOf(axis - 1) + RulerHeight / 2, bottom = RowOf(axis) - RulerHeight / 2;
        return FormattableString.Invariant($"M{from:0.#} {top:0.#}L{to:0.#} {bottom:0.#}");
    }));

    private string Describe(int point) => Describe(_model.Nouns.Name(point), Points[point]);

    private string Describe(string heading, Plan plan) => $"{heading}." + string.Concat(
        _model.Criteria.Select((criterion, index) => $" {criterion.Label}: {criterion.Format.Format(plan.ValueOf(index))}."));

    private double RowOf(int axis) => FirstRuler + axis * _pitch;

    private static double PlaceOf(ParallelAxis axis, double value) => Left + axis.Share(value) * (RulerEnd - Left);
}
