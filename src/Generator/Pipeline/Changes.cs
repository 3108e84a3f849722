using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Pipeline;

/// <summary>The inputs of a compilation, without its symbols.</summary>
internal sealed class ProjectVersion(Compilation compilation, ProjectIndex index)
{
    public HashSet<SyntaxTree> Files { get; } = [.. compilation.SyntaxTrees];

    public List<object?> Settings { get; } = [compilation.AssemblyName, compilation.Options, .. compilation.ExternalReferences];

    public HashSet<string> Namespaces { get; } = index.Namespaces;
}

/// <summary>Tells whether the edits since an earlier version of a project can change a result, from syntax alone.</summary>
internal sealed class Changes
{
    private readonly Dictionary<ProjectVersion, Difference> _differences = [];

    public Changes(Compilation compilation)
    {
        Index = new ProjectIndex(compilation.SyntaxTrees);
        Now = new ProjectVersion(compilation, Index);
    }

    public ProjectIndex Index { get; }

    public ProjectVersion Now { get; }

    public bool Touch(Dependencies dependencies, ProjectVersion then)
    {
        if (!_differences.TryGetValue(then, out Difference difference))
            _differences[then] = difference = Since(then);
        return difference.IsGlobal || (dependencies.IsOnEverything && difference.HasEdits)
            || dependencies.Files.Overlaps(difference.Removed) || difference.Names.Any(dependencies.Mentions);
    }

    private Difference Since(ProjectVersion then)
    {
        List<SyntaxTree> removed = [.. then.Files.Where(file => !Now.Files.Contains(file))];
        List<SyntaxTree> added = [.. Now.Files.Where(file => !then.Files.Contains(file))];
        ILookup<string, SyntaxTree> before = removed.ToLookup(file => file.FilePath), after = added.ToLookup(file => file.FilePath);
        bool isGlobal = !then.Settings.SequenceEqual(Now.Settings) || !then.Namespaces.SetEquals(Now.Namespaces);
        HashSet<string> names = [];
        foreach (SyntaxTree file in removed.Concat(added))
        {
            FileSummary summary = FileSummary.Of(file);
            if (before[file.FilePath].ToList() is [var old] && after[file.FilePath].ToList() is [var edited]
                && old.Options.Equals(edited.Options) && old.IsEquivalentTo(edited, topLevel: true))
            {
                // Only code inside members has changed, which matters to those who use its types.
                names.UnionWith(summary.Types.Select(type => type.Syntax.Identifier.ValueText));
                continue;
            }

            isGlobal |= summary.AffectsAll || summary.Exports.Exists(Index.Forwarded.Contains);
            names.UnionWith(summary.Exports);
        }

        removed.AddRange([.. removed.SelectMany(ObservableProperties.StandInsFor)]);
        return new Difference(isGlobal, removed.Count + added.Count > 0, removed, names);
    }

    private sealed record Difference(bool IsGlobal, bool HasEdits, List<SyntaxTree> Removed, HashSet<string> Names);
}
