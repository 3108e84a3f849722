using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Folding;

/// <summary>Lays a folded model out as equalities with slack columns, and objectives to maximise.</summary>
internal static class StandardForms
{
    // The matrix is dense, and beyond this it would bloat the assembly and be slower to load than the lowered code.
    private const int MostEntries = 250_000;

    public static FormModel? Of(FoldedModel folded, INamedTypeSymbol type)
    {
        int variables = folded.Scalars.Count, rows = folded.Rows.Count, width = variables + folded.Rows.Count(row => !IsEquality(row.Row));
        var objectives = folded.Objectives.OrderBy(objective => objective.Member.IsPreference)
            .ThenBy(objective => objective.Member.Order ?? 0).ToList();
        int criteria = objectives.Count(objective => !objective.Member.IsPreference);
        if (!folded.IsWhole || variables == 0 || criteria is not (1 or 2) || objectives.Count > criteria + 1
            || (long)rows * width > MostEntries)
        {
            return null;
        }

        List<(int, Number)> a = [], b = [], constants = [];
        List<(int, Number)> lower = [.. folded.Scalars.Select((variable, column) => (column, (Number)variable.Min))];
        List<(int, Number)> upper = [.. folded.Scalars.Select((variable, column) => (column, (Number)variable.Max))];
        for (int index = 0, slack = variables; index < rows; index++)
        {
            FoldedRow row = folded.Rows[index].Row;
            a.AddRange(row.Terms.Select(term => ((index * width) + term.Key, term.Value)));

            // A range puts its limits on its slack, where they stay exact and may be infinite.
            bool isRange = !IsEquality(row) && row.HasMin == row.HasMax;
            b.Add((index, isRange ? 0 : row.HasMax ? row.Max : row.Min));
            if (IsEquality(row))
                continue;
            a.Add(((index * width) + slack, isRange || row.HasMin ? -1 : 1));
            lower.Add((slack, isRange ? row.Min : 0));
            upper.Add((slack++, isRange ? row.Max : double.PositiveInfinity));
        }

        Dictionary<string, FormArray> costs = FormModel.CostNames.ToDictionary(name => name, name => Array(name, 0, []));
        foreach (var (member, form) in objectives)
        {
            LinearForm maximized = member.Maximizes ? form : FormArithmetic.Map(form, folded.Arithmetic.Negate);
            string name = member.IsPreference ? "D" : constants.Count == 0 ? "C1" : "C2";
            costs[name] = Array(name, width, maximized.Terms.Select(term => (term.Key, term.Value)));
            constants.Add((constants.Count, maximized.Constant));
        }

        FormArray[] arrays =
        [
            Array("A", rows * width, a), Array("B", rows, b), costs["C1"], costs["C2"], costs["D"],
            Array("Lower", width, lower), Array("Upper", width, upper), Array("Constants", objectives.Count, constants),
        ];
        bool isPublic = CanShow(folded, type) && folded.Arithmetic.Data.Count == 0;
        bool isSolved = folded.IsPlain && !folded.NeedsGuard;
        if (!isSolved && !isPublic)
            return null;
        return new FormModel(
            folded.Scalars.Select(variable => variable.Symbol.Name).ToEquatable(),
            folded.Rows.Select(row => row.Name).ToEquatable(),
            objectives.Select(goal => (goal.Member.Symbol.Name, goal.Member.Maximizes, goal.Member.Unit)).ToEquatable(),
            arrays.ToEquatable(),
            folded.Arithmetic.Data.ToEquatable(),
            isPublic,
            isSolved)
        {
            WholeColumns = Enumerable.Range(0, variables).Where(column => folded.Scalars[column].IsWhole).ToEquatable(),
        };
    }

    /// <summary>For a constant model that needs the runtime's formulation. Null for any other.</summary>
    public static LateFormModel? Late(CompilationContext context, FoldedModel folded, INamedTypeSymbol type)
    {
        List<ObjectiveMember> objectives = [.. context.Lineage(type).SelectMany(level => level.Objectives)];
        int criteria = objectives.Count(objective => !objective.IsPreference);
        return folded is { IsConstant: true, Scalars.Count: > 0 } && (folded.HasChoices || !folded.IsPlain) && criteria is 1 or 2
            && CanShow(folded, type)
                ? new LateFormModel(type.FullName(), criteria, objectives.Count > criteria)
                : null;
    }

    private static bool CanShow(FoldedModel folded, INamedTypeSymbol type) =>
        type.Name != "StandardForm" && type.SelfAndBases().All(level => level.GetMembers("StandardForm").IsEmpty)
        && !folded.Scalars.Exists(variable => variable.HasCustomSetter);

    private static bool IsEquality(FoldedRow row) => row.Min == row.Max;

    private static FormArray Array(string name, int length, IEnumerable<(int Index, Number Value)> entries) =>
        new(name, length, entries.Where(entry => !entry.Value.IsZero).ToEquatable());
}
