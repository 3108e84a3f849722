using EffOpt.Modeling.Logic;

namespace EffOpt.Modeling.Formulating;

/// <summary>The unary encoding of a whole variable with few values: a binary for each, of which exactly one is 1.</summary>
/// <remarks>Every comparison of that variable is then a sum of those binaries, and needs no large multiplier.</remarks>
internal sealed class ValueSelectors(Definitions definitions, Ranges ranges, Draft draft)
{
    private const int MostValues = 64;

    private readonly Dictionary<int, SortedList<double, Affine>> _selectors = [];

    // One comparison alone is cheaper with a binary of its own, and so are thresholds.
    private readonly HashSet<int> _enumerated = [.. Enumerable.Range(0, definitions.Columns)
        .Select(column => definitions[column]).OfType<Comparison>().Where(test => test is { IsWhole: true, Sum.Count: 1 })
        .GroupBy(test => test.Sum.Columns[0]).Where(tests => tests.Count() > 1 && tests.Any(test => test.IsEquality))
        .Select(tests => tests.Key)];

    /// <summary>The sum that is 1 where a comparison holds, or null if its variable is not encoded.</summary>
    public Affine? Indicator(Comparison test) =>
        test.Sum.Columns is [var column] && _enumerated.Contains(column) && HasFewValues(column)
            ? Affine.Sum(Of(column).Where(next => test.Limits.Contains(new(next.Key, next.Key))).Select(next => next.Value))
            : null;

    /// <summary>For <c>x − y == k</c>, the sums that reach 2 only where it holds. Null unless both have few values.</summary>
    public IEnumerable<Affine>? Coincidences(Comparison equality) =>
        equality.Sum is { Columns: [var first, var second], Values: [1, -1] } && HasFewValues(first) && HasFewValues(second)
            ? Pairs(Of(first), Of(second), equality.Limit)
            : null;

    private static IEnumerable<Affine> Pairs(SortedList<double, Affine> first, SortedList<double, Affine> second, double difference) =>
        first.Where(next => second.ContainsKey(next.Key - difference)).Select(next => next.Value + second[next.Key - difference]);

    private bool HasFewValues(int column) =>
        column < definitions.Variables && ranges[column].Max - ranges[column].Min is >= 0 and < MostValues;

    // Its rows also hold the variable to its range, which may have been derived from the very comparison that is being written.
    private SortedList<double, Affine> Of(int column)
    {
        if (_selectors.TryGetValue(column, out SortedList<double, Affine>? selectors))
            return selectors;
        int slot = draft.Slot;
        draft.Slot = -1;
        _selectors[column] = selectors = [];
        double least = ranges[column].Min;
        for (int step = 0; step <= ranges[column].Max - least; step++)
            selectors.Add(least + step, draft.AddSelector());
        draft.Add(Affine.Sum(selectors.Values), new(1, 1));
        draft.Add(Affine.OfColumn(column) - Affine.Sum(selectors.Select(next => (next.Key - least) * next.Value)), new(least, least));
        draft.Slot = slot;
        return selectors;
    }
}
