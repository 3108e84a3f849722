namespace EffOpt.Problems;

/// <summary>One objective's numbers, in the user's own units and sense.</summary>
/// <param name="Sense">The direction in which it improves.</param>
/// <param name="Coefficients">One entry for each column. A reused array may be longer.</param>
/// <param name="Constant">The term that no variable multiplies.</param>
internal readonly record struct LinearObjective(Sense Sense, double[] Coefficients, double Constant)
{
    /// <summary>The share of its best value that this criterion may give up to later ones, when they are solved in order.</summary>
    public double RelativeTolerance { get; init; }

    /// <summary>The factor that turns this objective into one to maximise.</summary>
    public double Sign => Sense == Sense.Maximize ? 1 : -1;

    public double ValueAt(ReadOnlySpan<double> plan)
    {
        ReadOnlySpan<double> coefficients = Coefficients.AsSpan(0, plan.Length);
        double sum = 0;
        for (int column = 0; column < plan.Length; column++)
            sum += coefficients[column] * plan[column];
        return sum + Constant;
    }
}
