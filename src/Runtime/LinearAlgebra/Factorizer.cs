using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.LinearAlgebra;

/// <summary>
/// Factorises a basis. Most of a simplex basis is triangular, and is only put in order: the logical columns, then column
/// singletons, then row singletons. What is left, the nucleus, goes to <see cref="Markowitz"/>.
/// </summary>
internal sealed class Factorizer
{
    private const int Open = int.MaxValue;

    // In a shorter dense tail each step waits for the last, and the vectors gain nothing.
    private const int ShortestTail = 64;

    private readonly SparseMatrix _structural = new(), _byRow = new(), _nucleus = new(), _nucleusUpper = new();
    private readonly Markowitz _markowitz = new();
    private int[] _positionOfLine = [], _columnCount = [], _rowCount = [], _queue = [], _nucleusRows = [], _nucleusPositions = [];
    private int _placed;

    /// <summary>After a failure: positions whose columns depend on the others, each with a row whose logical can take its place.</summary>
    public List<(int Position, int Row)> Deficiencies { get; } = [];

    /// <param name="factors">Receives the factors.</param>
    /// <param name="columns">Every variable's column. Those of the logicals come last and are unit vectors.</param>
    /// <param name="basic">The variable in each position of the basis.</param>
    /// <param name="threshold">The least share of its column's largest entry that a pivot may be.</param>
    /// <param name="meter">Is told of the work.</param>
    /// <returns>The entries touched, or −1 if the basis is singular.</returns>
    public long Factorize(Factors factors, SparseMatrix columns, ReadOnlySpan<int> basic, double threshold, Meter meter)
    {
        int size = basic.Length;
        factors.Reset(size);
        factors.StepOfRow.AsSpan(0, size).Fill(Open);
        _placed = 0;
        int entries = PlaceLogicals(factors, columns, basic);
        PlaceColumnSingletons(factors);
        PlaceRowSingletons(factors);
        int triangular = _placed;
        long work = (3L * size) + (4L * entries);
        meter.Spend(work);
        if (triangular < size)
            work += EliminateNucleus(factors, threshold, meter);
        if (_placed < size)
        {
            ListDeficiencies(factors);
            return -1;
        }

        factors.Tail.Reset(size, triangular < size ? ChooseTail(size) : 0);
        Assemble(factors, columns, basic, triangular);
        return work + (3L * (factors.LowerColumns.Count + factors.UpperColumns.Count + factors.Tail.Entries));
    }

    private void AddStep(Factors factors, int row, int position, double pivot)
    {
        int step = _placed++;
        (factors.RowAt[step], factors.PositionAt[step], factors.InversePivot[step]) = (row, position, 1 / pivot);
        factors.StepOfRow[row] = factors.StepOfPosition[position] = step;
    }

    /// <summary>Also gathers the structural columns, without the rows that logicals cover.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private int PlaceLogicals(Factors factors, SparseMatrix columns, ReadOnlySpan<int> basic)
    {
        int size = basic.Length, firstLogical = columns.Lines - size, lines = 0, entries = 0;
        Buffers.Reserve(ref _positionOfLine, size);
        Buffers.Reserve(ref _columnCount, size);
        Buffers.Reserve(ref _rowCount, size);
        Buffers.Reserve(ref _queue, size + 1);
        for (int position = 0; position < size; position++)
        {
            if (basic[position] >= firstLogical)
            {
                AddStep(factors, basic[position] - firstLogical, position, 1);
                continue;
            }

            _positionOfLine[lines++] = position;
            entries += columns.Length(basic[position]);
        }

        factors.Logicals = _placed;
        _structural.Reset(lines, entries);
        (int[] index, double[] value, int[] stepOfRow, int count) = (_structural.Index, _structural.Value, factors.StepOfRow, 0);
        for (int line = 0; line < lines; line++)
        {
            int variable = basic[_positionOfLine[line]];
            for (int at = columns.Start[variable], end = columns.Start[variable + 1]; at < end; at++)
            {
                int row = index.At(count) = columns.Index.At(at);
                value.At(count) = columns.Value.At(at);
                count += Unchecked.Count(stepOfRow.At(row) == Open);
            }

            _columnCount[line] = count - _structural.Count;
            _structural.Count = count;
            _structural.EndLine();
        }

        _byRow.Transpose(_structural, size);
        return entries;
    }

    private void PlaceColumnSingletons(Factors factors)
    {
        (int[] queue, int[] columnCount, int[] stepOfRow, int queued) = (_queue, _columnCount, factors.StepOfRow, 0);
        for (int line = 0; line < _structural.Lines; line++)
        {
            queue.At(queued) = line;
            queued += Unchecked.Count(columnCount.At(line) == 1);
        }

        for (int next = 0; next < queued; next++)
        {
            int line = queue.At(next), at = _structural.Start.At(line);
            if (columnCount.At(line) != 1)
                continue;
            while (stepOfRow.At(_structural.Index.At(at)) != Open)
                at++;
            if (Math.Abs(_structural.Value.At(at)) < Tolerances.Singular)
                continue;
            int row = _structural.Index.At(at);
            AddStep(factors, row, _positionOfLine.At(line), _structural.Value.At(at));
            columnCount.At(line) = -1;
            foreach (int other in _byRow.Indices(row))
            {
                queue.At(queued) = other;
                queued += Unchecked.Count(--columnCount.At(other) == 1);
            }
        }
    }

    private void PlaceRowSingletons(Factors factors)
    {
        if (_placed == factors.Size)
            return;

        // A column singleton has no entry in a row that is still open, so such a row's count is its whole length.
        (int[] queue, int[] rowCount, int queued) = (_queue, _rowCount, 0);
        for (int row = 0; row < factors.Size; row++)
        {
            rowCount.At(row) = factors.StepOfRow.At(row) == Open ? _byRow.Length(row) : -1;
            queue.At(queued) = row;
            queued += Unchecked.Count(rowCount.At(row) == 1);
        }

        for (int next = 0; next < queued; next++)
        {
            int row = queue.At(next), at = _byRow.Start.At(row);
            if (rowCount.At(row) != 1)
                continue;
            while (_columnCount.At(_byRow.Index.At(at)) < 0)
                at++;
            if (Math.Abs(_byRow.Value.At(at)) < Tolerances.Singular)
                continue;
            int line = _byRow.Index.At(at);
            AddStep(factors, row, _positionOfLine.At(line), _byRow.Value.At(at));
            _columnCount.At(line) = -1;
            foreach (int other in _structural.Indices(line))
            {
                queue.At(queued) = other;
                queued += Unchecked.Count(--rowCount.At(other) == 1);
            }
        }
    }

    private long EliminateNucleus(Factors factors, double threshold, Meter meter)
    {
        int size = factors.Size - _placed;
        int[] localRow = _queue;
        Buffers.Reserve(ref _nucleusRows, factors.Size);
        Buffers.Reserve(ref _nucleusPositions, factors.Size);
        for (int row = 0, local = 0; row < factors.Size; row++)
        {
            if (factors.StepOfRow[row] == Open)
                _nucleusRows[localRow[row] = local++] = row;
        }

        _nucleus.Reset(size, _structural.Count);
        for (int line = 0; line < _structural.Lines; line++)
        {
            if (_columnCount[line] < 0)
                continue;
            _nucleusPositions[_nucleus.Lines] = _positionOfLine[line];
            factors.StepOfPosition[_positionOfLine[line]] = Open;
            for (int at = _structural.Start[line]; at < _structural.Start[line + 1]; at++)
            {
                if (factors.StepOfRow.At(_structural.Index.At(at)) == Open)
                    _nucleus.Add(localRow.At(_structural.Index.At(at)), _structural.Value.At(at));
            }

            _nucleus.EndLine();
        }

        long work = _markowitz.Eliminate(_nucleus, threshold, meter);
        Elimination result = _markowitz.Result;
        for (int nucleusStep = 0; nucleusStep < result.Steps; nucleusStep++)
            AddStep(
                factors, _nucleusRows[result.Row[nucleusStep]], _nucleusPositions[result.Column[nucleusStep]], result.Pivot[nucleusStep]);
        _nucleusUpper.Transpose(result.Upper, size);
        return work;
    }

    /// <summary>A tail rules out the hypersparse solves, so it must have entries enough to outweigh a pass over every step.</summary>
    private int ChooseTail(int size)
    {
        (Elimination nucleus, int steps) = (_markowitz.Result, _markowitz.DenseSteps);
        int first = nucleus.Steps - steps;
        int entries = nucleus.Lower.Count - nucleus.Lower.Start[first] + nucleus.Upper.Count - nucleus.Upper.Start[first];
        return steps >= ShortestTail && entries >= size ? steps : 0;
    }

    private void ListDeficiencies(Factors factors)
    {
        Deficiencies.Clear();
        int row = 0;
        foreach (int position in _nucleusPositions.AsSpan(0, _nucleus.Lines))
        {
            if (factors.StepOfPosition[position] != Open)
                continue;
            while (factors.StepOfRow[row] != Open)
                row++;
            Deficiencies.Add((position, row++));
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    private void Assemble(Factors factors, SparseMatrix columns, ReadOnlySpan<int> basic, int triangular)
    {
        (SparseMatrix lower, SparseMatrix upper, Elimination nucleus) = (factors.LowerColumns, factors.UpperColumns, _markowitz.Result);
        (int[] stepOfRow, DenseTail tail) = (factors.StepOfRow, factors.Tail);
        lower.Start.AsSpan(0, factors.Logicals + 1).Clear();
        upper.Start.AsSpan(0, factors.Logicals + 1).Clear();
        lower.Lines = upper.Lines = factors.Logicals;
        for (int step = factors.Logicals; step < factors.Size; step++)
        {
            int variable = basic[factors.PositionAt[step]], nucleusStep = step - triangular;
            lower.Expect(nucleusStep < 0 ? columns.Length(variable) : nucleus.Lower.Length(nucleusStep));
            upper.Expect(columns.Length(variable) + (nucleusStep < 0 ? 0 : _nucleusUpper.Length(nucleus.Column[nucleusStep])));
            int above = Math.Min(step, triangular);
            for (int at = columns.Start[variable], end = columns.Start[variable + 1]; at < end; at++)
            {
                int row = stepOfRow.At(columns.Index.At(at));
                upper.Index.At(upper.Count) = row;
                upper.Value.At(upper.Count) = columns.Value.At(at);
                upper.Count += Unchecked.Count(row < above);
                if (nucleusStep < 0 && row > step)
                    lower.Add(row, columns.Value.At(at) * factors.InversePivot.At(step));
            }

            if (nucleusStep >= 0)
            {
                for (int at = nucleus.Lower.Start[nucleusStep]; at < nucleus.Lower.Start[nucleusStep + 1]; at++)
                {
                    int row = stepOfRow.At(_nucleusRows.At(nucleus.Lower.Index.At(at)));
                    if (step >= tail.First)
                        tail.SetLower(row, step, nucleus.Lower.Value.At(at));
                    else
                        lower.Add(row, nucleus.Lower.Value.At(at));
                }

                int column = nucleus.Column[nucleusStep];
                for (int at = _nucleusUpper.Start[column]; at < _nucleusUpper.Start[column + 1]; at++)
                {
                    int row = triangular + _nucleusUpper.Index.At(at);
                    if (row >= tail.First)
                        tail.SetUpper(row, step, _nucleusUpper.Value.At(at));
                    else
                        upper.Add(row, _nucleusUpper.Value.At(at));
                }
            }

            lower.EndLine();
            upper.EndLine();
        }

        factors.Seal();
    }
}
