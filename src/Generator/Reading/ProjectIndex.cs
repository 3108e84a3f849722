namespace EffOpt.Generator.Reading;

/// <summary>Finds types among all of a project's files by their syntax, so that only the few that matter are ever bound.</summary>
internal sealed class ProjectIndex
{
    private readonly List<FileSummary> _files;
    private readonly ILookup<string, string> _aliases;
    private readonly HashSet<string> _marks;
    private ILookup<string, TypeSummary>? _derived;

    public ProjectIndex(IEnumerable<SyntaxTree> trees)
    {
        _files = [.. trees.Select(FileSummary.Of)];
        _aliases = _files.SelectMany(file => file.Aliases).ToLookup(alias => alias.Target, alias => alias.Alias);
        _marks = [.. Spellings(Attributes.Variable), .. Spellings(Attributes.Constraint), .. Spellings(Attributes.Objective)];
        Marked = [.. _files.SelectMany(file => file.Types).Where(MayBeMarked)];
    }

    /// <summary>The declarations that have a member with an attribute which is named like one of ours.</summary>
    public List<TypeSummary> Marked { get; }

    public HashSet<string> Namespaces => field ??= [.. _files.SelectMany(file => file.Namespaces)];

    /// <inheritdoc cref="FileSummary.Forwarded"/>
    public HashSet<string> Forwarded => field ??= [.. _files.SelectMany(file => file.Forwarded)];

    private bool MayBeMarked(TypeSummary type) => type.Attributed.Exists(attribute => _marks.Contains(attribute.Name));

    /// <summary>A type's name and its aliases.</summary>
    public IEnumerable<string> NamesOf(string type) => _aliases[type].Prepend(type);

    /// <summary>The declarations that list a base of this name.</summary>
    public IEnumerable<TypeSummary> DerivedFrom(string name)
    {
        _derived ??= _files.SelectMany(file => file.Types)
            .SelectMany(type => type.Bases, (type, ancestor) => (type, ancestor))
            .ToLookup(pair => pair.ancestor, pair => pair.type);
        return NamesOf(name).SelectMany(spelling => _derived[spelling]);
    }

    private IEnumerable<string> Spellings(string attribute) =>
        NamesOf(attribute).SelectMany(name => new[] { name, name.Replace("Attribute", "") });
}
