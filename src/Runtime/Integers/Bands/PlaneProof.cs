using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Integers.Bands;

/// <summary>
/// Works a plane out from row multipliers and the relaxation's own numbers. Any multipliers give a true plane, so errors in
/// the simplex can only make it weak. The multipliers of the walls go into the normal, so the plane holds beyond the walls too.
/// </summary>
/// <param name="program">Its last rows are the walls, one for each of the first objectives.</param>
/// <param name="rows">The rows before those.</param>
/// <param name="meter">The thread's.</param>
internal sealed class PlaneProof(ScaledProgram program, int rows, Meter meter)
{
    // A smaller rate of an unbounded column is rounding. A proof of infeasibility must hold even if such a column goes this far.
    private const double Negligible = 10 * Tolerances.Cost, Reach = 1e6;

    private readonly double[] _rates = new double[program.Columns];

    /// <summary>What each column adds to the last plane's weighted sum, for each unit that it is above its cheaper bound.</summary>
    public ReadOnlySpan<double> Rates => _rates;

    /// <summary>A plane over the scaled objectives, whose normal sums to 1 unless it is zero.</summary>
    /// <param name="weights">The simplex's objective, or zero for a Farkas certificate.</param>
    /// <param name="multipliers">One for each row.</param>
    /// <param name="sign">What to multiply them by.</param>
    public Plane Prove(Triple weights, ReadOnlySpan<double> multipliers, double sign)
    {
        double onPreference = program.Rows > rows + 2 ? sign * multipliers[rows + 2] : 0;
        Triple normal = weights + new Triple(
            Math.Max(0, sign * multipliers[rows]), Math.Max(0, sign * multipliers[rows + 1]), Math.Max(0, onPreference));
        double total = normal.First + normal.Second + normal.Preference, unit = total > Negligible ? 1 / total : 1;
        normal *= unit;
        Array.Clear(_rates);
        for (int objective = 0; objective < 3; objective++)
        {
            if (normal[objective] != 0)
                AddMultipleKernel.Run(_rates, program.Cost[objective], -normal[objective]);
        }

        (double level, double size) = AddRows(multipliers, sign * unit);
        double traces = 0, largestTrace = 0;
        ReadOnlySpan<double> rates = _rates, lower = program.Lower.AsSpan(0, rates.Length), upper = program.Upper.AsSpan(0, rates.Length);
        for (int column = 0; column < rates.Length; column++)
        {
            double rate = rates[column], bound = rate > 0 ? lower[column] : upper[column];
            if (IsUsable(bound, rate))
            {
                level += rate * bound;
                size += Math.Abs(rate * bound);
                continue;
            }

            traces += Math.Abs(rate);
            largestTrace = Math.Max(largestTrace, Math.Abs(rate));
        }

        double doubt = weights == default ? Reach * traces : largestTrace > Negligible ? double.PositiveInfinity : 0;
        return new Plane(normal, level - doubt - (IntegerTolerances.Rounding / 10 * size));
    }

    /// <summary>A huge limit would magnify a rate that is only rounding.</summary>
    private static bool IsUsable(double limit, double rate) =>
        Math.Abs(limit) < IntegerTolerances.Huge || (Math.Abs(rate) > Negligible && double.IsFinite(limit));

    private (double Level, double Size) AddRows(ReadOnlySpan<double> multipliers, double factor)
    {
        double level = 0, size = 0;
        long work = program.Variables;
        for (int row = 0; row < rows; row++)
        {
            double multiplier = factor * multipliers[row];
            if (multiplier == 0)
                continue;

            // A logical's bounds are its row's limits, negated.
            double bound = multiplier > 0 ? program.Lower[program.Columns + row] : program.Upper[program.Columns + row];
            if (!IsUsable(bound, multiplier))
                continue;
            level += multiplier * bound;
            size += Math.Abs(multiplier * bound);
            program.ByRow.AddLineTo(_rates, row, multiplier);
            work += program.ByRow.Length(row);
        }

        meter.Count(work);
        return (level, size);
    }
}
