namespace EffOpt.Modeling.Logic;

/// <summary>Writes kinks and choices between numbers as sums, with as few defined columns as will do.</summary>
internal sealed class Pieces(Definitions definitions, Propositions propositions)
{
    // A choice between sums of conditions becomes a sum of conjunctions, which is tighter, unless that takes more columns than this.
    private const int MostDistributed = 16;

    // How far into nested choices a condition's consequences are followed.
    private const int Deepest = 8;

    private Ranges Ranges => definitions.Ranges;

    public Affine Max(IEnumerable<Affine> all)
    {
        List<Affine> arms = [.. all.Distinct()];
        Affine floor = arms.MaxBy(arm => (Ranges.Of(arm).Min, !arm.IsConstant))!;
        double least = Ranges.Of(floor).Min;
        if (double.IsPositiveInfinity(least))
            return Affine.Of(least);

        // A search for the greatest often starts from double.MinValue.
        arms.RemoveAll(arm =>
            !ReferenceEquals(arm, floor) && Ranges.Of(arm).Max <= Math.Max(least, -Problems.HugeLimits.Infinite));
        if (arms.Count > 1 && floor.Constant <= -Problems.HugeLimits.Infinite)
            arms.Remove(floor);
        if (arms is [var first, var second] && Ranges.Of(first - second) is var lead && (lead.Min >= 0 || lead.Max <= 0))
            return lead.Min >= 0 ? first : second;
        if (arms is [var only])
            return only;

        Affine[] sorted = [.. arms.OrderBy(arm => arm.IsConstant ? (-1, 0, 0) : (arm.Columns[0], arm.Values[0], arm.Constant))];
        double factor = definitions.WholeFactor(sorted);
        return factor > 0
            ? Affine.OfColumn(definitions.Intern(new Maximum([.. sorted.Select(arm => Whole(arm, factor))])), 1 / factor)
            : Affine.OfColumn(definitions.Intern(new Maximum(sorted), isWhole: false));
    }

    /// <summary><c>condition ? factor : 0</c>.</summary>
    public Affine Product(Literal condition, Affine factor)
    {
        if (condition.IsConstant)
            return condition.IsNegated ? Affine.Of(0) : factor;
        if (AsKink(condition, factor) is { } plain)
            return plain;

        // In 'x > 0 ? 50 + 2 * x : 0' the term 2 * x is 0 wherever the condition fails, and so needs no choice.
        factor = Assuming(condition, factor, Deepest);
        List<Affine> outside = [], inside = [factor];
        for (int term = 0; term < factor.Count; term++)
        {
            if (ValueIf(!condition, factor.Columns[term], Deepest) is not { } otherwise)
                continue;
            outside.Add(factor.Values[term] * (Affine.OfColumn(factor.Columns[term]) - otherwise));
            inside.Add(-outside[^1]);
        }
        factor = Affine.Sum(inside);
        return Affine.Sum(outside.Append(AsKink(condition, factor) ?? AsConjunctions(condition, factor) ?? Define(condition, factor)));
    }

    private static Affine Whole(Affine form, double factor) => form.Map(number => Math.Round(factor * number));

    private Affine Define(Literal condition, Affine factor)
    {
        double whole = definitions.WholeFactor(factor), scale = whole > 0 ? Math.CopySign(whole, factor.Values[0]) : 1 / factor.Values[0];
        Affine scaled = whole > 0 ? Whole(factor, scale) : factor.Map(number => number / factor.Values[0]);
        return Affine.OfColumn(definitions.Intern(new Product(condition, scaled), whole > 0), whole > 0 ? 1 / scale : factor.Values[0]);
    }

    // Where the arms meet at the limit, as in 'x > 40 ? x - 40 : 0', the choice is a maximum and may need no binary.
    private Affine? AsKink(Literal condition, Affine factor)
    {
        if (definitions[condition.Column] is not Comparison { IsEquality: false } test || factor.RatioTo(test.Sum) is not { } slope)
            return null;
        double root = -factor.Constant / slope;
        if (!Affine.AreClose(root, test.Limit) && !(test.IsWhole && root >= test.Limit && root <= test.Limit + 1))
            return null;
        Affine excess = test.Sum - (Affine.AreClose(root, test.Limit) ? test.Limit : root), above = Max([Affine.Of(0), excess]);
        return slope * (double.IsFinite(test.Limits.Max) == condition.IsNegated ? above : excess - above);
    }

    private Affine? AsConjunctions(Literal condition, Affine factor)
    {
        bool isFew = factor.Count <= 1 || (factor.Count <= MostDistributed && factor.Columns[0] >= definitions.Variables);
        return isFew && factor.Columns.All(definitions.IsBinary)
            ? Affine.Sum(factor.Columns.Zip(factor.Values, (column, value) => value * propositions.All([condition, new(column)]).Indicator)
                .Append(factor.Constant * condition.Indicator))
            : null;
    }

    private Affine Assuming(Literal condition, Affine form, int depth) => Affine.Sum(form.Columns
        .Zip(form.Values, (column, value) => value * (ValueIf(condition, column, depth) ?? Affine.OfColumn(column)))
        .Append(Affine.Of(form.Constant)));

    // Something simpler that a column equals wherever the condition holds.
    private Affine? ValueIf(Literal condition, int column, int depth)
    {
        if (definitions.IsBinary(column) && Decide(condition, new(column)) is { } holds)
            return Affine.Of(holds ? 1 : 0);
        if (depth > 0 && definitions[column] is Product product && Decide(condition, product.Condition) is { } applies)
            return applies ? Assuming(condition, product.Factor, depth - 1) : Affine.Of(0);

        foreach (var (sum, range) in propositions.Confinements(condition))
        {
            if (range.Min == range.Max && Pinned(sum, range.Min, column) is { } value)
                return Affine.Of(value);
            if (depth > 0 && definitions[column] is Maximum { Arms: [var first, var second] } && first - second is var gap
                && gap.RatioTo(sum) is { } slope && range.Times(slope).Plus(gap.Constant) is var lead && (lead.Min >= 0 || lead.Max <= 0))
            {
                return Assuming(condition, lead.Min >= 0 ? first : second, depth - 1);
            }
        }
        return null;
    }

    private bool? Decide(Literal premise, Literal question) =>
        propositions.Implies(premise, question) ? true : propositions.Implies(premise, !question) ? false : null;

    // A sum at the end of its range has each of its terms at the end of its own.
    private double? Pinned(Affine sum, double total, int column)
    {
        int term = Array.BinarySearch(sum.Columns, column);
        if (term < 0)
            return null;
        if (sum.Count == 1)
            return total / sum.Values[0];
        Interval range = Ranges.Of(sum);
        return total != range.Min && total != range.Max ? null
            : total == range.Min == sum.Values[term] > 0 ? Ranges[column].Min
            : Ranges[column].Max;
    }
}
