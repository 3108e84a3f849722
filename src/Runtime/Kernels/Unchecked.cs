using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EffOpt.Kernels;

/// <summary>
/// Indexing and arithmetic without their checks, for the inner loops of the kernels and the linear algebra only.
/// Debug builds keep the bounds checks.
/// </summary>
internal static class Unchecked
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index)
    {
        Debug.Assert((uint)index < (uint)array.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Run(ReadOnlySpan<double> span, int index, int length)
    {
        Debug.Assert(index >= 0 && index + length <= span.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    /// <summary>A part of an array whose owner has made room for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Part<T>(this T[] array, int start, int length)
    {
        Debug.Assert(start >= 0 && length >= 0 && start + length <= array.Length);
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)start), length);
    }

    /// <summary>One or zero, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>One instruction, where <see cref="Math.Min(double, double)"/> takes several to order NaN and −0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double left, double right) =>
#if NET10_0_OR_GREATER
        double.MinNative(left, right);
#else
        left < right ? left : right;
#endif

    /// <inheritdoc cref="Min"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double left, double right) =>
#if NET10_0_OR_GREATER
        double.MaxNative(left, right);
#else
        left > right ? left : right;
#endif
}
