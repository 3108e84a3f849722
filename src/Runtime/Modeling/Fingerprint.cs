using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Modeling;

/// <summary>64-bit hash codes of rows and objectives, by which two readings of a member are compared without keeping either.</summary>
internal static class Fingerprint
{
    private const ulong Golden = 0x9E37_79B9_7F4A_7C15, Salt = 0xD6E8_FEB8_6659_FD93;

    /// <summary>The order of the terms does not count.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static ulong Of(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double lower, double upper)
    {
        ulong print = Mix(-2, lower) + Mix(-3, upper);
        for (int term = 0; term < columns.Length; term++)
            print += Mix(columns[term], values[term]);

        // Not additive, so that two rows of a condition cannot swap terms unnoticed.
        return Fold(print ^ Salt, Golden);
    }

    [MethodImpl(HotLoop.Optimized)]
    public static ulong Of(ReadOnlySpan<double> coefficients, double constant)
    {
        ulong print = Mix(-2, constant);
        for (int column = 0; column < coefficients.Length; column++)
            print += coefficients[column] == 0 ? 0 : Mix(column, coefficients[column]);
        return print;
    }

    /// <summary>Adds one word to the hash code of a sequence.</summary>
    public static ulong Chain(ulong print, ulong word) => Fold(Fold(print ^ Salt, Golden) ^ word, Golden);

    /// <summary>A term's part in a sum that, unlike a hash code, changes little when the numbers do. An infinite limit has none.</summary>
    public static double Weighted(int position, double value) =>
        double.IsFinite(value) ? value * (1 + (Mix(position, 1) / (double)ulong.MaxValue)) : 0;

    // Adding zero makes the two zeros one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(int position, double value) =>
        Fold(BitConverter.DoubleToUInt64Bits(value + 0.0) ^ Salt, ((ulong)(position + 4L) * Golden) | 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong left, ulong right) => Math.BigMul(left, right, out ulong low) ^ low;
}
