using EffOpt.Integers.Model;
using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Zones;

/// <summary>
/// An integer program with a row for each criterion below its own rows, so that a zone is only a set of limits.
/// The criteria depend on integer columns alone and are minimised. Each is counted in its own step, where it has one.
/// </summary>
internal sealed class ZoneProgram
{
    // A criterion with no step is counted in units that make its coefficients add up to this. Its values are then apart if they
    // differ by the step plus the share of their size, which is more than a row may miss its limit by.
    private const double SizeWithoutStep = 10_000, LeastStep = 2e-7, ShareOfValue = 1e-12;

    private readonly double[][] _criteria;
    private readonly bool[] _isWhole;
    private readonly IntegerProgram _program;
    private readonly SparseMatrix _rows = new();
    private readonly double[] _rowLower;

    public ZoneProgram(IntegerProgram program, IEnumerable<double[]> criteria)
    {
        _criteria = [.. criteria];
        _isWhole = new bool[Count];
        _program = program;
        _rowLower = [.. program.RowLower, .. Enumerable.Repeat(double.NegativeInfinity, Count)];
        _rows.Reset(program.Rows + Count, program.Nonzeros + (Count * program.Columns));
        _rows.Append(program.ByRow);
        for (int criterion = 0; criterion < Count; criterion++)
        {
            double[] costs = _criteria[criterion];
            double factor = CommonMeasure.WholeFactor(costs);
            double size = costs.Sum(Math.Abs);
            bool isWhole = _isWhole[criterion] = factor > 0 || size == 0;
            costs = Array.ConvertAll(costs, cost => isWhole ? Math.Round(cost * factor) : cost / size * SizeWithoutStep);
            _criteria[criterion] = costs;
            for (int column = 0; column < costs.Length; column++)
            {
                if (costs[column] != 0)
                    _rows.Add(column, costs[column]);
            }

            _rows.EndLine();
        }
    }

    public int Count => _criteria.Length;

    public int Columns => _program.Columns;

    public double[] CriteriaAt(double[] plan)
    {
        var point = new double[Count];
        for (int criterion = 0; criterion < point.Length; criterion++)
            point[criterion] = _rows.Dot(_program.Rows + criterion, plan);
        return point;
    }

    /// <summary>The greatest value that counts as better than this one.</summary>
    public double Below(int criterion, double value) =>
        value - (_isWhole[criterion] ? 1 : LeastStep + (ShareOfValue * Math.Abs(value)));

    /// <summary>The zone of what counts as no worse than a point.</summary>
    public double[] NoWorseThan(double[] criteria) => [.. criteria.Select((value, criterion) => AtMost(criterion, value))];

    /// <summary>A limit lowered to the next value that a plan can have.</summary>
    public double Floor(int criterion, double limit) => _isWhole[criterion] ? Math.Floor(limit) : limit;

    /// <summary>Whole weights that make the criteria's coefficients about as large as one another.</summary>
    public double[] BalancedWeights()
    {
        double[] sizes = Array.ConvertAll(_criteria, costs => costs.Sum(Math.Abs));
        return Array.ConvertAll(sizes, size => size > 0 ? Math.Round(sizes.Max() / size) : 1);
    }

    public double[] Sum(ReadOnlySpan<double> weights)
    {
        var costs = new double[Columns];
        for (int criterion = 0; criterion < Count; criterion++)
        {
            for (int column = 0; column < costs.Length; column++)
                costs[column] += weights[criterion] * _criteria[criterion][column];
        }

        return costs;
    }

    public IntegerProgram Within(double[] limits, double[] costs) => new()
    {
        ByRow = _rows,
        RowLower = _rowLower,
        RowUpper = [.. _program.RowUpper, .. limits],
        Lower = _program.Lower,
        Upper = _program.Upper,
        IsInteger = _program.IsInteger,
        Cost = costs,
    };

    private double AtMost(int criterion, double value) => _isWhole[criterion] ? value : value + ((value - Below(criterion, value)) / 2);
}
