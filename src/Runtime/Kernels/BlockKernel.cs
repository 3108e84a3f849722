using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Questions to a block of 32 doubles. An answer about each of them is one bit.</summary>
internal static class BlockKernel
{
    public const int Length = 32, Shift = 5;

    public static int Padded(int length) => (length + Length - 1) & -Length;

    /// <summary>The bits of a block's places that come before an end, which is not before the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Before(int end, int block) => (uint)((1UL << Math.Min(end - (block << Shift), Length)) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(double[] values, int block) =>
        Vector512.IsHardwareAccelerated ? Least<Simd512>(Block(values, block))
        : Vector256.IsHardwareAccelerated ? Least<Simd256>(Block(values, block))
        : Vector128.IsHardwareAccelerated ? Least<Simd128>(Block(values, block))
        : LeastScalar(Block(values, block));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint AtMost(double[] values, int block, double limit) =>
        Vector512.IsHardwareAccelerated ? AtMost<Simd512>(Block(values, block), limit)
        : Vector256.IsHardwareAccelerated ? AtMost<Simd256>(Block(values, block), limit)
        : Vector128.IsHardwareAccelerated ? AtMost<Simd128>(Block(values, block), limit)
        : AtMostScalar(Block(values, block), limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Nonzeros(double[] values, int block) =>
        Vector512.IsHardwareAccelerated ? Nonzeros<Simd512>(Block(values, block))
        : Vector256.IsHardwareAccelerated ? Nonzeros<Simd256>(Block(values, block))
        : Vector128.IsHardwareAccelerated ? Nonzeros<Simd128>(Block(values, block))
        : NonzerosScalar(Block(values, block));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least<T>(ReadOnlySpan<double> block)
        where T : struct, ISimd<T>
    {
        T least = T.All(double.PositiveInfinity);
        for (int index = 0; index < Length; index += 4 * T.Count)
        {
            T low = T.Min(T.Load(block, index), T.Load(block, index + T.Count));
            T high = T.Min(T.Load(block, index + (2 * T.Count)), T.Load(block, index + (3 * T.Count)));
            least = T.Min(least, T.Min(low, high));
        }

        return T.Least(least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint AtMost<T>(ReadOnlySpan<double> block, double limit)
        where T : struct, ISimd<T>
    {
        uint bits = 0;
        for (int index = 0; index < Length; index += T.Count)
            bits |= T.BitsAtLeast(T.All(limit), T.Load(block, index)) << index;
        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Nonzeros<T>(ReadOnlySpan<double> block)
        where T : struct, ISimd<T>
    {
        uint bits = 0;
        T drop = T.All(Tolerances.Drop);
        for (int index = 0; index < Length; index += 4 * T.Count)
        {
            bits |= T.BitsAbove(T.Abs(T.Load(block, index)), drop) << index;
            bits |= T.BitsAbove(T.Abs(T.Load(block, index + T.Count)), drop) << (index + T.Count);
            bits |= T.BitsAbove(T.Abs(T.Load(block, index + (2 * T.Count))), drop) << (index + (2 * T.Count));
            bits |= T.BitsAbove(T.Abs(T.Load(block, index + (3 * T.Count))), drop) << (index + (3 * T.Count));
        }

        return bits;
    }

    public static double LeastScalar(ReadOnlySpan<double> block)
    {
        double least = double.PositiveInfinity;
        foreach (double value in block)
            least = Math.Min(least, value);
        return least;
    }

    public static uint AtMostScalar(ReadOnlySpan<double> block, double limit)
    {
        uint bits = 0;
        for (int index = 0; index < Length; index++)
            bits |= block[index] <= limit ? 1u << index : 0;
        return bits;
    }

    public static uint NonzerosScalar(ReadOnlySpan<double> block)
    {
        uint bits = 0;
        for (int index = 0; index < Length; index++)
            bits |= Math.Abs(block[index]) > Tolerances.Drop ? 1u << index : 0;
        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> Block(double[] values, int block) => new(values, block << Shift, Length);
}
