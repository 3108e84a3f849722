using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>
/// Chooses the dual simplex's entering variable. The step passes each boxed variable that can flip to its other bound
/// without mending the leaving one, and ends, as in Harris's test, on a large pivot.
/// </summary>
internal sealed class DualRatioTest
{
    // The step is cut short rather than end on a pivot below this share of one that it passed.
    private const double LeastShare = 0.1;

    private const int FirstBatch = 6;

    private Candidate[] _candidates = [];
    private double[] _ratios = [];
    private int[] _reached = [];
    private int _flips;

    /// <summary>The variables that the step passes.</summary>
    public ReadOnlySpan<Candidate> Flips => _candidates.AsSpan(0, _flips);

    public void Reset(int variables)
    {
        Buffers.Reserve(ref _candidates, variables);
        Buffers.Reserve(ref _ratios, variables);
        Buffers.Reserve(ref _reached, variables + 1);
    }

    /// <summary>The entering variable, or null if no move mends the violation.</summary>
    /// <param name="row">The leaving position's row of the tableau.</param>
    /// <param name="indices">Its entries' variables, or empty if it has an entry for each.</param>
    /// <param name="variables">By index.</param>
    /// <param name="basis">Where the simplex stands.</param>
    /// <param name="position">The leaving position.</param>
    [MethodImpl(HotLoop.Optimized)]
    public Candidate? Choose(ReadOnlySpan<double> row, ReadOnlySpan<int> indices, in NonbasicVariables variables, Basis basis, int position)
    {
        (double sign, double violation) = (basis.IsBelow(position) ? -1 : 1, basis.Violation(position));
        int count = indices.IsEmpty ? DualStepKernel.Run(row, variables, sign, violation, _reached) : DualStepKernel.Packed(indices, row, variables, sign, violation, _reached);
        bool mayFlip = false;
        for (int at = 0; at < count; at++)
        {
            int index = indices.IsEmpty ? _reached[at] : indices[_reached[at]];
            double direction = variables.Directions[index];
            _candidates[at] = new Candidate(index, row[_reached[at]] * sign * direction, -variables.ReducedCosts[index] * direction);
            mayFlip |= _candidates[at].Rate * variables.Ranges[index] < violation;
        }

        return Choose(_candidates.AsSpan(0, count), variables.Ranges, violation, basis.Tolerance, mayFlip);
    }

    [MethodImpl(HotLoop.Optimized)]
    private Candidate? Choose(Span<Candidate> candidates, ReadOnlySpan<double> ranges, double violation, double tolerance, bool mayFlip)
    {
        int passed = 0;
        double largestPassed = 0;
        if (mayFlip)
        {
            Span<double> ratios = _ratios.AsSpan(0, candidates.Length);
            for (int at = 0; at < ratios.Length; at++)
                ratios[at] = candidates[at].Slack / candidates[at].Rate;
            for (int sorted = 0; passed < candidates.Length; passed++)
            {
                if (passed == sorted)
                    sorted = SortMore(ratios, candidates, sorted);
                violation -= candidates[passed].Rate * ranges[candidates[passed].Index];
                if (violation <= tolerance)
                    break;
                largestPassed = Math.Max(largestPassed, candidates[passed].Rate);
            }
        }

        if (passed == candidates.Length)
            return null;

        double longest = double.PositiveInfinity;
        foreach (Candidate candidate in candidates[passed..])
            longest = Unchecked.Min(longest, DualStepKernel.Step(candidate.Slack, candidate.Rate));
        (int chosen, double largest) = (passed, 0);
        for (int at = passed; at < candidates.Length; at++)
        {
            if (candidates[at].Slack <= longest * candidates[at].Rate && candidates[at].Rate > largest)
                (chosen, largest) = (at, candidates[at].Rate);
        }

        while (candidates[chosen].Rate < LeastShare * largestPassed)
            chosen = --passed;
        _flips = passed;
        return candidates[chosen];
    }

    /// <summary>Most steps pass only a few of many candidates, so they are put in order a batch at a time, each about twice the last.</summary>
    /// <returns>How many are in order now.</returns>
    private static int SortMore(Span<double> ratios, Span<Candidate> candidates, int sorted)
    {
        // The least of every k-th ratio has about k others below it.
        double limit = double.PositiveInfinity;
        for (int at = sorted + FirstBatch; at < ratios.Length; at += FirstBatch + sorted)
            limit = Unchecked.Min(limit, ratios[at]);
        int end = sorted;
        for (int at = sorted; at < ratios.Length; at++)
        {
            if (ratios[at] > limit)
                continue;
            (ratios[at], ratios[end], candidates[at], candidates[end]) = (ratios[end], ratios[at], candidates[end], candidates[at]);
            end++;
        }

        ratios[sorted..end].Sort(candidates[sorted..end]);
        return end;
    }

    /// <summary>A variable whose move mends the violation at some rate, and loses some slack of cost for each unit.</summary>
    internal readonly record struct Candidate(int Index, double Rate, double Slack);
}
