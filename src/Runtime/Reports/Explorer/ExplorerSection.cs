namespace EffOpt.Reports;

/// <summary>
/// The part of the page in which a planner sets limits on three or more criteria. It holds the controls, and the scripts
/// beside this file draw the charts. Without scripts, a still picture takes its place.
/// </summary>
internal sealed class ExplorerSection(ParallelModel model, PointTable points, Markup html)
{
    // With more criteria than this, there are too many pairs to take in at once.
    private const int MostCriteriaForAllPairs = 4;

    // The space between two axes, in pixels, is shared out among them within these bounds.
    private const int SpaceInAll = 170, LeastSpace = 22;

    private Frontier Frontier => model.Frontier;

    private string Noun => model.Nouns.Point;

    public void Write()
    {
        html.Line($"""<noscript><figure class="card still">""");
        ParallelSvg.Write(model, html);
        html.Line($"""
            <figcaption class="help">Allow scripts to set limits and to see the criteria in pairs.</figcaption></figure></noscript>
            <div id="explorer" hidden><div class="overview">
            """);
        WriteLimits();
        WriteChosen();
        html.Line($"</div>");
        WritePairs();
        html.Trusted($"<script type=\"application/json\" class=\"setup\">{ExplorerSetup.ToJson(model, points)}</script></div>\n");
    }

    private void WriteLimits()
    {
        bool canLimit = model.Axes.Any(axis => !axis.IsConstant);
        html.Line($"""
            <section class="card" id="limits" aria-label="Limits">
            <div class="bar"><h2 id="remaining" aria-live="polite">{model.Nouns.Count(Frontier.Points.Count)}</h2>
            """);
        if (canLimit)
            html.Line($"""<button type="button" id="clear" aria-label="Clear the limits">Clear</button>""");
        html.Line($"""
            </div>
            <p class="help">Each line is a {Noun}{(model.Mark is null ? "" : ", and the one with diamonds is the best plan")}.
            {(canLimit ? "Drag a handle to the left, or type a limit, and see which remain." : "")}
            {(Frontier.Rays.Count > 0 ? "An arrow shows that the frontier goes on without end." : "")}</p>
            <div class="ends help" aria-hidden="true"><span>← better</span><span>worse →</span></div>
            <div class="parallel" style="row-gap: {Math.Max(LeastSpace, SpaceInAll / (model.Axes.Count - 1))}px">
            <div class="picture" role="img" aria-label="Parallel coordinates of the {Noun}s. Their table lists those that remain.">
            </div>
            """);
        foreach (ParallelAxis axis in model.Axes)
            WriteAxis(axis);
        html.Line($"</div></section>");
    }

    private void WriteAxis(ParallelAxis axis)
    {
        string name = axis.Criterion.Label, bound = axis.IsMinimized ? "at most" : "at least";
        html.Line($"""<div class="axis"><div class="label"><strong title="{name}">{name}</strong>""");
        if (axis.IsConstant)
        {
            html.Line($"""<span class="help">does not vary</span></div><div class="ruler"></div></div>""");
            return;
        }

        html.Line($"""
            <label><span class="help">{bound}</span>
            <input type="text" placeholder="any" autocomplete="off" spellcheck="false" aria-label="{name} {bound}"></label>
            <p class="note help">{(axis.Note.Length > 0 ? $"ticks {axis.Note}" : "")}</p></div>
            <div class="ruler"><input type="range" autocomplete="off" aria-label="Limit on {name}"></div>
            <p class="fault" role="alert"></p></div>
            """);
    }

    private void WriteChosen()
    {
        ProblemObjective judge = Frontier.Problem.Preference ?? Frontier.Problem.Criteria[0];
        html.Line($"""
            <section class="card listed" id="chosen" aria-label="The chosen plan">
            <div class="bar"><h2>{model.Nouns.Heading}</h2><span class="buttons">
            <button type="button" data-step="-1" aria-label="Previous plan">‹</button>
            <button type="button" data-step="1" aria-label="Next plan">›</button></span></div>
            <p class="help" id="rank"><span></span> of those that remain, by <bdi>{judge.Name}</bdi>.</p><dl></dl>
            <p class="spoken" role="status"></p>
            """);
        if (!Frontier.Problem.Program.HasIntegers)
        {
            html.Line($"""
                <p class="help" id="between" hidden>Plans between the corners{(Frontier.Rays.Count > 0 ? " or along the rays" : "")}
                may meet the limits too. To search those as well, call <code></code> or use <code>--limit</code>.</p>
                """);
        }

        html.Line($"</section>");
    }

    private void WritePairs()
    {
        int[] varying = [.. Enumerable.Range(0, model.Axes.Count).Where(index => !model.Axes[index].IsConstant)];
        if (varying.Length < 2)
            return;
        html.Line($"""<section class="card" id="pairs"><div class="bar"><h2>Two criteria at a time</h2>""");
        if (varying.Length > MostCriteriaForAllPairs)
        {
            html.Line($"""<label><span class="help">Against</span> <select autocomplete="off">""");
            foreach (int index in varying)
                html.Line($"""<option value="{index}">{model.Criteria[index].Name}</option>""");
            html.Line($"</select></label>");
        }

        html.Line($"""
            </div><p class="help">Grey {Noun}s break a limit. Point at another for its values, and click to choose it.</p>
            <div class="charts"></div></section>
            """);
    }
}
