using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Arrays that are reused from one solve to the next and only ever grow.</summary>
internal static class Buffers
{
    /// <summary>The doubles in the widest vector.</summary>
    public const int WidestVector = 8;

    public static int Padded(int length) => (length + WidestVector - 1) & -WidestVector;

    /// <summary>Makes room. The contents are arbitrary afterwards.</summary>
    /// <remarks>An array grows by half at least, since one such as the factors' needs a little more at each use.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            array = Larger(array, length);
    }

    /// <summary>Makes room and fills it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reset<T>(ref T[] array, int length, T value)
    {
        Reserve(ref array, length);
        array.AsSpan(0, length).Fill(value);
    }

    /// <summary>Clears whole vectors. A few are stored here, since a call would take longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ClearPadded(Span<double> values)
    {
        if (values.Length > 8 * WidestVector)
        {
            values.Clear();
            return;
        }

        for (int first = 0; first < values.Length; first += WidestVector)
            Vector512<double>.Zero.CopyTo(values[first..]);
    }

    /// <summary>Makes room, with some to spare, and keeps the contents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Extend<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, (int)Math.Min(Array.MaxLength, length * 3L / 2));
    }

    public static void Copy<T>(T[] source, ref T[] target, int length)
    {
        Reserve(ref target, length);
        source.AsSpan(0, length).CopyTo(target);
    }

    /// <summary>Takes out the items at some places, given in rising order, and closes the gaps.</summary>
    public static void RemoveAt<T>(Span<T> items, ReadOnlySpan<int> places)
    {
        for (int at = 0; at < places.Length; at++)
        {
            int end = at + 1 < places.Length ? places[at + 1] : items.Length;
            items[(places[at] + 1)..end].CopyTo(items[(places[at] - at)..]);
        }
    }

    /// <summary>A pinned array with <paramref name="length"/> doubles from the start of a cache line on.</summary>
    public static unsafe double[] AllocateAligned(int length, out int offset)
    {
        double[] array = GC.AllocateUninitializedArray<double>(length + WidestVector, pinned: true);
        offset = (int)(-(nint)Unsafe.AsPointer(ref array[0]) & 63) / sizeof(double);
        return array;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T[] Larger<T>(T[] array, int length)
    {
        T[] larger = GC.AllocateUninitializedArray<T>((int)Math.Max(length, Math.Min(Array.MaxLength, array.Length * 3L / 2)));
        Spoil(larger as double[]);
        return larger;
    }

    /// <summary>New memory is usually zero, which would hide a read before a write from the tests.</summary>
    [Conditional("DEBUG")]
    private static void Spoil(double[]? values) => values.AsSpan().Fill(double.NaN);
}
