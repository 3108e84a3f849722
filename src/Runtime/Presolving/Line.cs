using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>The entries of a row or a column.</summary>
internal readonly ref struct Line(ReadOnlySpan<int> indices, ReadOnlySpan<double> values)
{
    public ReadOnlySpan<int> Indices { get; } = indices;

    public ReadOnlySpan<double> Values { get; } = values[..indices.Length];

    public int Length => Indices.Length;

    public double Largest()
    {
        double largest = 0;
        foreach (double value in Values)
            largest = Unchecked.Max(largest, Math.Abs(value));
        return largest;
    }
}
