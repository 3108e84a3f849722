using System.Security.Cryptography;
using System.Text;

namespace EffOpt.Reports;

/// <summary>Writes the HTML report.</summary>
internal static class ReportPage
{
    private static readonly string Style = Asset.Read("report.css");
    private static readonly string Script = Asset.Read("tables.js") + Asset.Read("chart.js");
    private static readonly string ScriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));

    public static void Write(Frontier frontier, TextWriter output)
    {
        var html = new Markup(output);
        var chart = ChartModel.Of(frontier);
        WriteHead(frontier.Problem, html);
        WriteHeader(frontier, html);
        if (chart.Corners.Count > 0)
        {
            html.Line($"""<div class="overview">""");
            WriteChart(new ChartLayout(chart), html);
            html.Line($"""<div class="facts">""");
            WriteBestPlan(frontier, chart, html);
            WriteRanges(frontier, chart, html);
            html.Line($"</div></div>");
        }

        FrontierTables.Runaway(frontier.Runaway).Write(html);
        FrontierTables.Corners(frontier, chart).Write(html);
        FrontierTables.Rays(frontier, chart).Write(html);
        if (frontier.Best is { } best)
        {
            html.Line($"""<div class="pair">""");
            FrontierTables.Variables(best, chart).Write(html);
            FrontierTables.Constraints(best, chart).Write(html);
            html.Line($"</div>");
        }

        html.Trusted($"</main>\n<script type=\"module\">{Script}</script>\n</body>\n</html>\n");
    }

    private static void WriteHead(Problem problem, Markup html)
    {
        html.Line($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{ScriptHash}'">
            <title>{problem.Name} · Efficient frontier</title>
            <link rel="icon" href="data:,">
            """);
        html.Trusted($"<style>\n{Style}</style>\n</head>\n<body>\n<main>\n");
    }

    private static void WriteHeader(Frontier frontier, Markup html)
    {
        Problem problem = frontier.Problem;
        StatusText status = StatusText.Of(frontier);
        html.Line($"""
            <header>
            <p class="eyebrow">Efficient frontier</p>
            <h1>{problem.Name}</h1>
            <p class="help"><bdi>{problem.Criteria[0].Name}</bdi> against <bdi>{problem.Criteria[1].Name}</bdi> · {NumberFormat.Count(problem.OwnSize.Variables, "variable")} · {NumberFormat.Count(problem.OwnSize.Constraints, "constraint")}</p>
            <p id="status" class="{(frontier.Status == SolveStatus.Optimal ? "good" : "warning")}"><strong>{status.Headline}.</strong> {status.Explanation}</p>
            </header>
            """);
    }

    private static void WriteChart(ChartLayout layout, Markup html)
    {
        (ChartCriterion x, ChartCriterion y) = (layout.Model.X, layout.Model.Y);
        html.Line($"""<figure class="card"><div class="plot" data-worse="{(y.Sense == Sense.Minimize ? "up" : "down")} {(x.Sense == Sense.Minimize ? "right" : "left")}">""");
        SvgChart.Write(layout, html);
        html.Line($"""
            <div class="cursor" hidden></div><div class="tip" role="status"></div>
            </div>
            <figcaption class="help">Point at a corner for its values, or tab to the chart and use the arrow keys.</figcaption>
            <script type="application/json" class="places">[
            """);
        for (int index = 0; index < layout.Corners.Count; index++)
            html.Line($"{(index == 0 ? "" : ",")}[{layout.Corners[index].X},{layout.Corners[index].Y}]");
        html.Line($"]</script></figure>");
    }

    private static void WriteBestPlan(Frontier frontier, ChartModel chart, Markup html)
    {
        ProblemObjective? preference = frontier.Problem.Preference;
        ProblemObjective judge = preference ?? frontier.Problem.Criteria[0];
        html.Line($"""<section class="card" id="best">""");
        if (frontier.Best is { } best)
        {
            html.Line($"""<h2><span class="diamond" aria-hidden="true">◆</span> Best plan</h2>""");
            html.Line($"""<p class="help">The efficient plan with the {(judge.Sense == Sense.Maximize ? "highest" : "lowest")} <bdi>{judge.Name}</bdi>.</p><dl>""");
            WriteFact(chart.X.Name, chart.X.Format.Format(best.Criteria[0]), html);
            WriteFact(chart.Y.Name, chart.Y.Format.Format(best.Criteria[1]), html);
            if (preference is not null)
                WriteFact(preference.Name, NumberFormat.Round(best.Value), html);
            html.Line($"</dl>");
        }
        else
        {
            html.Line($"""<h2>No best plan</h2><p class="help"><bdi>{judge.Name}</bdi> improves without limit.</p>""");
        }

        html.Line($"</section>");
    }

    private static void WriteFact(string name, string value, Markup html) => html.Line($"<div><dt>{name}</dt><dd>{value}</dd></div>");

    private static void WriteRanges(Frontier frontier, ChartModel chart, Markup html)
    {
        html.Line($"""<section class="card" id="ranges"><h2>Range</h2><p class="help">From the best value (ideal) to the worst (nadir) on the frontier.</p><dl>""");
        foreach ((ChartCriterion criterion, int index) in new[] { (chart.X, 0), (chart.Y, 1) })
            WriteFact(criterion.Name, $"{criterion.Format.Format(frontier.Ideal[index])} to {criterion.Format.Format(frontier.Nadir[index])}", html);
        html.Line($"</dl></section>");
    }
}
