namespace EffOpt.Integers.Search;

/// <summary>
/// What tightening each side of each column has cost so far, for each unit that it moved the column.
/// Threads update it without a lock, since a lost update only changes the order of the search.
/// </summary>
internal sealed class Pseudocosts(int columns)
{
    private readonly History[] _sides = new History[2 * columns];
    private History _all;

    /// <summary>How often a side has been tried.</summary>
    public int Trials(int side) => _sides[side].Count + _sides[side].Failures;

    /// <summary>The mean of all sides stands in for one that has not been tried.</summary>
    public double Estimate(int side, double distance) => distance * (_sides[side].Count > 0 ? _sides[side].Gain : _all.Gain);

    public void Observe(int side, double distance, double gain)
    {
        double unit = Math.Max(0, gain) / distance;
        _sides[side].Add(unit);
        _all.Add(unit);
    }

    /// <summary>Notes that tightening a side left no plan worth finding.</summary>
    public void ObserveFailure(int side)
    {
        _sides[side].Failures++;
        _all.Failures++;
    }

    /// <summary>Notes how many other bounds followed from tightening a side.</summary>
    public void ObserveInferences(int side, int count)
    {
        _sides[side].AddInferences(count);
        _all.AddInferences(count);
    }

    /// <summary>The product of the two gains, each beside its mean. Failures and inferences break ties, as on a flat objective.</summary>
    public double Score(int column, double downGain, double upGain)
    {
        ref History up = ref _sides[2 * column], down = ref _sides[(2 * column) + 1];
        return Product(downGain, upGain, _all.Gain)
            + (1e-2 * Product(down.FailureRate, up.FailureRate, _all.FailureRate))
            + (1e-4 * Product(down.Inferences, up.Inferences, _all.Inferences));
    }

    /// <summary>The same histories for a program that keeps only some columns.</summary>
    public Pseudocosts Narrow(ReadOnlySpan<int> kept)
    {
        var narrow = new Pseudocosts(kept.Length) { _all = _all };
        for (int column = 0; column < kept.Length; column++)
            _sides.AsSpan(2 * kept[column], 2).CopyTo(narrow._sides.AsSpan(2 * column));
        return narrow;
    }

    private static double Product(double one, double other, double mean)
    {
        if (!(mean > 0))
            return 0;
        double product = Math.Max(one / mean, 1e-3) * Math.Max(other / mean, 1e-3);
        return 1 - (1 / (1 + product));
    }

    private struct History
    {
        public double Gain, Inferences;
        public int Count, Failures, Propagations;

        public readonly double FailureRate => Failures / (Failures + Count + 1.0);

        public void Add(double gain)
        {
            Count = Math.Min(Count + 1, 1 << 30);
            Gain += (gain - Gain) / Count;
        }

        public void AddInferences(int count)
        {
            Propagations = Math.Min(Propagations + 1, 1 << 30);
            Inferences += (count - Inferences) / Propagations;
        }
    }
}
