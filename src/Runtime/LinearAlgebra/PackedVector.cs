using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>A sparse vector as its nonzeros, in any order.</summary>
internal sealed class PackedVector
{
    public int[] Index = [];
    public double[] Value = [];
    public int Count;

    /// <summary>The share of nonzeros in recent solves into this vector, from which the next one chooses its method.</summary>
    public double Density;

    public ReadOnlySpan<int> Indices => Index.AsSpan(0, Count);

    public ReadOnlySpan<double> Values => Value.AsSpan(0, Count);

    public void Reset(int capacity)
    {
        // One spare entry lets a loop write first and count afterwards, without a branch.
        Buffers.Reserve(ref Index, capacity + 1);
        Buffers.Reserve(ref Value, capacity + 1);
        Count = 0;
        Density = 0;
    }

    public void NoteDensity(int nonzeros, int length) => Density += 0.1 * ((nonzeros / (length + 1.0)) - Density);

    public void Add(int index, double value)
    {
        Index[Count] = index;
        Value[Count++] = value;
    }

    public double this[int index] => Indices.IndexOf(index) is var at and >= 0 ? Value[at] : 0;

    public double SquaredLength() => SquaresKernel.Run(Values);

    /// <summary><c>target += factor · this</c>.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void AddTo(double[] target, double factor) => ScatterKernel.Run(Index, Value, 0, Count, factor, target);

    /// <summary>Becomes the nonzeros of a dense vector, and leaves that all zero.</summary>
    public void Take(Span<double> dense)
    {
        (int[] index, double[] value, int count) = (Index, Value, 0);
        for (int at = 0; at < dense.Length; at++)
        {
            index[count] = at;
            value[count] = dense[at];
            count += Unchecked.Count(dense[at] != 0);
        }

        dense.Clear();
        Count = count;
    }
}
