using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Folding;

/// <summary>As much of a class and its bases as can be worked out at compile time.</summary>
internal sealed class FoldedModel
{
    private readonly List<(SyntaxNode Syntax, FoldedRow Row)> _tests = [];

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
        KnowsEveryConstraint =
            IsWhole && !type.IsAbstract && context.Subtypes(type).Count == 0 && lineage.Exists(level => level.Objectives.Count > 0);
        IsConstant = IsWhole && !type.IsAbstract && trees.TrueForAll(tree => tree!.IsConstant);
        HasChoices = trees.Exists(tree => tree?.HasChoices == true);
        NeedsGuard = lineage.Exists(level => level.Variables.Exists(level.HasEffects));
        IsPlain = Scalars.TrueForAll(variable => variable.Item.IsDouble())
            && lineage.SelectMany(level => level.Objectives).All(objective => objective.RelativeTolerance == 0);
        Dictionary<VariableMember, int> columns = Scalars.Select((variable, column) => (variable, column))
            .ToDictionary(pair => pair.variable, pair => pair.column);
        var data = new DataCopier(context, type, scope);
        foreach (ClassTree tree in trees.OfType<ClassTree>())
        {
            NeedsGuard |= tree.Members.Keys.SelectMany(tree.DoubtsOf).Any(doubt => doubt.Kind.HasFlag(Doubts.UnseenCode));
            try
            {
                IsWhole &= Fold(tree, new ConstantFolder(data, columns, Arithmetic, _tests));
            }
            catch (InsufficientExecutionStackException)
            {
                IsWhole = KnowsEveryConstraint = false;
            }
        }
        IsWhole &= _tests.Count == 0 && Alternatives.Count == 0;
    }

    /// <summary>Whether a setter or some data may do more than it seems to, which only the general path can check and undo.</summary>
    public bool NeedsGuard { get; }

    /// <summary>Whether a fixed form says all there is to say: no variable has another type, and no criterion a tolerance.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether its variables are scalars and it reads no data, even if it cannot be folded.</summary>
    public bool IsConstant { get; }

    public bool HasChoices { get; }

    /// <summary>Whether the constraints of whatever is solved are all among <see cref="Rows"/> and <see cref="Alternatives"/>.</summary>
    public bool KnowsEveryConstraint { get; private set; }

    /// <summary>The choices that constraints make with <c>||</c>.</summary>
    public List<FoldedChoice> Alternatives { get; } = [];

    /// <summary>The choices between constants in objectives, each with the row that earns the better one.</summary>
    public List<FoldedChoice> Fees { get; } = [];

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
            if (rows.SelectMany(row => row.Choice?.Cases.SelectMany(rows => rows) ?? [row]).Any(ReadsTest))
                rows.Clear();
            KnowsEveryConstraint &= rows.Count > 0 && rows.TrueForAll(row => row.IsKnown);
            Alternatives.AddRange(rows.Select(row => row.Choice).OfType<FoldedChoice>());
            rows.RemoveAll(row => row.Choice is not null);
            Rows.AddRange(rows.Select((row, index) =>
                (constraint, rows.Count == 1 ? constraint.Name : FormattableString.Invariant($"{constraint.Name}[{index}]"), row)));
            isWhole &= rows.Count > 0;
        }

        foreach (ObjectiveMember objective in tree.Declared.Objectives)
        {
            var form = folder.Fold(tree.Members[objective.Symbol]) as LinearForm;
            isWhole &= form is not null;
            if (form is null)
                continue;
            Objectives.Add((objective, form));
            foreach (var term in form.Terms.Where(term => term.Key >= Scalars.Count && term.Value is { IsKnown: true, IsZero: false }))
                AddFee(_tests[term.Key - Scalars.Count], isWanted: term.Value.Value > 0 == objective.Maximizes);
        }

        return isWhole;
    }

    private bool ReadsTest(FoldedRow row) => row.Terms.Keys.Any(column => column >= Scalars.Count);

    private void AddFee((SyntaxNode Syntax, FoldedRow Row) test, bool isWanted)
    {
        FoldedRow row = test.Row;
        if (ReadsTest(row) || (!isWanted && row.HasMin == row.HasMax))
            return;
        FoldedRow opposite =
            new(row.Terms, row.HasMax ? row.Max : double.NegativeInfinity, row.HasMin ? row.Min : double.PositiveInfinity);
        Fees.Add(new FoldedChoice(test.Syntax, [[isWanted ? row : opposite]]));
    }
}
