using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// The last steps of a factorisation that has filled in, as dense triangles. A vector kernel passes over their zeros several times
/// faster than a sparse solve visits their nonzeros. The updates' entries in those steps are kept here too.
/// </summary>
/// <remarks>Each solve covers only entries whose row and column are both in the tail, and returns its work in sparse entries.</remarks>
internal sealed class DenseTail
{
    // A sparse entry costs about as much as this many dense ones.
    private const int EntriesForOne = 5;

    // A line for each step: the columns of L, the columns of U, and the rows of each. Outside its triangle a line is zero.
    private double[] _lowerColumns = [], _upperColumns = [], _lowerRows = [], _upperRows = [];

    // A line for each update: its column of U, and its row of L.
    private double[] _spikes = [], _etas = [];
    private int _stride, _updates;

    /// <summary>The first step. With no tail it is the size of the basis.</summary>
    public int First { get; private set; }

    public int Length { get; private set; }

    /// <summary>What its entries cost a solve, in sparse entries.</summary>
    public int Entries => (Length + (2 * _updates)) * Length / EntriesForOne;

    private int LineWork => 1 + (Length / EntriesForOne);

    public void Reset(int size, int length)
    {
        (First, Length, _stride, _updates) = (size - length, length, Buffers.Padded(length), 0);
        Buffers.Reset(ref _lowerColumns, length * _stride, 0);
        Buffers.Reset(ref _upperColumns, length * _stride, 0);
        Buffers.Reset(ref _lowerRows, length * _stride, 0);
        Buffers.Reset(ref _upperRows, length * _stride, 0);
    }

    public bool Has(int step) => (uint)(step - First) < (uint)Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLower(int row, int column, double value) =>
        _lowerColumns[((column - First) * _stride) + row - First] = _lowerRows[((row - First) * _stride) + column - First] = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetUpper(int row, int column, double value) =>
        _upperColumns[((column - First) * _stride) + row - First] = _upperRows[((row - First) * _stride) + column - First] = value;

    /// <summary>Gives an update its two lines, which are zero and are numbered from <see cref="First"/>.</summary>
    public void AddUpdate(out Span<double> spike, out Span<double> eta)
    {
        Buffers.Extend(ref _spikes, (_updates + 1) * _stride);
        Buffers.Extend(ref _etas, (_updates + 1) * _stride);
        spike = Line(_spikes, _updates);
        eta = Line(_etas, _updates++);
        spike.Clear();
        eta.Clear();
    }

    public double DotSpike(int update, double[] x) => DotKernel.Run(Line(_spikes, update), x.AsSpan(First, _stride)).Sum;

    public double DotEta(int update, double[] x) => DotKernel.Run(Line(_etas, update), x.AsSpan(First, _stride)).Sum;

    public int SubtractSpike(int update, double known, double[] x)
    {
        AddMultipleKernel.Run(x.AsSpan(First, _stride), Line(_spikes, update), -known);
        return LineWork;
    }

    public int SubtractEta(int update, double known, double[] x)
    {
        AddMultipleKernel.Run(x.AsSpan(First, _stride), Line(_etas, update), -known);
        return LineWork;
    }

    public int Lower(double[] x) => Forward(_lowerColumns, x, []) + (_updates * LineWork);

    public int Upper(double[] x, double[] inversePivots) => Backward(_upperColumns, x, inversePivots.AsSpan(First, Length));

    public int UpperTransposed(double[] x, double[] inversePivots) =>
        Forward(_upperRows, x, inversePivots.AsSpan(First, Length)) + (_updates * LineWork);

    public int LowerTransposed(double[] x) => Backward(_lowerRows, x, []);

    private Span<double> Line(double[] lines, int line) => lines.AsSpan(line * _stride, _stride);

    /// <summary>Leaves each step's value as it is before its own pivot divides it. No pivots means that each is 1.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private int Forward(double[] lines, double[] x, ReadOnlySpan<double> inversePivots)
    {
        Span<double> part = x.AsSpan(First, _stride);
        int used = 0;
        for (int step = 0; step < Length; step++)
        {
            double known = inversePivots.IsEmpty ? part[step] : part[step] * inversePivots[step];
            if (Math.Abs(known) <= Tolerances.Drop)
                continue;

            // Whole vectors from the same places each time, so that each load finds the store that wrote it.
            int from = (step + 1) & -Buffers.WidestVector;
            AddMultipleKernel.Run(part[from..], lines.AsSpan((step * _stride) + from), -known);
            used++;
        }

        return used * (2 + (LineWork / 2));
    }

    [MethodImpl(HotLoop.Optimized)]
    private int Backward(double[] lines, double[] x, ReadOnlySpan<double> inversePivots)
    {
        Span<double> part = x.AsSpan(First, _stride);
        int used = 0;
        for (int step = Length - 1; step > 0; step--)
        {
            double known = inversePivots.IsEmpty ? part[step] : part[step] * inversePivots[step];
            if (Math.Abs(known) <= Tolerances.Drop)
                continue;
            AddMultipleKernel.Run(part[..Buffers.Padded(step)], lines.AsSpan(step * _stride), -known);
            used++;
        }

        return used * (2 + (LineWork / 2));
    }
}
