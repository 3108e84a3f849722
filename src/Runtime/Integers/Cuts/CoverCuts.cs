using System.Runtime.InteropServices;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Cuts;

/// <summary>
/// Lifted cover inequalities, in the order of Gu, Nemhauser and Savelsbergh. A row is relaxed to a knapsack of binaries. Not all
/// of a set that overfills it can be chosen, and each other item then gets the greatest coefficient that keeps this true.
/// </summary>
internal sealed class CoverCuts : ISeparator
{
    // The lifting's table has an entry for each value of the cut's sum.
    private const int LargestSum = 2000;

    private readonly List<Item> _items = [];

    // The least weight with which the items lifted so far reach each sum.
    private readonly List<double> _leastWeight = [];
    private double _capacity;

    public IntegerParts Part => IntegerParts.CoverCuts;

    public void Separate(SeparationRound round)
    {
        for (int row = 0; row < round.Program.Rows; row++)
        {
            if (round.Program.ByRow.Length(row) < 3)
                continue;
            if (ReadKnapsack(round, row, 1, round.Program.RowUpper[row]))
                Separate(round, CollectionsMarshal.AsSpan(_items));
            if (ReadKnapsack(round, row, -1, -round.Program.RowLower[row]))
                Separate(round, CollectionsMarshal.AsSpan(_items));
        }
    }

    private bool ReadKnapsack(SeparationRound round, int row, double sign, double limit)
    {
        ReadOnlySpan<int> columns = round.Program.ByRow.Indices(row);
        ReadOnlySpan<double> values = round.Program.ByRow.Values(row);
        _items.Clear();
        _capacity = limit;
        bool hasFraction = false, hasUnequalWeights = false;
        double size = Math.Abs(limit);
        for (int at = 0; at < columns.Length && double.IsFinite(_capacity); at++)
        {
            int column = columns[at];
            double weight = sign * values[at], least = weight * (weight > 0 ? round.Lower[column] : round.Upper[column]);
            _capacity -= least;
            size += Math.Abs(least);
            if (!round.IsBinary(column))
                continue;
            _items.Add(new Item(column, weight < 0, Math.Abs(weight), weight < 0 ? 1 - round.Values[column] : round.Values[column]));
            hasFraction |= IntegerTolerances.IsFractional(round.Values[column]);
            hasUnequalWeights |= Math.Abs(weight) != _items[0].Weight;
        }

        round.Meter.Spend(2 * columns.Length);
        _capacity += IntegerTolerances.Propagation + (IntegerTolerances.Rounding * size);
        return double.IsFinite(_capacity) && hasFraction && hasUnequalWeights;
    }

    private void Separate(SeparationRound round, Span<Item> items)
    {
        items.Sort(static (one, other) => (other.Value, other.Weight).CompareTo((one.Value, one.Weight)));
        round.Meter.Spend(10 * items.Length);
        double excess = -_capacity;
        int chosen = 0;
        while (chosen < items.Length && excess <= 0 && items[chosen].Value > SeparationRound.Touch)
            excess += items[chosen++].Weight;
        if (excess <= 0)
            return;

        // The cover is made minimal from its least chosen end. Its items at 1 are held there at first.
        _leastWeight.Clear();
        _leastWeight.Add(0);
        double room = _capacity;
        for (int at = chosen - 1; at >= 0; at--)
        {
            ref Item item = ref items[at];
            bool isFractional = item.Value < 1 - SeparationRound.Touch;
            if (isFractional && item.Weight < excess)
                excess -= item.Weight;
            else if (isFractional || _leastWeight.Count == 1)
                Include(ref item, 1);
            else
                (item.IsHeld, room) = (true, room - item.Weight);
        }

        Lift(round, items, room, _leastWeight.Count - 2);
    }

    private void Lift(SeparationRound round, Span<Item> items, double room, int limit)
    {
        foreach (ref Item item in items)
        {
            if (item is { IsHeld: false, Coefficient: 0, Value: > SeparationRound.Touch } && item.Weight <= room)
                Include(ref item, limit - GreatestSum(room - item.Weight));
        }

        foreach (ref Item item in items)
        {
            if (!item.IsHeld || _leastWeight.Count > LargestSum)
                continue;
            room += item.Weight;
            Include(ref item, GreatestSum(room) - limit);
            limit += item.Coefficient;
        }

        if (_leastWeight.Count > LargestSum)
            return;
        double violation = -limit;
        foreach (ref Item item in items)
            violation += item.Coefficient * item.Value;
        if (violation < -0.5)
            return;
        foreach (ref Item item in items)
        {
            // Sums above the limit can no longer be asked for.
            if (_leastWeight.Count > limit + 1)
                _leastWeight.RemoveRange(limit + 1, _leastWeight.Count - limit - 1);
            if (item is { IsHeld: false, Coefficient: 0 })
                Include(ref item, item.Weight > room ? limit : limit - GreatestSum(room - item.Weight));
        }

        Write(round, items, limit);
    }

    private void Write(SeparationRound round, Span<Item> items, int limit)
    {
        foreach (ref Item item in items)
        {
            if (item.Coefficient == 0)
                continue;
            round.AddTerm(item.Column, item.IsComplement ? -item.Coefficient : item.Coefficient);
            limit -= item.IsComplement ? item.Coefficient : 0;
        }

        round.Offer(limit, Part);
    }

    private int GreatestSum(double room)
    {
        int sum = _leastWeight.Count - 1;
        while (sum > 0 && _leastWeight[sum] > room)
            sum--;
        return sum;
    }

    private void Include(ref Item item, int coefficient)
    {
        if (coefficient <= 0)
            return;
        item.Coefficient = coefficient;
        for (int added = 0; added < coefficient; added++)
            _leastWeight.Add(double.PositiveInfinity);
        Span<double> least = CollectionsMarshal.AsSpan(_leastWeight);
        for (int sum = least.Length - 1; sum > 0; sum--)
            least[sum] = Math.Min(least[sum], least[Math.Max(0, sum - coefficient)] + item.Weight);
    }

    private record struct Item(int Column, bool IsComplement, double Weight, double Value)
    {
        public int Coefficient { get; set; }

        public bool IsHeld { get; set; }
    }
}
