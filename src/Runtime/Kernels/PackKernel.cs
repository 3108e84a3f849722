using System.Numerics;
using System.Runtime.CompilerServices;
#if NET10_0_OR_GREATER
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace EffOpt.Kernels;

/// <summary>Lists the places of the entries that are more than a speck of rounding, and returns their count.</summary>
/// <remarks>The values are padded with zeros to whole vectors, and the list has room for them all.</remarks>
internal static class PackKernel
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run(double[] values, int length, int[] places)
    {
#if NET10_0_OR_GREATER
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
            return Compress(values, length, places);
#endif
        return ByBlocks(values, length, places);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ByBlocks(double[] values, int length, int[] places)
    {
        int count = 0, place = 0;
        for (; place <= length - BlockKernel.Length; place += BlockKernel.Length)
        {
            for (uint bits = BlockKernel.Nonzeros(values, place >> BlockKernel.Shift); bits != 0; bits &= bits - 1)
                places.At(count++) = place + BitOperations.TrailingZeroCount(bits);
        }

        for (; place < length; place++)
        {
            places.At(count) = place;
            count += Unchecked.Count(Math.Abs(values[place]) > Tolerances.Drop);
        }

        return count;
    }

#if NET10_0_OR_GREATER
    /// <summary>No branch depends on how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Compress(double[] values, int length, int[] places)
    {
        const int Lanes = Buffers.WidestVector;
        Span<int> room = places.AsSpan(0, Buffers.Padded(length));
        Vector512<long> lanes = Vector512<long>.Indices;
        int count = 0;
        for (int first = 0; first < room.Length; first += Lanes, lanes += Vector512.Create((long)Lanes))
        {
            Vector512<double> sizes = Vector512.Abs(Vector512.LoadUnsafe(ref Unchecked.Run(values, first, Lanes)));
            Vector512<double> isNonzero = Vector512.GreaterThan(sizes, Vector512.Create(Tolerances.Drop));
            Vector512<double> kept = Avx512F.Compress(Vector512<double>.Zero, isNonzero, lanes.AsDouble());
            Avx512F.ConvertToVector256Int32(kept.AsInt64()).StoreUnsafe(ref places.At(count));
            count += BitOperations.PopCount(isNonzero.ExtractMostSignificantBits());
        }

        return count;
    }
#endif
}
