namespace EffOpt.Reports;

/// <summary>Writes the HTML report.</summary>
internal static class ReportPage
{
    public static void Write(Frontier frontier, TextWriter output)
    {
        var html = new Markup(output);
        bool isPair = frontier.Problem.Criteria.Count == 2;
        PageAssets assets = isPair ? PageAssets.ForTwoCriteria : PageAssets.ForMoreCriteria;
        WriteHead(frontier.Problem, assets, html);
        WriteHeader(frontier, html);
        PointTable? points = frontier.Points.Count == 0 ? null : isPair ? WriteChart(frontier, html) : WriteExplorer(frontier, html);
        FrontierTables.Runaway(frontier.Runaway).Write(html);
        points?.Write(html);
        FrontierTables.Rays(frontier).Write(html);
        if (frontier.Best is { } best)
        {
            html.Line($"""<div class="pair">""");
            FrontierTables.Variables(best, frontier.Problem).Write(html);
            FrontierTables.Constraints(best, frontier.Problem).Write(html);
            html.Line($"</div>");
        }

        html.Trusted($"</main>\n<script type=\"module\">{assets.Script}</script>\n</body>\n</html>\n");
    }

    private static void WriteHead(Problem problem, PageAssets assets, Markup html)
    {
        html.Line($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
             content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{assets.ScriptHash}'">
            <title>{problem.Name} · Efficient frontier</title>
            <link rel="icon" href="data:,">
            """);
        html.Trusted($"<style>\n{assets.Style}</style>\n</head>\n<body>\n<main>\n");
    }

    private static void WriteHeader(Frontier frontier, Markup html)
    {
        Problem problem = frontier.Problem;
        StatusText status = StatusText.Of(frontier);
        html.Line($"""<header><p class="eyebrow">Efficient frontier</p><h1>{problem.Name}</h1><p class="help">""");
        if (problem.Criteria is [var first, var second])
            html.Line($"<bdi>{first.Name}</bdi> against <bdi>{second.Name}</bdi>");
        else
            html.Line($"{problem.Criteria.Count} criteria");
        (int variables, int constraints) = problem.OwnSize;
        html.Line($"""
            · {NumberFormat.Count(variables, "variable")} · {NumberFormat.Count(constraints, "constraint")}</p>
            <p id="status" class="{(status.IsWarning ? "warning" : "good")}"><strong>{status.Headline}.</strong> {status.Explanation}</p>
            </header>
            """);
    }

    private static PointTable WriteChart(Frontier frontier, Markup html)
    {
        var chart = new ChartModel(frontier);
        var layout = new ChartLayout(chart);
        string worse = $"{(chart.Y.Sense == Sense.Minimize ? "up" : "down")} {(chart.X.Sense == Sense.Minimize ? "right" : "left")}";
        html.Line($"""<div class="overview"><figure class="card"><div class="plot" data-worse="{worse}">""");
        SvgChart.Write(layout, html);
        html.Line($"""
            <div class="cursor" hidden></div><div class="tip" role="status"></div>
            </div>
            <figcaption class="help">Point at a {(frontier.Problem.Program.HasIntegers ? "dot" : "corner")} for its values,
            or tab to the chart and use the arrow keys.</figcaption>
            <script type="application/json" class="places">[
            """);
        for (int index = 0; index < layout.Corners.Count; index++)
            html.Line($"{(index == 0 ? "" : ",")}[{layout.Corners[index].X},{layout.Corners[index].Y}]");
        html.Line($"""]</script></figure><div class="facts">""");
        new FactCards(frontier, chart.Criteria, html).Write();
        html.Line($"</div></div>");
        return new PointTable(frontier, chart.Criteria);
    }

    private static PointTable WriteExplorer(Frontier frontier, Markup html)
    {
        var model = new ParallelModel(frontier);
        var points = new PointTable(frontier, model.Criteria);
        new ExplorerSection(model, points, html).Write();
        html.Line($"""<div class="pair listed">""");
        new FactCards(frontier, model.Criteria, html).Write();
        html.Line($"</div>");
        return points;
    }
}
