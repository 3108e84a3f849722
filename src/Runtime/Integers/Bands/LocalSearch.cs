using System.Runtime.InteropServices;
using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>
/// Pareto local search, for a program of integers alone. From each new plan it moves a column by one, the way that some criterion
/// gains, and mends the rows that this breaks by a few more moves, for as long as the result would still be new.
/// </summary>
internal sealed class LocalSearch
{
    private const int MostMoves = 4;

    // It may take this share of the search's operations, and for each new plan these for each nonzero and column.
    private const double Share = 0.05, Reward = 50;

    // After its first finds it may never take more than this, or on a vast frontier nothing would ever be proven.
    private const double MostShare = 1, FirstFinds = 100;

    private readonly IntegerProgram _program;
    private readonly CriteriaProgram _costs;
    private readonly Collector _collector;
    private readonly Meter _meter;
    private readonly Stack<(Assignment Assignment, Triple Point)> _waiting = new();
    private readonly List<Link> _corners = [];
    private readonly double[] _plan, _sums;
    private readonly bool[] _hasMoved;
    private readonly int[] _moved = new int[MostMoves];
    private readonly double _reach;
    private readonly long _firstOperation;
    private Band _near;
    private long _work, _finds, _end;

    public LocalSearch(CriteriaProgram program, Collector collector, Meter meter)
    {
        _costs = program;
        _program = program.Program;
        _collector = collector;
        _meter = meter;
        _plan = new double[_program.Columns];
        _hasMoved = new bool[_program.Columns];
        _sums = new double[_program.Rows];
        _reach = 2 * program.Costs[1].Max(Math.Abs);
        _firstOperation = meter.Operations;
    }

    private double Allowance
    {
        get
        {
            double others = _meter.Operations - _firstOperation - _work, reward = Reward * (_program.Nonzeros + _program.Columns);
            return Math.Min((Share * others) + (reward * (_finds + 1)), (MostShare * others) + (reward * FirstFinds)) - _work;
        }
    }

    /// <summary>Searches around a plan that has just entered the archive, and around earlier ones while its allowance lasts.</summary>
    public void Run(Assignment assignment, Triple point)
    {
        _waiting.Push((assignment, point));
        while (Allowance > 0 && _waiting.TryPop(out (Assignment Assignment, Triple Point) next))
        {
            long first = _meter.Operations;
            _end = first + (long)Allowance;
            if (_collector.Archive.Holds(next.Assignment, next.Point))
                Explore(next.Assignment, next.Point);
            _work += _meter.Operations - first;
        }
    }

    private void Explore(Assignment assignment, Triple point)
    {
        Array.Clear(_plan);
        assignment.WriteTo(_plan);
        for (int row = 0; row < _sums.Length; row++)
            _sums[row] = _program.ByRow.Dot(row, _plan);
        _meter.Spend(_program.Nonzeros + _plan.Length);
        _near = new Band(point.Second - _reach, point.Second + _reach);
        ReadCorners();
        for (int column = 0; column < _plan.Length && _meter.Operations < _end; column++)
        {
            Triple cost = _costs.CostOf(column);
            if (cost.First < 0 || cost.Second < 0)
                TryMove(column, 1, point, 0);
            if (cost.First > 0 || cost.Second > 0)
                TryMove(column, -1, point, 0);
        }
    }

    private void ReadCorners()
    {
        _collector.ReadNewLinks(_near, _corners);
        _meter.Spend(10L * _corners.Count);
    }

    private void TryMove(int column, double step, Triple point, int depth)
    {
        if (_plan[column] + step > _program.Upper[column] || _plan[column] + step < _program.Lower[column] || _hasMoved[column])
            return;
        point += _costs.CostOf(column) * step;
        if (!MayBeNew(point))
            return;
        _moved[depth] = column;
        Move(column, step);
        int broken = FindBrokenRow(depth);
        if (broken < 0)
            Offer(point);
        else if (depth + 1 < MostMoves && _meter.Operations < _end)
            Mend(broken, point, depth + 1);
        Move(column, -step);
    }

    /// <summary>Tries each move that mends a row by itself.</summary>
    private void Mend(int row, Triple point, int depth)
    {
        double excess = ExcessOf(row);
        ReadOnlySpan<int> columns = _program.ByRow.Indices(row);
        ReadOnlySpan<double> values = _program.ByRow.Values(row);
        _meter.Spend(3 * columns.Length);
        for (int at = 0; at < columns.Length; at++)
        {
            if (Math.Abs(values[at]) >= Math.Abs(excess) * (1 - IntegerTolerances.Gap))
                TryMove(columns[at], values[at] * excess > 0 ? -1 : 1, point, depth);
        }
    }

    private void Move(int column, double step)
    {
        _plan[column] += step;
        _hasMoved[column] = !_hasMoved[column];
        _program.ByColumn.AddLineTo(_sums, column, step);
        _meter.Count(10 + (3L * _program.ByColumn.Length(column)));
    }

    private int FindBrokenRow(int depth)
    {
        foreach (int column in _moved.AsSpan(0, depth + 1))
        {
            foreach (int row in _program.ByColumn.Indices(column))
            {
                if (Math.Abs(ExcessOf(row)) > IntegerTolerances.Rounding * Math.Abs(_sums[row]))
                    return row;
            }
        }

        return -1;
    }

    private double ExcessOf(int row) =>
        _sums[row] > _program.RowUpper[row] ? _sums[row] - _program.RowUpper[row] : Unchecked.Min(0, _sums[row] - _program.RowLower[row]);

    /// <summary>A point above every corner counts as known, and one that is below them all is judged by the lowest.</summary>
    private bool MayBeNew(Triple point)
    {
        ReadOnlySpan<Link> corners = CollectionsMarshal.AsSpan(_corners);
        int above = 0;
        for (int count = corners.Length; count > 1; count -= count / 2)
            above += corners[above + (count / 2)].Top.Second >= point.Second ? count / 2 : 0;
        _meter.Count(15);
        return corners.Length > 0 && point.Second <= corners[above].Top.Second && point.First <= corners[above].Top.First;
    }

    private void Offer(Triple point)
    {
        if (_collector.Take(_plan) is not { } assignment)
            return;
        _finds++;
        _waiting.Push((assignment, point));
        ReadCorners();
    }
}
