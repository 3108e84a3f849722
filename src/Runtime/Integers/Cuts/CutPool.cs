using EffOpt.Integers.Model;

namespace EffOpt.Integers.Cuts;

/// <summary>The cuts that are not in the relaxation. It picks deep ones that are not alike, and forgets those that stay unused.</summary>
internal sealed class CutPool(int columns)
{
    private const int OldestAge = 5;
    private const double LeastEfficacy = 1e-4, LeastShareOfBest = 0.02;

    // The cosine above which two cuts are alike.
    private const double MostParallel = 0.7;

    private readonly List<(Cut Cut, int Age, double Score)> _cuts = [];
    private readonly double[] _scattered = new double[columns];

    public void Add(Cut cut) => _cuts.Add((cut, 0, 0));

    /// <summary>Takes out the best cuts for a point, up to a count of cuts and of their terms.</summary>
    public List<Cut> Select(SeparationRound round, int most, long mostTerms)
    {
        for (int at = 0; at < _cuts.Count; at++)
            _cuts[at] = (_cuts[at].Cut, _cuts[at].Age + 1, Score(round, _cuts[at].Cut));
        _cuts.Sort(static (one, other) => other.Score.CompareTo(one.Score));
        List<Cut> chosen = [];
        for (int at = 0; at < _cuts.Count && chosen.Count < most && mostTerms > 0; at++)
        {
            (Cut cut, _, double score) = _cuts[at];
            if (score <= LeastShareOfBest * _cuts[0].Score)
                break;
            double cosine = GreatestCosine(round, cut, chosen);
            if (cosine <= MostParallel)
            {
                chosen.Add(cut);
                mostTerms -= cut.Columns.Length;
            }

            if (cosine <= MostParallel || cosine > 0.999)
                _cuts[at] = (cut, int.MaxValue, score);
        }

        _cuts.RemoveAll(static entry => entry.Age > OldestAge);
        return chosen;
    }

    /// <summary>The depth among the columns that can move to meet the cut, less for a long cut, which slows every node.</summary>
    private static double Score(SeparationRound round, Cut cut)
    {
        double violation = cut.Violation(round.Values), squares = 0;
        round.Meter.Spend(cut.Columns.Length);
        if (violation < LeastEfficacy * cut.Norm)
            return 0;
        int active = 0;
        for (int at = 0; at < cut.Columns.Length; at++)
        {
            int column = cut.Columns[at];
            double room = cut.Values[at] > 0 ? round.Values[column] - round.Lower[column] : round.Upper[column] - round.Values[column];
            if (room <= SeparationRound.Touch)
                continue;
            squares += cut.Values[at] * cut.Values[at];
            active++;
        }

        return active == 0 ? double.MaxValue : violation / Math.Sqrt(squares * Math.Sqrt(active * (double)cut.Columns.Length));
    }

    private double GreatestCosine(SeparationRound round, Cut cut, List<Cut> others)
    {
        for (int at = 0; at < cut.Columns.Length; at++)
            _scattered[cut.Columns[at]] = cut.Values[at];
        double greatest = 0;
        long work = 0;
        for (int index = 0; index < others.Count && greatest <= MostParallel; index++)
        {
            Cut other = others[index];
            greatest = Math.Max(greatest, (other.Violation(_scattered) + other.Limit) / (cut.Norm * other.Norm));
            work += other.Columns.Length;
        }

        foreach (int column in cut.Columns)
            _scattered[column] = 0;
        round.Meter.Spend(work);
        return greatest;
    }
}
