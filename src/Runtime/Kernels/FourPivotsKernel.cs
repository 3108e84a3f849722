using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Takes multiples of four pivot rows off two rows of a tableau, which are loaded and stored once for all four.</summary>
/// <remarks><c>sources</c> has the four rows one after another. <c>factors</c> has four for the one row, then four for the other.</remarks>
internal static class FourPivotsKernel
{
    public const int Pivots = 4;

    public static void Run(Span<double> one, Span<double> other, ReadOnlySpan<double> sources, ReadOnlySpan<double> factors)
    {
        if (Vector512.IsHardwareAccelerated)
            Vector<Simd512>(one, other, sources, factors);
        else if (Vector256.IsHardwareAccelerated)
            Vector<Simd256>(one, other, sources, factors);
        else if (Vector128.IsHardwareAccelerated)
            Vector<Simd128>(one, other, sources, factors);
        else
            Scalar(one, other, sources, factors);
    }

    [MethodImpl(HotLoop.Optimized)]
    public static void Vector<T>(Span<double> one, Span<double> other, ReadOnlySpan<double> sources, ReadOnlySpan<double> factors)
        where T : struct, ISimd<T>
    {
        int length = one.Length, index = 0;
        other = other[..length];
        sources = sources[..(Pivots * length)];
        (T a0, T a1, T a2, T a3) = (T.All(-factors[0]), T.All(-factors[1]), T.All(-factors[2]), T.All(-factors[3]));
        (T b0, T b1, T b2, T b3) = (T.All(-factors[4]), T.All(-factors[5]), T.All(-factors[6]), T.All(-factors[7]));
        ReadOnlySpan<double> second = sources[length..], third = second[length..], fourth = third[length..];
        for (; index <= length - T.Count; index += T.Count)
        {
            T source = T.Load(sources, index);
            T a = T.MultiplyAdd(source, a0, T.Load(one, index)), b = T.MultiplyAdd(source, b0, T.Load(other, index));
            source = T.Load(second, index);
            (a, b) = (T.MultiplyAdd(source, a1, a), T.MultiplyAdd(source, b1, b));
            source = T.Load(third, index);
            (a, b) = (T.MultiplyAdd(source, a2, a), T.MultiplyAdd(source, b2, b));
            source = T.Load(fourth, index);
            T.Store(T.MultiplyAdd(source, a3, a), one, index);
            T.Store(T.MultiplyAdd(source, b3, b), other, index);
        }

        if (index < length)
            Scalar(one, other, sources, factors, index);
    }

    public static void Scalar(
        Span<double> one, Span<double> other, ReadOnlySpan<double> sources, ReadOnlySpan<double> factors, int from = 0)
    {
        for (int pivot = 0; pivot < Pivots; pivot++)
        {
            AddMultipleKernel.Scalar(one[from..], sources[((pivot * one.Length) + from)..], -factors[pivot]);
            AddMultipleKernel.Scalar(other[from..], sources[((pivot * one.Length) + from)..], -factors[Pivots + pivot]);
        }
    }
}
