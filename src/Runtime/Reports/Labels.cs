namespace EffOpt.Reports;

/// <summary>Headings that carry the units of the objectives, where they have any.</summary>
internal static class Labels
{
    /// <summary>Such as "CO2 (t)".</summary>
    public static string Of(ProblemObjective objective) => WithUnit(objective.Name, objective.Unit);

    public static string WithUnit(string heading, string? unit) => unit is null ? heading : $"{heading} ({unit})";

    /// <summary>Such as "Exchange rate (EUR per t)". A criterion with no unit goes by its name.</summary>
    public static string Rate(string heading, Problem problem) => (problem.Criteria[0], problem.Criteria[1]) switch
    {
        ({ Unit: null }, { Unit: null }) => heading,
        var (first, second) => WithUnit(heading, $"{first.Unit ?? first.Name} per {second.Unit ?? $"unit of {second.Name}"}"),
    };
}
