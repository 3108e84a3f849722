using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Turns scaled values into the user's units, and puts those that are only rounding away from a bound on it.</summary>
internal static class UnscaleKernel
{
    public static void Run(ReadOnlySpan<double> scaled, ReadOnlySpan<double> units, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Span<double> values)
    {
        if (values.Length < Buffers.WidestVector)
            Scalar(scaled, units, lower, upper, values);
        else if (Vector512.IsHardwareAccelerated)
            Vector<Simd512>(scaled, units, lower, upper, values);
        else if (Vector256.IsHardwareAccelerated)
            Vector<Simd256>(scaled, units, lower, upper, values);
        else if (Vector128.IsHardwareAccelerated)
            Vector<Simd128>(scaled, units, lower, upper, values);
        else
            Scalar(scaled, units, lower, upper, values);
    }

    public static void Vector<T>(ReadOnlySpan<double> scaled, ReadOnlySpan<double> units, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Span<double> values)
        where T : struct, ISimd<T>
    {
        int whole = values.Length & -T.Count;
        Scalar(scaled[whole..], units[whole..], lower[whole..], upper[whole..], values[whole..]);
        for (int index = 0; index < whole; index += T.Count)
        {
            T unit = T.Load(units, index), value = T.Load(scaled, index) * unit, least = T.Load(lower, index), most = T.Load(upper, index);
            T rounding = (T.All(Tolerances.Drop) * unit) + (T.All(Tolerances.Cancellation) * T.Abs(value));
            T.Store(T.Select(value - least <= rounding, least, T.Select(most - value <= rounding, most, value)) + T.All(0), values, index);
        }
    }

    public static void Scalar(ReadOnlySpan<double> scaled, ReadOnlySpan<double> units, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Span<double> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            double value = scaled[index] * units[index], rounding = (Tolerances.Drop * units[index]) + (Tolerances.Cancellation * Math.Abs(value));

            // Adding zero turns −0 into 0.
            values[index] = (value - lower[index] <= rounding ? lower[index] : upper[index] - value <= rounding ? upper[index] : value) + 0.0;
        }
    }
}
