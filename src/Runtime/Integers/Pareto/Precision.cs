using EffOpt.Integers.Model;

namespace EffOpt.Integers.Pareto;

/// <summary>Which values of one minimised objective are told apart.</summary>
/// <param name="Step">What any two plans' values differ by a multiple of, or 0.</param>
/// <param name="Share">With no step, the share of a value within which another is the same.</param>
/// <param name="Floor">What is allowed near zero, where a value is the difference of larger terms.</param>
internal readonly record struct Precision(double Step, double Share, double Floor)
{
    // A sweep's corners are good to about 1e-12, and a sum over whole values to much less.
    private const double ContinuousShare = 1e-10, WholeShare = 1e-11;

    // Plans that tie on both criteria are told apart by a row of the relaxation, so the simplex must see the difference.
    private const double PreferenceShare = 5e-9;

    private const double ShareOfSize = 1e-2, ShareOfStep = 1e-7;

    /// <param name="program">Its cost is the objective.</param>
    /// <param name="size">How large the objective's terms are at efficient plans.</param>
    /// <param name="isPreference">Whether the objective is the preference.</param>
    public static Precision Of(IntegerProgram program, double size, bool isPreference)
    {
        double step = program.FindObjectiveStep(), rounding = IntegerTolerances.Rounding * size;
        if (step > rounding)
            return new Precision(step, 0, Math.Min(step / 4, (ShareOfStep * step) + rounding));
        bool isWhole = true;
        double smallest = 1;
        for (int column = 0; column < program.Columns; column++)
        {
            if (program.Cost[column] == 0)
                continue;
            isWhole &= program.IsInteger[column];
            smallest = Math.Min(smallest, Math.Abs(program.Cost[column]));
        }

        double share = isPreference ? PreferenceShare : isWhole ? WholeShare : ContinuousShare;
        return new Precision(0, share, share * ShareOfSize * (size > 0 ? size : smallest));
    }

    /// <summary>Values that differ by no more than this are the same.</summary>
    public double Tolerance(double value) => Step > 0 ? Step / 16 : (Share * Math.Abs(value)) + Floor;

    /// <summary>A limit that every value which is better than this one keeps, and that this one breaks.</summary>
    public double Below(double value) => Step > 0 ? value - Step + Floor : value - (2 * Tolerance(value));

    /// <summary>A limit that this value keeps, however it was rounded.</summary>
    public double AtMost(double value) => Step > 0 ? value + Floor : value + (Tolerance(value) / 8);

    /// <summary>The nearest level that is whole steps from a plan's value.</summary>
    public double Snap(double level, double value) => Step > 0 ? value + (Math.Round((level - value) / Step) * Step) : level;
}
