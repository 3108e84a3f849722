using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Kernels;

namespace EffOpt.Integers.Cuts;

/// <summary>
/// The point to cut off, and the bounds that hold for every plan. Its variables are the columns, and then the sum of each
/// row of the relaxation, in a unit that makes the sum whole where there is one.
/// </summary>
internal sealed class SeparationRound(IntegerProgram program, Domain domain, Implications implications, Relaxation relaxation, Meter meter)
{
    /// <summary>A variable this near a bound is on it.</summary>
    public const double Touch = 1e-6;

    private const double LeastEfficacy = 1e-4, WidestSpan = 1e6, Noise = 1e-12, LargestWholeFactor = 1e4;

    // A cut may have this many terms and this share of the columns. A denser one costs every node more than it gains.
    private const double MostTerms = 50, MostShare = 0.1;

    private readonly SparseSum _cut = new(program.Columns);
    private readonly List<double> _rowUnits = [];
    private readonly VariableBound?[] _nearestBounds = new VariableBound?[2 * program.Columns];
    private double[] _values = [], _lower = [], _upper = [];
    private bool[] _isWhole = [];

    public IntegerProgram Program => program;

    public Relaxation Relaxation => relaxation;

    public Implications Implications => implications;

    public Meter Meter => meter;

    public int Columns => program.Columns;

    public int Rows => relaxation.Rows.Lines;

    public ReadOnlySpan<double> Values => _values;

    /// <summary>Infinite in place of huge, as is <see cref="Upper"/>.</summary>
    public ReadOnlySpan<double> Lower => _lower;

    public ReadOnlySpan<double> Upper => _upper;

    public ReadOnlySpan<bool> IsWhole => _isWhole;

    public List<Cut> Found { get; } = [];

    /// <summary>The variable bound on a side of a column that is nearest to the point, unless the plain bound is nearer.</summary>
    public VariableBound? NearestBound(int side) => side < _nearestBounds.Length ? _nearestBounds[side] : null;

    /// <summary>How far the point is from a variable bound on a side.</summary>
    public double Distance(int side, VariableBound bound) =>
        bound.Constant + (bound.Factor * _values[bound.Switch]) - ((side & 1) == 0 ? -_values[side >> 1] : _values[side >> 1]);

    /// <summary>How far a variable is from its nearest plain bound.</summary>
    public double Room(int variable) => Math.Min(_values[variable] - _lower[variable], _upper[variable] - _values[variable]);

    public bool IsBinary(int variable) => _isWhole[variable] && _lower[variable] == 0 && _upper[variable] == 1;

    /// <summary>Takes the relaxation's solution as the point.</summary>
    public void Begin()
    {
        Found.Clear();
        Buffers.Reserve(ref _values, Columns + Rows);
        Buffers.Reserve(ref _lower, Columns + Rows);
        Buffers.Reserve(ref _upper, Columns + Rows);
        Buffers.Reserve(ref _isWhole, Columns + Rows);
        relaxation.Values.CopyTo(_values);
        for (int column = 0; column < Columns; column++)
        {
            bool hasVariableBound = FindNearestBound(2 * column) | FindNearestBound((2 * column) + 1);
            bool isWhole = program.IsInteger[column] || (program.IsWhole[column] && !hasVariableBound);
            Describe(column, domain.Lower(column), domain.Upper(column), isWhole);
        }

        if (_rowUnits.Count > program.Rows)
            _rowUnits.RemoveRange(program.Rows, _rowUnits.Count - program.Rows);
        for (int row = 0; row < Rows; row++)
        {
            if (row == _rowUnits.Count)
                _rowUnits.Add(WholeFactor(row));
            (double lower, double upper) = relaxation.RowLimits(row);
            _values[Columns + row] = Factor(row) * relaxation.Rows.Dot(row, _values);
            Describe(Columns + row, Factor(row) * lower, Factor(row) * upper, _rowUnits[row] > 0);
        }

        meter.Spend(relaxation.Rows.Count + Columns);
    }

    /// <summary>Adds a multiple of a row's terms less its sum, which is zero at every point.</summary>
    public void AddRow(SparseSum equation, int row, double multiplier)
    {
        equation.Add(relaxation.Rows.Indices(row), relaxation.Rows.Values(row), multiplier);
        equation.Add(Columns + row, -multiplier / Factor(row));
        meter.Spend(relaxation.Rows.Length(row));
    }

    /// <summary>Adds a term to the cut that is being put together.</summary>
    public void AddTerm(int variable, double value)
    {
        int row = variable - Columns;
        if (row < 0)
            _cut.Add(variable, value);
        else
            _cut.Add(relaxation.Rows.Indices(row), relaxation.Rows.Values(row), value * Factor(row));
    }

    /// <summary>Ends the cut with its limit, and keeps it if it is numerically safe and cuts deep enough.</summary>
    public bool Offer(double limit, IntegerParts source)
    {
        Cut? cut = Finish(limit, source);
        meter.Spend(4 * _cut.Indices.Length);
        _cut.Clear();
        if (cut is null || !(cut.Efficacy(_values) >= LeastEfficacy))
            return false;
        Found.Add(cut);
        return true;
    }

    private double Factor(int row) => _rowUnits[row] > 0 ? _rowUnits[row] : 1;

    private void Describe(int variable, double lower, double upper, bool isWhole)
    {
        _isWhole[variable] = isWhole;
        _lower[variable] = IntegerTolerances.IsHuge(lower) ? double.NegativeInfinity : isWhole ? Math.Ceiling(lower - Touch) : lower;
        _upper[variable] = IntegerTolerances.IsHuge(upper) ? double.PositiveInfinity : isWhole ? Math.Floor(upper + Touch) : upper;
    }

    private double WholeFactor(int row)
    {
        foreach (int column in relaxation.Rows.Indices(row))
        {
            if (!program.IsWhole[column])
                return 0;
        }

        return CommonMeasure.WholeFactor(relaxation.Rows.Values(row)) is <= LargestWholeFactor and var factor ? factor : 0;
    }

    private bool FindNearestBound(int side)
    {
        _nearestBounds[side] = null;
        double nearest = domain.Limit(side) - ((side & 1) == 0 ? -_values[side >> 1] : _values[side >> 1]) + Touch;
        foreach (VariableBound bound in implications.VariableBounds(side))
        {
            if (domain.IsFixed(bound.Switch) || Distance(side, bound) >= nearest)
                continue;
            nearest = Distance(side, bound) - Noise;
            _nearestBounds[side] = bound;
        }

        return _nearestBounds[side] is not null;
    }

    /// <summary>Fixed columns and tiny terms go into the limit, at the bound that weakens the cut.</summary>
    private Cut? Finish(double limit, IntegerParts source)
    {
        double largest = 0, greatestSum = 0;
        foreach (int column in _cut.Indices)
            largest = Math.Max(largest, _lower[column] == _upper[column] ? 0 : Math.Abs(_cut[column]));
        int count = 0;
        foreach (int column in _cut.Indices)
        {
            double value = _cut[column], bound = value > 0 ? _lower[column] : _upper[column];
            if (Math.Abs(value) * WidestSpan > largest && _lower[column] != _upper[column])
            {
                greatestSum += value * (value > 0 ? _upper[column] : _lower[column]);
                count++;
            }
            else if (double.IsFinite(bound) || Math.Abs(value) > Noise * largest)
            {
                limit -= _cut.Take(column) * bound;
            }
            else
            {
                _cut.Take(column);
            }
        }

        return count > 0 && count <= MostTerms + (MostShare * Columns) && Math.Abs(limit) < WidestSpan * largest
            ? Pack(count, limit, greatestSum - limit, source)
            : null;
    }

    /// <summary>No integer column needs a coefficient above the most by which the cut can be broken.</summary>
    private Cut? Pack(int count, double limit, double excess, IntegerParts source)
    {
        if (!(excess > Touch * (Touch + Math.Abs(limit))))
            return null;
        var columns = new int[count];
        var values = new double[count];
        double largest = 0;
        count = 0;
        foreach (int column in _cut.Indices)
        {
            double value = _cut[column];
            if (value == 0)
                continue;
            if (program.IsInteger[column] && Math.Abs(value) > excess * (1 + Touch))
            {
                limit -= (value - Math.CopySign(excess, value)) * (value > 0 ? _upper[column] : _lower[column]);
                value = Math.CopySign(excess, value);
            }

            columns[count] = column;
            values[count++] = value;
            largest = Math.Max(largest, Math.Abs(value));
        }

        double factor = ReducedProgram.Balance(largest, largest);
        foreach (ref double value in values.AsSpan())
            value *= factor;
        return new Cut(columns, values, limit * factor, source);
    }
}
