using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Which of sixteen words of marks have any, as one bit for each word.</summary>
internal static class MarksKernel
{
    public const int Words = 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Nonzeros(ulong[] marks, int first)
    {
        ref ulong words = ref marks.At(first);
        if (Vector512.IsHardwareAccelerated)
            return (Zeros512(ref words, 0) | (Zeros512(ref words, 8) << 8)) ^ ushort.MaxValue;
        return Vector256.IsHardwareAccelerated
            ? (Zeros256(ref words, 0) | (Zeros256(ref words, 4) << 4) | (Zeros256(ref words, 8) << 8) | (Zeros256(ref words, 12) << 12))
                ^ ushort.MaxValue
            : Scalar(marks, first);
    }

    public static uint Scalar(ulong[] marks, int first)
    {
        uint bits = 0;
        for (int word = 0; word < Words; word++)
            bits |= (uint)Unchecked.Count(marks.At(first + word) != 0) << word;
        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Zeros512(ref ulong words, nuint at) =>
        (uint)Vector512.Equals(Vector512.LoadUnsafe(ref words, at), Vector512<ulong>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Zeros256(ref ulong words, nuint at) =>
        Vector256.Equals(Vector256.LoadUnsafe(ref words, at), Vector256<ulong>.Zero).ExtractMostSignificantBits();
}
