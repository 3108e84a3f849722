using EffOpt.Generator.Folding;
using EffOpt.Generator.Output;

namespace EffOpt.Generator.Checking;

/// <summary>Reports a choice over a variable that surely has no bound. Where data or other code may give it one, run time tells.</summary>
/// <param name="model">The class, folded.</param>
/// <param name="boundOf">A variable's upper or lower bound, after propagation.</param>
internal sealed class ChoiceBounds(FoldedModel model, Func<int, bool, double> boundOf)
{
    public IEnumerable<DiagnosticInfo> Check()
    {
        if (!model.KnowsEveryConstraint || model.Alternatives.Exists(BoundsSomeVariable))
            return [];
        return
            from choice in model.Alternatives.Concat(model.Fees)
            where choice.Cases.TrueForAll(IsUndecided)
            from missing in choice.Cases.SelectMany(rows => rows).Where(row => !IsLimitedAsAWhole(row)).SelectMany(MissingBounds).Take(1)
            select DiagnosticInfo.At(
                Rules.UnboundedChoice,
                choice.Syntax,
                model.Scalars[missing.Column].Symbol.Name,
                missing.IsUpper ? "upper" : "lower",
                missing.IsUpper ? "Max" : "Min");
    }

    // The bounds that say by how much a row can be broken. They are also the ones that the row itself gives.
    private static IEnumerable<(int Column, bool IsUpper)> BoundsOf(FoldedRow row) =>
        from term in row.Terms
        from side in new[] { (Exists: row.HasMax, Sign: 1), (Exists: row.HasMin, Sign: -1) }
        where side.Exists && term.Value.Value != 0
        select (term.Key, side.Sign * term.Value.Value > 0);

    private IEnumerable<(int Column, bool IsUpper)> MissingBounds(FoldedRow row) =>
        BoundsOf(row).Where(bound => double.IsInfinity(boundOf(bound.Column, bound.IsUpper)));

    // As in 'X == 0 || X is >= 10 and <= 50'.
    private bool BoundsSomeVariable(FoldedChoice choice) =>
        choice.Cases.Select(rows => rows.SelectMany(MissingBounds)).Aggregate(Enumerable.Intersect).Any();

    private bool IsLimitedAsAWhole(FoldedRow row) =>
        row.Terms.Count > 1 && model.Rows.Exists(other => other.Row.Terms.Keys.SequenceEqual(row.Terms.Keys));

    // A case that the variables' own bounds settle leaves nothing to choose.
    private bool IsUndecided(List<FoldedRow> rows)
    {
        double End(FoldedRow row, int sign) => row.Terms.Where(term => term.Value.Value != 0).Sum(term =>
            term.Value.Value * (sign * term.Value.Value > 0 ? model.Scalars[term.Key].Max : model.Scalars[term.Key].Min));
        return rows.TrueForAll(row => End(row, -1) <= row.Max.Value && End(row, 1) >= row.Min.Value)
            && rows.Exists(row => End(row, 1) > row.Max.Value || End(row, -1) < row.Min.Value);
    }
}
