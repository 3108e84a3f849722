using System.Runtime.CompilerServices;

namespace EffOpt.Integers.Model;

/// <summary>A sum of sparse vectors. An entry that cancels down to rounding becomes exactly zero, and stays listed.</summary>
internal sealed class SparseSum(int length)
{
    private const double Cancellation = 1e-14;

    private readonly double[] _values = new double[length];
    private readonly bool[] _isListed = new bool[length];
    private readonly int[] _indices = new int[length];
    private int _count;

    public int Length => length;

    public ReadOnlySpan<int> Indices => _indices.AsSpan(0, _count);

    public double this[int index] => _values[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (!_isListed[index])
        {
            _isListed[index] = true;
            _indices[_count++] = index;
        }

        double sum = _values[index] + value;
        _values[index] = Math.Abs(sum) <= Cancellation * Math.Abs(value) ? 0 : sum;
    }

    public void Add(ReadOnlySpan<int> indices, ReadOnlySpan<double> values, double factor)
    {
        for (int at = 0; at < indices.Length; at++)
            Add(indices[at], values[at] * factor);
    }

    /// <summary>Sets an entry to zero, and returns what it was.</summary>
    public double Take(int index)
    {
        double value = _values[index];
        _values[index] = 0;
        return value;
    }

    public void Clear()
    {
        foreach (int index in Indices)
        {
            _values[index] = 0;
            _isListed[index] = false;
        }

        _count = 0;
    }
}
