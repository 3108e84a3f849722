namespace EffOpt.Reports;

/// <summary>The cards that give the best plan and each criterion's range.</summary>
internal sealed class FactCards(Frontier frontier, IReadOnlyList<ChartCriterion> criteria, Markup html)
{
    public void Write()
    {
        WriteBestPlan();
        WriteRanges();
    }

    private void WriteBestPlan()
    {
        ProblemObjective? preference = frontier.Problem.Preference;
        ProblemObjective judge = preference ?? frontier.Problem.Criteria[0];
        bool isByPriority = preference is null && criteria.Count > 2;
        html.Line($"""<section class="card" id="best">""");
        if (frontier.Best is { } best)
        {
            html.Line($"""
                <h2><span class="diamond" aria-hidden="true">◆</span> Best plan{(frontier.IsComplete ? "" : " found")}</h2>
                <p class="help">{(frontier.IsComplete ? "The efficient plan" : "Of the plans found, the one")} with the
                {(judge.Sense == Sense.Maximize ? "highest" : "lowest")}
                <bdi>{judge.Name}</bdi>.{(isByPriority ? " Ties go by the next criterion." : "")}</p><dl>
                """);
            for (int index = 0; index < criteria.Count; index++)
                WriteFact(criteria[index].Label, criteria[index].Format.Format(best.Criteria[index]));
            if (preference is not null)
                WriteFact(Labels.Of(preference), NumberFormat.Round(best.Value));
            html.Line($"</dl>");
        }
        else if (frontier.Status == SolveStatus.LimitReached)
        {
            html.Line($"""<h2>No best plan</h2><p class="help">The trace stopped before it had one.</p>""");
        }
        else
        {
            string runaway = isByPriority ? "Taken in order of priority, a criterion" : judge.Name;
            html.Line($"""<h2>No best plan</h2><p class="help"><bdi>{runaway}</bdi> improves without limit.</p>""");
        }

        html.Line($"</section>");
    }

    private void WriteRanges()
    {
        string help = frontier.IsComplete
            ? "From the best value (ideal) to the worst (nadir) on the frontier."
            : "From the best value to the worst among the plans found.";
        html.Line($"""<section class="card" id="ranges"><h2>Range</h2><p class="help">{help}</p><dl>""");
        for (int index = 0; index < criteria.Count; index++)
        {
            NumberFormat format = criteria[index].Format;
            (string ideal, string nadir) = (format.Format(frontier.Ideal[index]), format.Format(frontier.Nadir[index]));
            WriteFact(criteria[index].Label, ideal == nadir ? $"only {ideal}" : $"{ideal} to {nadir}");
        }

        html.Line($"</dl></section>");
    }

    private void WriteFact(string name, string value) => html.Line($"<div><dt>{name}</dt><dd>{value}</dd></div>");
}
