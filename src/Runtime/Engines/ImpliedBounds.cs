using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Engines;

/// <summary>
/// Bounds for a cold dual simplex: where a column has none, the one that the rows imply. A boxed column needs no phase 1 and can
/// flip, and one that overshoots is mended early, while its row of the inverse is still short.
/// </summary>
/// <remarks>Each is a little wider than implied. So no feasible basis rests on one, and they can be dropped once there is one.</remarks>
internal sealed class ImpliedBounds
{
    // A third pass finds few bounds more.
    private const int Passes = 2;

    // A larger bound is seldom reached, and would only bring large numbers in.
    private const double Largest = 1e4;

    // The widening: this share of the range, and no less than what is far above the tolerances.
    private const double Share = 1e-3, LeastWidening = 1e-5;

    private double[] _lower = [], _upper = [];

    public double[] Lower => _lower;

    public double[] Upper => _upper;

    /// <summary>False if no column gains a bound.</summary>
    public bool Fit(ScaledProgram program, Meter meter)
    {
        Buffers.Copy(program.Lower, ref _lower, program.Variables);
        Buffers.Copy(program.Upper, ref _upper, program.Variables);
        int open = 0;
        for (int column = 0; column < program.Columns; column++)
        {
            _lower[column] = FarBounds.IsLowerNear(program.Lower[column], program.Upper[column]) ? _lower[column] : double.NegativeInfinity;
            _upper[column] = FarBounds.IsUpperNear(program.Lower[column], program.Upper[column]) ? _upper[column] : double.PositiveInfinity;
            open += Unchecked.Count(double.IsInfinity(_upper[column] - _lower[column]));
        }

        for (int pass = 0; pass < Passes && open > 0; pass++)
        {
            for (int row = 0; row < program.Rows; row++)
                Propagate(program, row);
            meter.Spend(program.ByRow.Count);
        }

        return open > 0 && Widen(program);
    }

    private void Propagate(ScaledProgram program, int row)
    {
        (double lower, double upper) = program.RowLimits(row);
        if (upper < Tolerances.FarBound)
            Propagate(program.ByRow.Indices(row), program.ByRow.Values(row), 1, upper);
        if (lower > -Tolerances.FarBound)
            Propagate(program.ByRow.Indices(row), program.ByRow.Values(row), -1, -lower);
    }

    /// <summary>For <c>sign · row ≤ limit</c>.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private void Propagate(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double sign, double limit)
    {
        Span<double> lower = _lower, upper = _upper.AsSpan(0, lower.Length);
        values = values[..columns.Length];
        double room = limit, widest = 0;
        int unbounded = -1;
        for (int at = 0; at < columns.Length; at++)
        {
            (int column, double rate) = (columns[at], sign * values[at]);
            double atLower = rate * lower[column], atUpper = rate * upper[column], least = Unchecked.Min(atLower, atUpper);
            widest = Unchecked.Max(widest, Math.Abs(atUpper - atLower));
            if (least > double.NegativeInfinity)
                room -= least;
            else if (unbounded < 0)
                unbounded = at;
            else
                return;
        }

        if (widest <= room)
            return;

        // With one term unbounded below, only that one's column is limited.
        for (int at = Math.Max(unbounded, 0), end = unbounded < 0 ? columns.Length : unbounded + 1; at < end; at++)
        {
            (int column, double rate) = (columns[at], sign * values[at]);
            if (rate > 0)
                upper[column] = Unchecked.Min(upper[column], AtMostLargest((room / rate) + (unbounded < 0 ? lower[column] : 0)));
            else
                lower[column] = Unchecked.Max(lower[column], -AtMostLargest((room / -rate) - (unbounded < 0 ? upper[column] : 0)));
        }
    }

    private static double AtMostLargest(double bound) => Math.Abs(bound) < Largest ? bound : double.PositiveInfinity;

    /// <summary>Puts the program's near bounds back, and widens those that are new.</summary>
    private bool Widen(ScaledProgram program)
    {
        bool hasGained = false;
        for (int column = 0; column < program.Columns; column++)
        {
            (double lower, double upper) = (program.Lower[column], program.Upper[column]);
            double range = _upper[column] - _lower[column];
            double widening = LeastWidening + (Share * (range < Largest ? range : 1));

            // Bounds that cross show that there is no plan, which is for the simplex to prove.
            bool gainsLower = range >= 0 && !FarBounds.IsLowerNear(lower, upper) && _lower[column] - widening > lower;
            bool gainsUpper = range >= 0 && !FarBounds.IsUpperNear(lower, upper) && _upper[column] + widening < upper;
            _lower[column] = gainsLower ? _lower[column] - widening : lower;
            _upper[column] = gainsUpper ? _upper[column] + widening : upper;
            hasGained |= gainsLower | gainsUpper;
        }

        return hasGained;
    }
}
