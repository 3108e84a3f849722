using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Engines.Sparse;

/// <summary>
/// The FTRANs that work out the basic values from the nonbasic ones. Each adds its result to the values that it is given.
/// </summary>
internal sealed class BasicValues(Basis basis, BasisInverse inverse, Meter meter)
{
    // Huge values within this factor of one another share a solve.
    private const double TierWidth = 1000;

    private readonly PackedVector _dense = new(), _shift = new();
    private readonly List<int> _huge = [];
    private double[] _sums = [];

    public void Reset(int rows)
    {
        _dense.Reset(rows);
        _shift.Reset(rows);
        Buffers.Reset(ref _sums, rows, 0);
    }

    /// <summary>Solves for what the rows miss at the current values. From zero that gives the values, and again it refines them.</summary>
    /// <remarks>
    /// Variables that rest far away are solved for apart, and from zero, since a residual that holds them is only rounding.
    /// A basic variable that does not depend on them so keeps all its digits.
    /// </remarks>
    public void Correct(double[] values)
    {
        SparseMatrix columns = basis.Program.ByColumn;
        _huge.Clear();
        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            double value = basis.NonbasicValue(variable);
            if (basis.RestsFarAway(variable, value))
                _huge.Add(variable);
            else if (value != 0)
                columns.AddLineTo(_sums, variable, -value);
        }

        if (_huge.Count > 0)
            values.AsSpan(0, basis.Program.Rows).Clear();
        for (int position = 0; position < basis.Program.Rows; position++)
        {
            if (values[position] != 0)
                columns.AddLineTo(_sums, basis.VariableAt(position), -values[position]);
        }

        SolveSums().AddTo(values, 1);
        AddHugeParts(values);
        meter.Count(basis.Program.Variables);
    }

    /// <summary>Follows moves of nonbasic variables, in one solve.</summary>
    /// <returns>Its result, whose positions are those that changed.</returns>
    public PackedVector Follow(List<(int Variable, double Change)> moves, double[] values)
    {
        SparseMatrix columns = basis.Program.ByColumn;
        foreach ((int variable, double change) in moves)
            columns.AddLineTo(_sums, variable, change);
        _shift.Count = 0;
        foreach ((int variable, _) in moves)
        {
            foreach (int row in columns.Indices(variable))
            {
                if (_sums[row] != 0)
                    _shift.Add(row, _sums[row]);
                _sums[row] = 0;
            }

            meter.Count(columns.Length(variable));
        }

        inverse.Ftran(_shift.Indices, _shift.Values, _shift);
        _shift.AddTo(values, -1);
        return _shift;
    }

    private void AddHugeParts(double[] values)
    {
        _huge.Sort((one, other) => Math.Abs(basis.NonbasicValue(one)).CompareTo(Math.Abs(basis.NonbasicValue(other))));
        for (int next = 0; next < _huge.Count;)
        {
            double size = Math.Abs(basis.NonbasicValue(_huge[next]));
            for (; next < _huge.Count && Math.Abs(basis.NonbasicValue(_huge[next])) <= TierWidth * size; next++)
                basis.Program.ByColumn.AddLineTo(_sums, _huge[next], -basis.NonbasicValue(_huge[next]) / size);
            PackedVector part = SolveSums();
            for (int at = 0; at < part.Count; at++)
                values[part.Index[at]] += Math.Abs(part.Value[at]) > Tolerances.Singular ? part.Value[at] * size : 0;
        }
    }

    private PackedVector SolveSums()
    {
        _dense.Take(_sums.AsSpan(0, basis.Program.Rows));
        _dense.Density = 1;
        inverse.Ftran(_dense.Indices, _dense.Values, _dense);
        return _dense;
    }
}
