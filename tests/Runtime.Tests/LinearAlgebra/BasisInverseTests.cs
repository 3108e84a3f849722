using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.LinearAlgebra;

/// <summary>Every solve is multiplied back by the basis's own columns.</summary>
public class BasisInverseTests
{
    private readonly BasisInverse _inverse = new(new Meter());
    private readonly SparseMatrix _columns = new();
    private readonly PackedVector _result = new(), _row = new();
    private int[] _basic = [];

    private int Size => _basic.Length;

    [Theory]
    [InlineData(1, 1)]
    [InlineData(12, 12)]
    [InlineData(70, 2)]
    [InlineData(70, 6)]
    [InlineData(300, 3)]
    [InlineData(101, 60)]
    public void Solves_stay_right_through_updates_and_fresh_factors(int size, int entriesInColumn)
    {
        var random = new Random(size + entriesInColumn);
        Load(size, [.. Enumerable.Range(0, 3 * size).Select(_ => RandomColumn(size, entriesInColumn, random))]);
        Assert.True(Factorize());
        for (int step = 0; step < 3 * size; step++)
        {
            // A vector's density picks the method, so this takes the full and the hypersparse one in turn.
            _result.Density = _row.Density = step % 2;
            int entering = random.GetItems([.. Enumerable.Range(0, _columns.Lines).Except(_basic)], 1)[0];
            _inverse.Ftran(_columns.Indices(entering), _columns.Values(entering), _result, entering: true);
            AssertSolvesFor(entering);

            int largest = Enumerable.Range(0, _result.Count).MaxBy(at => Math.Abs(_result.Value[at]));
            int position = _result.Index[largest];
            _inverse.LeavingRow(position, _row);
            AssertIsRowOfInverse(position);
            AssertSelectionAgrees(_row, random.GetItems([.. Enumerable.Range(0, size)], step % 3 == 0 ? size : 1));
            double pivot = _result.Value[largest];
            if (step % 4 < 2)
                AssertPairAgrees(entering);
            else
                AssertEndsEarlyAt(entering, position, pivot);

            _inverse.Update(position, pivot);
            _basic[position] = entering;
            Assert.True(!_inverse.IsDue || Factorize());
        }
    }

    [Fact]
    public void A_singular_basis_names_the_logicals_that_mend_it()
    {
        Load(5, [[1, 2, 0, 0, 3], [2, 4, 0, 0, 6], [0, 1, 1, 0, 0], [1, 3, 1, 0, 3], [0, 0, 0, 5, 1]]);
        _basic = [0, 1, 2, 3, 4];
        Assert.False(Factorize());
        Assert.Equal(2, _inverse.Deficiencies.Count);
        foreach ((int position, int row) in _inverse.Deficiencies)
            _basic[position] = 5 + row;
        Assert.True(Factorize());
        _inverse.Ftran(_columns.Indices(3), _columns.Values(3), _result);
        AssertSolvesFor(3);
    }

    private static double[] RandomColumn(int size, int entries, Random random)
    {
        double[] column = new double[size];
        for (int count = 0; count < entries; count++)
            column[random.Next(size)] = random.Next(1, 5) * ((2 * random.Next(2)) - 1);
        return column;
    }

    /// <summary>Adds the logicals after the columns, and starts with them as the basis.</summary>
    private void Load(int size, double[][] columns)
    {
        _columns.Reset(columns.Length + size, (columns.Length + 1) * size);
        foreach (double[] column in columns)
        {
            foreach ((int row, double value) in column.Index().Where(entry => entry.Item != 0))
                _columns.Add(row, value);
            _columns.EndLine();
        }

        for (int row = 0; row < size; row++)
        {
            _columns.Add(row, 1);
            _columns.EndLine();
        }

        _basic = [.. Enumerable.Range(columns.Length, size)];
        _inverse.Reset(size);
        _result.Reset(size);
        _row.Reset(size);
    }

    private bool Factorize() => _inverse.Factorize(_columns, _basic, Tolerances.PivotThreshold);

    private void AssertSolvesFor(int variable)
    {
        double[] expected = new double[Size], actual = new double[Size];
        _columns.AddLineTo(expected, variable, 1);
        for (int at = 0; at < _result.Count; at++)
            _columns.AddLineTo(actual, _basic[_result.Index[at]], _result.Value[at]);
        Near.Equal(expected, actual, "The basis times the solution");
    }

    private void AssertSelectionAgrees(PackedVector right, int[] positions)
    {
        double[] selected = _inverse.FtranAt(right, positions).ToArray();
        var whole = new PackedVector();
        whole.Reset(Size);
        _inverse.Ftran(right.Indices, right.Values, whole);
        Near.Equal([.. positions.Select(position => whole[position])], selected, "The selected entries");
    }

    private void AssertPairAgrees(int entering)
    {
        double[] products = _inverse.FtranBoth(_columns.Indices(entering), _columns.Values(entering), _result, _row).ToArray();
        AssertSolvesFor(entering);
        Near.Equal(_inverse.FtranAt(_row, _result.Indices).ToArray(), products, "The second side");
    }

    /// <summary>The solves that follow show that it left nothing behind, and the update that it kept enough.</summary>
    private void AssertEndsEarlyAt(int entering, int position, double pivot)
    {
        var end = new EndAt(position);
        _inverse.Ftran(_columns.Indices(entering), _columns.Values(entering), _result, entering: true, ref end);
        Near.Equal(pivot, _result[position], "The pivot");
        Assert.Equal(position, _result.Indices[^1]);
    }

    private void AssertIsRowOfInverse(int position)
    {
        double[] row = new double[Size];
        _row.AddTo(row, 1);
        Near.Equal([.. _basic.Select((_, other) => other == position ? 1.0 : 0)],
            [.. _basic.Select(variable => _columns.Dot(variable, row))], "The row times the basis");
    }

    private readonly struct EndAt(int wanted) : IEarlyEnd
    {
        public bool EndsAt(int position, double entry) => position == wanted;
    }
}
