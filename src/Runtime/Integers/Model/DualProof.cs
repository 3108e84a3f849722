using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Integers.Model;

/// <summary>
/// Works a solve's verdict out again from its row multipliers and the relaxation's own numbers, after Neumaier and Shcherbina.
/// Any multipliers give a true bound, so errors in the simplex can only make the proof fail.
/// </summary>
internal sealed class DualProof(ScaledProgram program, Meter meter)
{
    // Rounding leaves traces of unbounded columns in a proof of infeasibility. It must hold even if they go this far.
    private const double Reach = 1e6;

    // A smaller reduced cost of an unbounded column is taken as none, as the simplex takes it.
    private const double Negligible = 10 * Tolerances.Cost;

    private double[] _reduced = [];
    private double _sum, _size;

    /// <summary>Whether the rows, times the multipliers or times their negatives, add up to one that cannot hold.</summary>
    public bool ShowsInfeasible(ReadOnlySpan<double> multipliers) => ShowsInfeasible(multipliers, 1) || ShowsInfeasible(multipliers, -1);

    /// <summary>Whether the prices show that the scaled objective, which is maximised, cannot pass a value.</summary>
    public bool ShowsAtMost(ReadOnlySpan<double> prices, double value)
    {
        Buffers.Reserve(ref _reduced, program.Columns);
        program.Cost[0].AsSpan(0, program.Columns).CopyTo(_reduced);
        SubtractRows(prices, 1);
        return AddColumns(out _) <= Negligible
            && _sum <= value + (IntegerTolerances.Gap * (1 + Math.Abs(value))) + (IntegerTolerances.Rounding * _size);
    }

    /// <summary>A huge limit would magnify a rate that is only rounding.</summary>
    private static bool Counts(double limit, double rate) =>
        !IntegerTolerances.IsHuge(limit) || (double.IsFinite(limit) && Math.Abs(rate) > Negligible);

    private bool ShowsInfeasible(ReadOnlySpan<double> multipliers, double sign)
    {
        Buffers.Reset(ref _reduced, program.Columns, 0);
        SubtractRows(multipliers, sign);
        AddColumns(out double unbounded);
        return _sum + (Reach * unbounded) < -IntegerTolerances.Rounding * _size;
    }

    /// <summary>A row is left out if its multiplier calls on a limit that it does not have.</summary>
    private void SubtractRows(ReadOnlySpan<double> multipliers, double sign)
    {
        _sum = _size = 0;
        long work = program.Variables;
        for (int row = 0; row < program.Rows; row++)
        {
            double multiplier = sign * multipliers[row];
            if (multiplier == 0)
                continue;
            (double lower, double upper) = program.RowLimits(row);
            double limit = multiplier > 0 ? upper : lower;
            if (!Counts(limit, multiplier))
                continue;
            Add(multiplier * limit);
            program.ByRow.AddLineTo(_reduced, row, -multiplier);
            work += program.ByRow.Length(row);
        }

        meter.Count(work);
    }

    /// <summary>Adds the most that each bounded column can gain. Returns the largest rate at which another gains.</summary>
    private double AddColumns(out double total)
    {
        ReadOnlySpan<double> reduced = _reduced.AsSpan(0, program.Columns), lower = program.Lower, upper = program.Upper;
        double largest = 0;
        total = 0;
        for (int column = 0; column < reduced.Length; column++)
        {
            double rate = reduced[column], bound = rate > 0 ? upper[column] : lower[column];
            if (Counts(bound, rate))
            {
                Add(rate * bound);
                continue;
            }

            largest = Math.Max(largest, Math.Abs(rate));
            total += Math.Abs(rate);
        }

        return largest;
    }

    private void Add(double term)
    {
        _sum += term;
        _size += Math.Abs(term);
    }
}
