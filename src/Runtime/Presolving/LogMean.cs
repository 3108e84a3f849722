using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>The typical and the smallest magnitude of some numbers, as binary logarithms.</summary>
internal struct LogMean
{
    private double _sum;

    public int Count { get; private set; }

    public double Least { get; private set; }

    public readonly double Mean => Count == 0 ? 0 : _sum / Count;

    /// <summary>log₂|value|, read from its bits: exact at powers of two and within 0.09 between them.</summary>
    public static double Log(double value) => ((BitConverter.DoubleToInt64Bits(value) & long.MaxValue) * (1.0 / (1L << 52))) - 1023;

    /// <summary>The nearest power of two, kept far enough from overflow that a few can be multiplied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Power(double log) => BitConverter.Int64BitsToDouble((Math.Clamp((long)(log + 1023.5), 1023 - 330, 1023 + 330)) << 52);

    /// <summary>Of finite numbers. Their bits are added as integers, and a zero is passed over without a branch.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static LogMean Of(ReadOnlySpan<double> values)
    {
        const int Dropped = 32;
        long sum = 0;
        ulong belowLeast = ulong.MaxValue;
        int count = 0;
        foreach (long bits in MemoryMarshal.Cast<double, long>(values))
        {
            long size = bits & long.MaxValue;
            sum += size >> Dropped;
            count += Unchecked.Count(size != 0);
            belowLeast = Math.Min(belowLeast, unchecked((ulong)size - 1));
        }

        double least = count == 0 ? 0 : Log(BitConverter.UInt64BitsToDouble(belowLeast + 1));
        return new LogMean { _sum = (sum * (1.0 / (1L << (52 - Dropped)))) - (1023.0 * count), Count = count, Least = least };
    }

    /// <summary>Takes in <c>value · 2^shift</c>, unless it is zero or infinite and so has no magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value, double shift)
    {
        if (value == 0 || double.IsInfinity(value))
            return;
        double log = Log(value) + shift;
        Least = Count++ == 0 || log < Least ? log : Least;
        _sum += log;
    }
}
