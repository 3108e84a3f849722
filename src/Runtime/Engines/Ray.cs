using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>A direction in which a plan can move for ever.</summary>
/// <param name="Direction">Each structural variable's rate of change.</param>
/// <param name="Rates">Each objective's.</param>
internal sealed record Ray(double[] Direction, Triple Rates)
{
    /// <summary>The ray along which a nonbasic variable moves, given its column of the tableau.</summary>
    public static Ray Along(
        Basis basis, int entering, double direction, ReadOnlySpan<int> positions, ReadOnlySpan<double> column, Triple reducedCosts)
    {
        double[] rates = new double[basis.Program.Columns];
        if (entering < rates.Length)
            rates[entering] = direction;
        for (int at = 0; at < positions.Length; at++)
        {
            if (basis.VariableAt(positions[at]) < rates.Length && Math.Abs(column[at]) > Tolerances.Drop)
                rates[basis.VariableAt(positions[at])] = -direction * column[at];
        }

        return new Ray(rates, reducedCosts * direction);
    }

    public Ray Plus(Ray other, double factor)
    {
        double[] sum = [.. Direction];
        AddMultipleKernel.Run(sum, other.Direction, factor);
        return new Ray(sum, Rates + (other.Rates * factor));
    }
}
