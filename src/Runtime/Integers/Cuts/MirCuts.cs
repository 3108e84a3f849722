using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Cuts;

/// <summary>
/// Rounds each row that binds. If that gives no cut, the continuous column furthest from its bounds is cancelled by adding
/// another row, and so on along a short path. This finds the cuts of lot sizing and of fixed-charge networks.
/// </summary>
internal sealed class MirCuts : ISeparator
{
    private const int LongestPath = 6;
    private const long LeastWork = 500_000, WorkForEachNonzero = 100;
    private const double WidestMultiplier = 1e4, MostSlack = 0.1;

    private readonly MixedIntegerRounding _rounding = new();
    private readonly List<int> _path = [];
    private SparseSum _equation = new(0);
    private int _nextRow, _rounds;

    public IntegerParts Part => IntegerParts.MirCuts;

    public void Separate(SeparationRound round)
    {
        if (_equation.Length < round.Columns + round.Rows)
            _equation = new SparseSum(round.Columns + (2 * round.Rows));
        _rounds++;
        long end = round.Meter.Operations + LeastWork + (WorkForEachNonzero * round.Program.Nonzeros);
        for (int count = 0; count < round.Program.Rows && round.Meter.Operations < end; count++)
        {
            _nextRow = (_nextRow + 1) % round.Program.Rows;
            if (round.Room(round.Columns + _nextRow) <= MostSlack && !IsVariableBound(round, _nextRow))
                FollowPath(round, _nextRow);
        }
    }

    /// <summary>The rounding brings such rows in by itself.</summary>
    private static bool IsVariableBound(SeparationRound round, int row) =>
        round.Program.ByRow.Indices(row) is [int one, int other] && round.Program.IsInteger[one] != round.Program.IsInteger[other];

    private static double Freedom(SeparationRound round, int column)
    {
        double room = round.Room(column);
        for (int side = 2 * column; side <= (2 * column) + 1; side++)
            room = round.NearestBound(side) is { } bound ? Math.Min(room, round.Distance(side, bound)) : room;
        return room;
    }

    private void FollowPath(SeparationRound round, int row)
    {
        _equation.Clear();
        _path.Clear();
        for (double multiplier = 1; row >= 0; (row, multiplier) = NextRow(round))
        {
            round.AddRow(_equation, row, multiplier);
            _path.Add(row);
            if (_rounding.Separate(round, _equation, 1, Part) | _rounding.Separate(round, _equation, -1, Part)
                || _path.Count == LongestPath)
            {
                return;
            }
        }
    }

    private (int Row, double Multiplier) NextRow(SeparationRound round)
    {
        (int Row, double Multiplier) best = (-1, 0);
        double furthest = SeparationRound.Touch;
        foreach (int column in _equation.Indices)
        {
            if (column >= round.Columns || round.Program.IsInteger[column] || Math.Abs(_equation[column]) < SeparationRound.Touch)
                continue;
            if (Freedom(round, column) is var freedom && freedom > furthest && RowToCancel(round, column) is { Row: >= 0 } found)
                (best, furthest) = (found, freedom);
        }

        return best;
    }

    private (int Row, double Multiplier) RowToCancel(SeparationRound round, int column)
    {
        SparseMatrix columns = round.Program.ByColumn;
        (int Row, double Multiplier) best = (-1, 0);
        double least = double.PositiveInfinity;
        for (int at = columns.Start[column]; at < columns.Start[column + 1]; at++)
        {
            int row = columns.Index[at];
            double multiplier = -_equation[column] / columns.Value[at], slack = round.Room(round.Columns + row);
            if (slack > MostSlack || Math.Abs(multiplier) is > WidestMultiplier or < 1 / WidestMultiplier || _path.Contains(row))
                continue;

            // Among rows that bind, short ones are preferred, and the scatter varies the paths from round to round.
            double cost = slack + (SeparationRound.Touch * round.Program.ByRow.Length(row) * Scatter.Of(row + (_rounds * round.Columns)));
            if (cost < least)
                (best, least) = ((row, multiplier), cost);
        }

        round.Meter.Count(columns.Length(column));
        return best;
    }
}
