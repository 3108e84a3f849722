using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace EffOpt.Kernels;

/// <summary><c>target[index] += factor · value</c> over a run of a sparse matrix's entries.</summary>
internal static class ScatterKernel
{
    /// <returns>The entries touched.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run(int[] index, double[] value, int start, int end, double factor, double[] target)
    {
        // With references taken first, the loop has no null check, no conversion and nothing to reload.
        Debug.Assert(start >= 0 && (end <= start || (end <= index.Length && end <= value.Length)));
        ref int indices = ref MemoryMarshal.GetArrayDataReference(index);
        ref double values = ref MemoryMarshal.GetArrayDataReference(value), targets = ref MemoryMarshal.GetArrayDataReference(target);
        for (nuint at = (uint)start, last = (uint)end; at < last; at++)
        {
            Debug.Assert((uint)Unsafe.Add(ref indices, at) < (uint)target.Length);
            nuint place = (uint)Unsafe.Add(ref indices, at);
            Unsafe.Add(ref targets, place) = MultiplyAdd(factor, Unsafe.Add(ref values, at), Unsafe.Add(ref targets, place));
        }

        return end - start;
    }

    /// <summary>Also sets the bit of each place that it reaches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RunMarking(int[] index, double[] value, int start, int end, double factor, double[] target, ulong[] marks)
    {
        Debug.Assert(start >= 0 && (end <= start || (end <= index.Length && end <= value.Length)));
        ref int indices = ref MemoryMarshal.GetArrayDataReference(index);
        ref double values = ref MemoryMarshal.GetArrayDataReference(value), targets = ref MemoryMarshal.GetArrayDataReference(target);
        ref ulong words = ref MemoryMarshal.GetArrayDataReference(marks);
        for (nuint at = (uint)start, last = (uint)end; at < last; at++)
        {
            nuint place = (uint)Unsafe.Add(ref indices, at);
            Debug.Assert(place < (uint)target.Length && place >> 6 < (uint)marks.Length);
            Unsafe.Add(ref targets, place) = MultiplyAdd(factor, Unsafe.Add(ref values, at), Unsafe.Add(ref targets, place));
            Unsafe.Add(ref words, place >> 6) |= 1UL << (int)place;
        }

        return end - start;
    }

    /// <summary>The same for two targets, each with its factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run(
        int[] index, double[] value, int start, int end, double factor, double[] target, double otherFactor, double[] other)
    {
        Debug.Assert(start >= 0 && (end <= start || (end <= index.Length && end <= value.Length)) && target.Length == other.Length);
        ref int indices = ref MemoryMarshal.GetArrayDataReference(index);
        ref double values = ref MemoryMarshal.GetArrayDataReference(value), targets = ref MemoryMarshal.GetArrayDataReference(target);
        ref double others = ref MemoryMarshal.GetArrayDataReference(other);
        for (nuint at = (uint)start, last = (uint)end; at < last; at++)
        {
            Debug.Assert((uint)Unsafe.Add(ref indices, at) < (uint)target.Length);
            (nuint place, double entry) = ((uint)Unsafe.Add(ref indices, at), Unsafe.Add(ref values, at));
            Unsafe.Add(ref targets, place) = MultiplyAdd(factor, entry, Unsafe.Add(ref targets, place));
            Unsafe.Add(ref others, place) = MultiplyAdd(otherFactor, entry, Unsafe.Add(ref others, place));
        }

        return end - start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MultiplyAdd(double left, double right, double addend) =>
        Fma.IsSupported ? Math.FusedMultiplyAdd(left, right, addend) : (left * right) + addend;
}
