using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>A compressed sparse matrix, built one line at a time. A line is a row or a column, as its owner has it.</summary>
internal sealed class SparseMatrix
{
    public int[] Start = [0];
    public int[] Index = [];
    public double[] Value = [];
    public int Lines;

    /// <summary>The entries so far, those of the open line included.</summary>
    public int Count;

    public int Length(int line) => Start[line + 1] - Start[line];

    public ReadOnlySpan<int> Indices(int line) => Index.AsSpan(Start[line], Length(line));

    public ReadOnlySpan<double> Values(int line) => Value.AsSpan(Start[line], Length(line));

    public void Reset(int lines, int entries)
    {
        Buffers.Reserve(ref Start, lines + 2);
        Buffers.Reserve(ref Index, entries + 1);
        Buffers.Reserve(ref Value, entries + 1);
        Start[0] = Lines = Count = 0;
    }

    /// <summary>Makes room for that many more entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int entries)
    {
        Buffers.Extend(ref Index, Count + entries + 1);
        Buffers.Extend(ref Value, Count + entries + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        Index[Count] = index;
        Value[Count++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndLine() => Start[++Lines] = Count;

    /// <summary>Adds a whole line for which there is room, with each index replaced by its new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLine(ReadOnlySpan<int> indices, ReadOnlySpan<double> values, int[] newIndex)
    {
        Span<int> ownIndices = Index.AsSpan(Count, indices.Length);
        Span<double> ownValues = Value.AsSpan(Count, indices.Length);
        values = values[..indices.Length];
        for (int at = 0; at < indices.Length; at++)
        {
            ownIndices[at] = newIndex[indices[at]];
            ownValues[at] = values[at];
        }

        Count += indices.Length;
        EndLine();
    }

    /// <summary>Appends copies of another matrix's lines.</summary>
    public void Append(SparseMatrix other)
    {
        Buffers.Extend(ref Start, Lines + other.Lines + 2);
        Expect(other.Count);
        other.Index.AsSpan(0, other.Count).CopyTo(Index.AsSpan(Count));
        other.Value.AsSpan(0, other.Count).CopyTo(Value.AsSpan(Count));
        for (int line = 1; line <= other.Lines; line++)
            Start[Lines + line] = Count + other.Start[line];
        Lines += other.Lines;
        Count += other.Count;
    }

    /// <summary>Takes out some lines, given in rising order, and closes the gaps.</summary>
    public void RemoveLines(ReadOnlySpan<int> lines)
    {
        int before = Lines;
        Lines = Count = 0;
        for (int line = 0, first = 0, removed = 0; line < before; line++)
        {
            int end = Start[line + 1];
            if (removed < lines.Length && lines[removed] == line)
            {
                removed++;
            }
            else
            {
                for (int at = first; at < end; at++)
                    Add(Index[at], Value[at]);
                EndLine();
            }

            first = end;
        }
    }

    /// <summary><c>target += factor · line</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLineTo(double[] target, int line, double factor) =>
        ScatterKernel.Run(Index, Value, Start.At(line), Start.At(line + 1), factor, target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int line, double[] dense)
    {
        (int[] index, double[] value) = (Index, Value);
        double sum = 0;
        for (int at = Start.At(line), end = Start.At(line + 1); at < end; at++)
            sum += value.At(at) * dense.At(index.At(at));
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double, double) Dot(int line, double[] dense, double[] other)
    {
        (int[] index, double[] value) = (Index, Value);
        double sum = 0, otherSum = 0;
        for (int at = Start.At(line), end = Start.At(line + 1); at < end; at++)
        {
            sum += value.At(at) * dense.At(index.At(at));
            otherSum += value.At(at) * other.At(index.At(at));
        }

        return (sum, otherSum);
    }

    /// <summary>The product with a dense vector, and the sum of its terms' sizes, against which to judge its rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int line, double[] dense, out double size)
    {
        (int[] index, double[] value) = (Index, Value);
        double sum = 0, sizes = 0;
        for (int at = Start.At(line), end = Start.At(line + 1); at < end; at++)
        {
            double term = value.At(at) * dense.At(index.At(at));
            sum += term;
            sizes += Math.Abs(term);
        }

        size = sizes;
        return sum;
    }

    /// <summary>Becomes the transpose of <paramref name="source"/>, with room for more lines and entries.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Transpose(SparseMatrix source, int lines, int spareLines = 0, int spareEntries = 0)
    {
        Reset(lines + spareLines, source.Count + spareEntries);
        (int[] start, int[] index, double[] value) = (Start, Index, Value);
        (int[] sourceStart, int[] sourceIndex, double[] sourceValue) = (source.Start, source.Index, source.Value);

        // Counted two places up, so that filling leaves each line's start in its own place.
        start.AsSpan(0, lines + 2).Clear();
        foreach (int line in sourceIndex.AsSpan(0, source.Count))
            start[line + 2]++;
        for (int line = 2; line <= lines; line++)
            start.At(line) += start.At(line - 1);
        for (int line = 0, at = 0; line < source.Lines; line++)
        {
            for (int end = sourceStart.At(line + 1); at < end; at++)
            {
                int target = start.At(sourceIndex.At(at) + 1)++;
                index.At(target) = line;
                value.At(target) = sourceValue.At(at);
            }
        }

        (Lines, Count) = (lines, source.Count);
    }
}
