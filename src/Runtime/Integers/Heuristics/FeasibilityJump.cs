using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;
using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Heuristics;

/// <summary>
/// A local search for a first plan, after Luteberget and Sartor. One column at a time jumps to the value at which the rows'
/// weighted violation is least. Where no jump helps, the broken rows weigh more.
/// </summary>
internal sealed class FeasibilityJump : IHeuristic
{
    private const int RowsSampled = 3, ColumnsSampled = 25;

    private readonly List<int> _broken = [];
    private readonly List<(double Value, double Slope)> _breakpoints = [];
    private double[] _point = [], _sums = [], _weights = [];
    private int[] _placeInBroken = [];
    private int _draws;

    public IntegerParts Part => IntegerParts.FeasibilityJump;

    public void Run(NodeState state, long end)
    {
        Start(state);
        while (_broken.Count > 0)
        {
            if (state.Meter.Operations > end)
                return;
            if (BestJump(state) is { Column: >= 0 } jump)
            {
                Move(state.Program, jump.Column, jump.Value);
                continue;
            }

            foreach (int row in _broken)
                _weights[row]++;
            state.Meter.Spend(_broken.Count);
        }

        // The jumps ignore the objective, so the continuous columns are solved for.
        if (Array.TrueForAll(state.Program.Integers, column => state.Domain.Fix(column, _point[column])) && state.TrySolve())
            state.Offer(state.Point);
    }

    private static double Violation(IntegerProgram program, int row, double sum) =>
        Math.Max(0, Math.Max(program.RowLower[row] - sum, sum - program.RowUpper[row]) - IntegerTolerances.Simplex);

    private int Draw(int count) => (int)((Scatter.Of(_draws++) - 1) * count);

    private void Start(NodeState state)
    {
        IntegerProgram program = state.Program;
        _point = [.. state.Point];
        foreach (int column in program.Integers)
            _point[column] = Math.Round(_point[column]);
        _sums = new double[program.Rows];
        _weights = new double[program.Rows];
        _placeInBroken = new int[program.Rows];
        Array.Fill(_weights, 1);
        Array.Fill(_placeInBroken, -1);
        _broken.Clear();
        for (int row = 0; row < program.Rows; row++)
            SetSum(program, row, program.ByRow.Dot(row, _point));
    }

    private (int Column, double Value) BestJump(NodeState state)
    {
        (int Column, double Value) best = (-1, 0);
        double most = IntegerTolerances.Integrality;
        for (int sample = Math.Min(RowsSampled, _broken.Count); sample > 0; sample--)
        {
            ReadOnlySpan<int> columns = state.Program.ByRow.Indices(_broken[Draw(_broken.Count)]);
            int first = Draw(columns.Length);
            state.Meter.Spend(10);
            for (int step = 0; step < Math.Min(ColumnsSampled, columns.Length); step++)
            {
                int column = columns[(first + step) % columns.Length];
                if (state.Domain.IsFixed(column))
                    continue;
                double value = JumpValue(state, column), gain = Gain(state.Program, column, value);
                state.Meter.Spend(4 * state.Program.ByColumn.Length(column));
                if (gain > most)
                    (best, most) = ((column, value), gain);
            }
        }

        return best;
    }

    /// <summary>The weighted violation is convex in one column, so its least value is where its slope turns positive.</summary>
    private double JumpValue(NodeState state, int column)
    {
        IntegerProgram program = state.Program;
        double lower = state.Domain.Lower(column), upper = state.Domain.Upper(column), slope = 0;
        if (program.IsInteger[column] && upper - lower == 1)
            return lower + upper - _point[column];
        _breakpoints.Clear();
        SparseMatrix columns = program.ByColumn;
        for (int at = columns.Start[column]; at < columns.Start[column + 1]; at++)
        {
            (int row, double coefficient) = (columns.Index[at], columns.Value[at]);
            double one = (program.RowLower[row] - _sums[row]) / coefficient, other = (program.RowUpper[row] - _sums[row]) / coefficient;
            double from = _point[column] + Math.Min(one, other), to = _point[column] + Math.Max(one, other);
            double weight = _weights[row] * Math.Abs(coefficient);
            if (!IntegerTolerances.IsHuge(from))
            {
                slope -= weight;
                _breakpoints.Add((program.IsInteger[column] ? Math.Ceiling(from - IntegerTolerances.Integrality) : from, weight));
            }

            if (!IntegerTolerances.IsHuge(to))
                _breakpoints.Add((program.IsInteger[column] ? Math.Floor(to + IntegerTolerances.Integrality) : to, weight));
        }

        _breakpoints.Sort();
        foreach ((double value, double weight) in _breakpoints)
        {
            if ((slope += weight) >= -IntegerTolerances.Simplex)
                return Math.Clamp(value, lower, upper);
        }

        return _point[column];
    }

    private double Gain(IntegerProgram program, int column, double value)
    {
        SparseMatrix columns = program.ByColumn;
        double gain = 0, step = value - _point[column];
        for (int at = columns.Start[column]; at < columns.Start[column + 1]; at++)
        {
            int row = columns.Index[at];
            double after = _sums[row] + (columns.Value[at] * step);
            gain += _weights[row] * (Violation(program, row, _sums[row]) - Violation(program, row, after));
        }

        return gain;
    }

    private void Move(IntegerProgram program, int column, double value)
    {
        SparseMatrix columns = program.ByColumn;
        for (int at = columns.Start[column]; at < columns.Start[column + 1]; at++)
            SetSum(program, columns.Index[at], _sums[columns.Index[at]] + (columns.Value[at] * (value - _point[column])));
        _point[column] = value;
    }

    private void SetSum(IntegerProgram program, int row, double sum)
    {
        _sums[row] = sum;
        bool isBroken = Violation(program, row, sum) > 0;
        if (isBroken && _placeInBroken[row] < 0)
        {
            _placeInBroken[row] = _broken.Count;
            _broken.Add(row);
        }
        else if (!isBroken && _placeInBroken[row] is >= 0 and var place)
        {
            _placeInBroken[_broken[place] = _broken[^1]] = place;
            _broken.RemoveAt(_broken.Count - 1);
            _placeInBroken[row] = -1;
        }
    }
}
