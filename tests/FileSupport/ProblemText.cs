using System.Globalization;

namespace EffOpt.FileSupport;

/// <summary>Spells a problem out with every bit of its numbers, so that two problems can be compared as text.</summary>
internal static class ProblemText
{
    /// <summary>The objectives, the constraints, then each variable whose bounds are not the usual ones, then the integer ones.</summary>
    public static string Of(Problem problem) => string.Join(
        "; ",
        [
            .. Objectives(problem).Select(objective => $"{(objective.Sense == Sense.Maximize ? "max" : "min")} {objective.Name}:{Terms(problem, objective)}"),
            .. problem.Constraints.Select(row => $"{row.Name}:{Terms(problem, row.Variables, row.Coefficients)} {Limits(row.Min, row.Max)}"),
            .. problem.Variables.Where(variable => Limits(variable.Min, variable.Max) != "[0, inf]").Select(variable => $"{variable.Name} {Limits(variable.Min, variable.Max)}"),
            .. problem.Variables.Where(variable => variable.IsInteger).Select(variable => $"integer {variable.Name}"),
        ]);

    /// <summary>The numbers alone, with each limit of a row by itself, since a format may change names and split rows.</summary>
    public static IEnumerable<string> Numbers(Problem problem)
    {
        foreach (var objective in Objectives(problem))
            yield return $"{objective.Sense}{Terms(null, objective)}";
        foreach (var row in problem.Constraints)
        {
            if (double.IsFinite(row.Min))
                yield return $"{Terms(null, row.Variables, row.Coefficients)} >= {Number(row.Min + 0.0)}";
            if (double.IsFinite(row.Max))
                yield return $"{Terms(null, row.Variables, row.Coefficients)} <= {Number(row.Max + 0.0)}";
        }

        foreach (var variable in problem.Variables)
            yield return Limits(variable.Min + 0.0, variable.Max + 0.0) + (variable.IsInteger ? " integer" : "");
    }

    public static IReadOnlyList<ProblemObjective> Objectives(Problem problem) => problem.Preference is { } preference ? [.. problem.Criteria, preference] : problem.Criteria;

    private static string Terms(Problem? names, ProblemObjective objective) =>
        Terms(names, [.. Enumerable.Range(0, objective.Coefficients.Length)], objective.Coefficients) + (objective.Constant == 0 ? "" : $" + {Number(objective.Constant)}");

    private static string Terms(Problem? names, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) => string.Concat(
        columns.ToArray().Zip(values.ToArray()).Where(term => term.Second != 0).Order()
            .Select(term => $" {Number(term.Second)} {names?.Variables[term.First].Name ?? $"#{term.First}"}"));

    private static string Limits(double min, double max) => $"[{Number(min)}, {Number(max)}]";

    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture).Replace("Infinity", "inf", StringComparison.Ordinal);
}
