namespace EffOpt.Reports;

/// <summary>One criterion's axis among parallel coordinates. Every axis has its better end first.</summary>
internal sealed class ParallelAxis
{
    // How far an axis reaches along a ray, as a share of what it spans without one.
    private const double RayReach = 0.25;

    /// <param name="criterion">The criterion.</param>
    /// <param name="values">Its value in each plan that is shown, of which there is at least one.</param>
    /// <param name="rates">Its change along each ray.</param>
    public ParallelAxis(ChartCriterion criterion, double[] values, double[] rates)
    {
        Criterion = criterion;
        double low = values.Min(), high = values.Max();
        bool isOneValue = Axis.IsOneValue(low, high);
        bool falls = rates.Any(rate => rate < 0), rises = rates.Any(rate => rate > 0);
        double reach = isOneValue ? (high == 0 ? 1 : Math.Abs(high)) : RayReach * (high - low);
        low -= falls ? reach : 0;
        high += rises ? reach : 0;

        Scale = new Axis(low, high);
        IsConstant = isOneValue && !falls && !rises;
        (Best, Worst) = IsMinimized ? (low, high) : (high, low);
        (ImprovesForEver, WorsensForEver) = IsMinimized ? (falls, rises) : (rises, falls);
        Ticks = IsConstant ? [new Tick(low, criterion.Format.Format(low))] : Scale.Ticks;
    }

    public ChartCriterion Criterion { get; }

    public bool IsMinimized => Criterion.Sense == Sense.Minimize;

    public Axis Scale { get; }

    /// <summary>Whether every efficient plan has the same value.</summary>
    public bool IsConstant { get; }

    /// <summary>The best value in view, which is some way along a ray if one improves the criterion.</summary>
    public double Best { get; }

    /// <summary>The worst value in view.</summary>
    public double Worst { get; }

    public bool ImprovesForEver { get; }

    public bool WorsensForEver { get; }

    public IReadOnlyList<Tick> Ticks { get; }

    /// <inheritdoc cref="Axis.Note"/>
    public string Note => IsConstant ? "" : Scale.Note;

    /// <summary>Where the value lies, from 0 at the better end to 1 at the worse.</summary>
    public double Share(double value) => IsMinimized ? Scale.Share(value) : 1 - Scale.Share(value);
}
