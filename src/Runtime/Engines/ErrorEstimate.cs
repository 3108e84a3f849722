using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>Estimates the rounding that updates have left in the reduced costs and the totals since they were last worked out.</summary>
internal struct ErrorEstimate
{
    private const double Rounding = 2e-16;

    // A total that has shrunk by this much has lost too many digits to the larger numbers that it passed through.
    private const double Collapse = 1e-3;

    private Triple _costSteps, _largestTotals;

    public int Pivots { get; private set; }

    public void Add(Triple costStep, Triple totals)
    {
        Pivots++;
        _costSteps += costStep.Abs();
        _largestTotals = new Triple(
            Unchecked.Max(_largestTotals.First, Math.Abs(totals.First)),
            Unchecked.Max(_largestTotals.Second, Math.Abs(totals.Second)),
            Unchecked.Max(_largestTotals.Preference, Math.Abs(totals.Preference)));
    }

    public readonly bool Shows(Triple costTolerance, Triple totals) =>
        Rounding * _costSteps.First > costTolerance.First
        || Rounding * _costSteps.Second > costTolerance.Second
        || Rounding * _costSteps.Preference > costTolerance.Preference
        || Collapse * _largestTotals.First > 1 + Math.Abs(totals.First)
        || Collapse * _largestTotals.Second > 1 + Math.Abs(totals.Second)
        || Collapse * _largestTotals.Preference > 1 + Math.Abs(totals.Preference);
}
