using System.Diagnostics;

namespace EffOpt.Integers.Model;

/// <summary>
/// A plan that a test knows to be optimal, in one program's columns. Debug builds hold every reduction, cut, fixing and
/// pruning against it, so that a fault shows where it is made and not as a slightly worse answer.
/// </summary>
internal sealed class KnownPlan(double[] values, double value)
{
    private const double Allowance = 1e-6;

    public double[] Values => values;

    public double Value => value;

    /// <summary>Whether the search must still keep it. Once a plan as good is found, it may go.</summary>
    public bool IsBelow(double cutoff) => value < cutoff - (IntegerTolerances.Gap * Math.Abs(value));

    public static KnownPlan? ForDebugBuilds(double[]? plan, IntegerProgram program) =>
#if DEBUG
        plan is null ? null : new KnownPlan(plan, program.ValueAt(plan));
#else
        null;
#endif

    public bool Keeps(BoundChange change) => (change.IsUpper ? 1 : -1) * values[change.Column] <= change.Limit + Allowance;

    public bool Keeps(Cut cut) => cut.Violation(values) <= Allowance;

    public bool IsWithin(Domain domain)
    {
        for (int column = 0; column < values.Length; column++)
        {
            if (!IsBetween(values[column], domain.Lower(column), domain.Upper(column)))
                return false;
        }

        return true;
    }

    public static bool IsBetween(double number, double lower, double upper, double size = 0)
    {
        double allowance = Allowance * (1 + (Allowance * (size + Math.Abs(number))));
        return number >= lower - allowance && number <= upper + allowance;
    }

    [Conditional("DEBUG")]
    public static void Require(bool isKept, string step)
    {
        if (!isKept)
            throw new UnreachableException($"{step} lost the plan that is known to be optimal.");
    }
}
