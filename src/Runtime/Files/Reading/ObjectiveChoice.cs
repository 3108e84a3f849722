using EffOpt.Files.Text;
using EffOpt.Problems;

namespace EffOpt.Files.Reading;

/// <summary>Gives a file's objectives their roles, from specs of the form <c>[max:|min:]NAME</c>.</summary>
internal static class ObjectiveChoice
{
    private const string CriteriaOption = "--criteria (ProblemFileOptions.Criteria)";

    /// <summary>Makes a problem, which takes over the program of <paramref name="contents"/>.</summary>
    public static Problem Apply(FileContents contents, ProblemFileOptions options)
    {
        var preference = options.Preference is { } spec ? Find(contents, spec) : null;
        List<FileObjective> chosen = options.Criteria.Count > 0
            ? [.. options.Criteria.Select(criterion => Find(contents, criterion))]
            : DefaultCriteria(contents, preference, options);
        if (chosen.Count > LinearProgram.MaxCriteria)
            throw new ProblemFileException($"{CriteriaOption} names {chosen.Count} objectives, and at most twelve criteria are supported.");

        if (options.RelativeTolerances.Count > chosen.Count)
        {
            throw new ProblemFileException(
                $"--tolerances (ProblemFileOptions.RelativeTolerances) gives {options.RelativeTolerances.Count} shares, "
                + $"but the criteria are only {NamesOf(chosen)}.");
        }

        var program = contents.Program;
        program.CriterionCount = chosen.Count;
        program.HasPreference = preference is not null;
        if (preference is not null)
            chosen.Add(preference);
        for (int index = 0; index < chosen.Count; index++)
            program.Objectives[index] = new(chosen[index].Sense, chosen[index].Dense(program.Columns), chosen[index].Constant);
        for (int index = 0; index < options.RelativeTolerances.Count; index++)
            program.Objectives[index] = program.Objectives[index] with { RelativeTolerance = options.RelativeTolerances[index] };
        return new Problem(program, new Names(contents.Title, contents.ColumnName, contents.RowName, [.. chosen.Select(objective => objective.Name)]));
    }

    private static List<FileObjective> DefaultCriteria(FileContents contents, FileObjective? preference, ProblemFileOptions options)
    {
        var left = contents.Objectives.Where(objective => objective.Name != preference?.Name).ToLookup(objective => objective.Counts);
        List<FileObjective> criteria = [.. left[true]];
        if (criteria.Count == 0)
            throw new ProblemFileException($"With {Wording.Quote(preference!.Name)} as the preference, no criterion is left. Name one with {CriteriaOption}.");
        if (criteria.Count > LinearProgram.MaxCriteria)
            throw new ProblemFileException(
                $"The objectives {NamesOf(criteria)} are more than twelve criteria. Choose some with {CriteriaOption}.");
        if (left[false].Any())
            options.OnNotice?.Invoke($"The objective is {NamesOf(criteria)}. Other N rows count only when named: {NamesOf([.. left[false]])}.");
        return criteria;
    }

    private static FileObjective Find(FileContents contents, string spec)
    {
        ArgumentNullException.ThrowIfNull(spec);
        if (Named(spec.Trim()) is { } plain)
            return plain;
        string[] parts = spec.Split(':', 2, StringSplitOptions.TrimEntries);
        Sense? sense = parts.Length < 2 ? null : Wording.ParseSense(parts[0]);
        string name = sense is null ? spec : parts[1];
        return sense is not null && Named(name) is { } turned
            ? turned with { Sense = sense.Value }
            : throw new ProblemFileException($"The file has no objective {Wording.Quote(name)}. It has {NamesOf(contents.Objectives)}.");

        FileObjective? Named(string wanted) => contents.Objectives.FirstOrDefault(objective => objective.Name == wanted);
    }

    private static string NamesOf(IReadOnlyList<FileObjective> objectives) => Wording.List(objectives.Select(objective => objective.Name), objectives.Count);

    private sealed class Names(string title, Func<int, string> column, Func<int, string> row, string[] objectives) : ProblemNames
    {
        public override string Title => title;

        public override string Column(int index) => column(index);

        public override string Row(int index) => row(index);

        public override string Objective(int index) => objectives[index];
    }
}
