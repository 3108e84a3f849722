using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary><c>target += factor · source</c>.</summary>
internal static class AddMultipleKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        if (Vector512.IsHardwareAccelerated)
            Vector<Simd512>(target, source, factor);
        else if (Vector256.IsHardwareAccelerated)
            Vector<Simd256>(target, source, factor);
        else if (Vector128.IsHardwareAccelerated)
            Vector<Simd128>(target, source, factor);
        else
            Scalar(target, source, factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Vector<T>(Span<double> target, ReadOnlySpan<double> source, double factor)
        where T : struct, ISimd<T>
    {
        source = source[..target.Length];
        T factors = T.All(factor);
        int index = 0;
        for (; index <= target.Length - (2 * T.Count); index += 2 * T.Count)
        {
            int next = index + T.Count;
            T.Store(T.MultiplyAdd(T.Load(source, index), factors, T.Load(target, index)), target, index);
            T.Store(T.MultiplyAdd(T.Load(source, next), factors, T.Load(target, next)), target, next);
        }

        if (index <= target.Length - T.Count)
        {
            T.Store(T.MultiplyAdd(T.Load(source, index), factors, T.Load(target, index)), target, index);
            index += T.Count;
        }

        for (; index < target.Length; index++)
            target[index] += factor * source[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scalar(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        source = source[..target.Length];
        for (int index = 0; index < target.Length; index++)
            target[index] += factor * source[index];
    }
}
