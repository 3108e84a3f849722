using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Folding;

/// <summary>As much of a class and its bases as can be worked out at compile time.</summary>
internal sealed class FoldedModel
{
    /// <param name="context">The compilation's types.</param>
    /// <param name="type">The class.</param>
    /// <param name="trees">The tree of each class in its lineage, or null for one that cannot be folded.</param>
    /// <param name="scope">Where the code that fills in the data will stand.</param>
    public FoldedModel(CompilationContext context, INamedTypeSymbol type, List<ClassTree?> trees, Scope scope)
    {
        List<Declarations> lineage = context.Lineage(type);
        List<VariableMember> variables = [.. lineage.SelectMany(level => level.Variables)];
        Scalars = [.. variables.Where(variable => variable.Kind == VariableKind.Scalar)];
        IsWhole = Scalars.Count == variables.Count && !trees.Contains(null);
        NeedsGuard = lineage.Exists(level => level.Variables.Exists(level.HasEffects));
        Dictionary<VariableMember, int> columns = Scalars.Select((variable, column) => (variable, column))
            .ToDictionary(pair => pair.variable, pair => pair.column);
        var data = new DataCopier(context, type, scope);
        foreach (ClassTree tree in trees.OfType<ClassTree>())
        {
            NeedsGuard |= tree.Members.Keys.SelectMany(tree.DoubtsOf).Any(doubt => doubt.Kind.HasFlag(Doubts.UnseenCode));
            try
            {
                IsWhole &= Fold(tree, new ConstantFolder(data, columns, Arithmetic));
            }
            catch (InsufficientExecutionStackException)
            {
                IsWhole = false;
            }
        }
    }

    /// <summary>Whether a setter or some data may do more than it seems to, which only the general path can check and undo.</summary>
    public bool NeedsGuard { get; }

    public FormArithmetic Arithmetic { get; } = new();

    public List<VariableMember> Scalars { get; }

    public List<(ISymbol Member, string Name, FoldedRow Row)> Rows { get; } = [];

    public List<(ObjectiveMember Member, LinearForm Form)> Objectives { get; } = [];

    /// <summary>Whether nothing is left for run time but to read data.</summary>
    public bool IsWhole { get; }

    // Two limits on one sum are one row, with one name and one shadow price.
    private static List<FoldedRow> JoinRanges(List<FoldedRow> rows)
    {
        List<FoldedRow> joined = [];
        foreach (FoldedRow row in rows)
        {
            if (joined.LastOrDefault() is { } last && last.HasMin != row.HasMin && last.HasMax != row.HasMax
                && last.Terms.SequenceEqual(row.Terms))
            {
                joined[^1] = new FoldedRow(row.Terms, last.HasMin ? last.Min : row.Min, last.HasMax ? last.Max : row.Max);
            }
            else
                joined.Add(row);
        }

        return joined;
    }

    private bool Fold(ClassTree tree, ConstantFolder folder)
    {
        bool isWhole = true;
        foreach (ISymbol constraint in tree.Declared.Constraints)
        {
            List<FoldedRow> rows = JoinRanges(folder.Fold(tree.Members[constraint]) as List<FoldedRow> ?? []);
            Rows.AddRange(rows.Select((row, index) =>
                (constraint, rows.Count == 1 ? constraint.Name : FormattableString.Invariant($"{constraint.Name}[{index}]"), row)));
            isWhole &= rows.Count > 0;
        }

        foreach (ObjectiveMember objective in tree.Declared.Objectives)
        {
            if (folder.Fold(tree.Members[objective.Symbol]) is LinearForm form)
                Objectives.Add((objective, form));
            else
                isWhole = false;
        }

        return isWhole;
    }
}
