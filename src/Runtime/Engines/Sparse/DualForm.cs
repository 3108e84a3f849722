using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Engines.Sparse;

/// <summary>
/// The dual of a tall program, whose rows far outnumber the columns that join them, as in a fit to many observations or a plan for
/// many scenarios. The dual has a row only for each such column, so its basis is small, and one step can pass many observations.
/// </summary>
/// <remarks>
/// The variables that lie in one row alone make that row's price cost something piecewise linear, with a bend where one of them
/// would change bounds. Each piece is a column of the dual. The reduced cost of a joining column is treated in the same way.
/// </remarks>
internal sealed class DualForm
{
    // The dual is tried from this many rows on, if there are this many for each joining column.
    private const int FewestRows = 200, RowsForEachColumn = 4;

    private readonly ScaledProgram _primal;
    private readonly List<Bend> _bends = [];
    private readonly List<Piece> _pieces = [];
    private readonly List<Line> _lines = [];

    private DualForm(ScaledProgram primal) => _primal = primal;

    public ScaledProgram Program { get; } = new();

    /// <summary>Null if the program is not tall, or if one row's own variables already gain for ever.</summary>
    public static DualForm? Of(ScaledProgram primal, Triple objective)
    {
        if (!IsTall(primal))
            return null;
        var dual = new DualForm(primal);
        return dual.Build(objective) ? dual : null;
    }

    public static bool IsTall(ScaledProgram primal)
    {
        if (primal.Rows < FewestRows)
            return false;
        primal.BuildColumns();
        int joining = 0;
        for (int column = 0; column < primal.Columns && joining * RowsForEachColumn <= primal.Rows; column++)
            joining += Unchecked.Count(primal.ByColumn.Length(column) != 1);
        return joining > 0 && joining * RowsForEachColumn <= primal.Rows;
    }

    /// <summary>The primal basis that is complementary to one of the dual.</summary>
    public VariableStatus[] ToPrimal(Basis dual)
    {
        var statuses = new VariableStatus[_primal.Variables];
        Array.Fill(statuses, VariableStatus.AtLower);
        foreach (Line line in _lines)
        {
            // The price has passed the bends before this place. It rests on the next one unless a piece is basic.
            int place = line.Anchor;
            bool restsOnBend = line.Row >= 0 || dual.StatusOf(Program.Columns + ~line.Row) != VariableStatus.Basic;
            for (int at = line.FirstPiece; at < line.EndPiece; at++)
            {
                Piece piece = _pieces[at];
                if (dual.StatusOf(at) == VariableStatus.Basic)
                {
                    (place, restsOnBend) = (piece.Place, false);
                    break;
                }

                place += dual.NonbasicValue(at) > 0 ? 1 : 0;
            }

            for (int at = line.FirstBend; at < line.EndBend; at++)
            {
                bool isUp = at < place == _bends[at].Rate < 0;
                statuses[_bends[at].Variable] = isUp ? VariableStatus.AtUpper : VariableStatus.AtLower;
            }

            if (restsOnBend)
                statuses[line.FirstBend < line.EndBend ? _bends[place].Variable : line.Own] = VariableStatus.Basic;
        }

        return statuses;
    }

    private bool Build(Triple objective)
    {
        double Cost(int variable) => objective.Dot(_primal.CostOf(variable));
        int[] joining = [.. Enumerable.Range(0, _primal.Columns).Where(column => _primal.ByColumn.Length(column) != 1)];
        List<Bend> own = [];
        for (int row = 0; row < _primal.Rows; row++)
        {
            own.Clear();
            own.Add(new Bend(_primal.Columns + row, 1, 0));
            for (int at = _primal.ByRow.Start[row]; at < _primal.ByRow.Start[row + 1]; at++)
            {
                (int column, double rate) = (_primal.ByRow.Index[at], _primal.ByRow.Value[at]);
                if (_primal.ByColumn.Length(column) == 1)
                    own.Add(new Bend(column, rate, Cost(column) / rate));
            }

            if (!AddLine(row, own))
                return false;
        }

        for (int row = 0; row < joining.Length; row++)
            AddLine(~row, [new Bend(joining[row], -1, 0)]);
        Write(joining, Array.ConvertAll(joining, Cost));
        return true;
    }

    /// <summary>Adds the pieces of one price, from the lowest at which nothing gains for ever. False if there is no such price.</summary>
    private bool AddLine(int row, List<Bend> own)
    {
        int firstBend = _bends.Count, firstPiece = _pieces.Count, variable = own[0].Variable;
        double fixedSlope = 0;
        own.Sort(static (one, other) => one.Price.CompareTo(other.Price));
        foreach (Bend bend in own)
        {
            if (_primal.Lower[bend.Variable] == _primal.Upper[bend.Variable])
                fixedSlope += bend.Rate * _primal.Lower[bend.Variable];
            else
                _bends.Add(bend);
        }

        // A piece's slope is the row's own terms, with each variable at the bound that the price pushes it to.
        int end = _bends.Count, first = firstBend, last = end;
        for (int at = firstBend; at < end; at++)
        {
            first = double.IsInfinity(Term(at, hasPassed: false)) ? at + 1 : first;
            last = double.IsInfinity(Term(at, hasPassed: true)) ? Math.Min(last, at) : last;
        }

        if (first > last + 1)
            return false;
        double slope = fixedSlope;
        for (int at = firstBend; at < end && first <= last; at++)
            slope += Term(at, hasPassed: at < first);
        int anchor = Math.Max(first - 1, firstBend);
        for (int place = first; place <= last; place++)
        {
            double upper = place == end ? double.PositiveInfinity : place == firstBend ? 0 : _bends[place].Price - _bends[place - 1].Price;
            _pieces.Add(new Piece(place, slope, place == firstBend ? double.NegativeInfinity : 0, upper));
            slope += place < last ? Term(place, hasPassed: true) - Term(place, hasPassed: false) : 0;
        }

        _lines.Add(new Line(row, variable, firstBend, end, anchor, firstPiece, _pieces.Count));
        return true;
    }

    /// <summary>A price below a bend makes its variable's term as large as it can be. Far bounds count as none.</summary>
    private double Term(int bend, bool hasPassed)
    {
        (int variable, double rate, _) = _bends[bend];
        (double lower, double upper) = (_primal.Lower[variable], _primal.Upper[variable]);
        return rate * (hasPassed == rate < 0
            ? FarBounds.IsUpperNear(lower, upper) ? upper : double.PositiveInfinity
            : FarBounds.IsLowerNear(lower, upper) ? lower : double.NegativeInfinity);
    }

    /// <summary>A row for each joining column: its entries times the prices, plus its reduced cost, make its cost.</summary>
    private void Write(int[] joining, double[] costs)
    {
        int entries = _lines.Sum(line => (line.EndPiece - line.FirstPiece) * (line.Row < 0 ? 1 : _primal.ByRow.Length(line.Row)));
        Program.Reset(joining.Length, _pieces.Count, entries, criterionCount: 1, hasPreference: false);
        Program.CostTolerance = new Triple(Tolerances.Cost, Tolerances.Cost, Tolerances.Cost);
        for (int at = 0; at < _pieces.Count; at++)
            (_, Program.Cost[0][at], Program.Lower[at], Program.Upper[at]) = _pieces[at];
        for (int row = 0; row < joining.Length; row++)
        {
            double side = costs[row];
            for (int at = _primal.ByColumn.Start[joining[row]]; at < _primal.ByColumn.Start[joining[row] + 1]; at++)
                side -= AddTerms(_lines[_primal.ByColumn.Index[at]], _primal.ByColumn.Value[at]);
            AddTerms(_lines[_primal.Rows + row], 1);
            Program.ByRow.EndLine();
            Program.SetRowLimits(row, side, side);
        }
    }

    /// <returns>The term's value where every piece is zero.</returns>
    private double AddTerms(Line line, double coefficient)
    {
        for (int piece = line.FirstPiece; piece < line.EndPiece; piece++)
            Program.ByRow.Add(piece, coefficient);
        return line.FirstBend < line.EndBend ? coefficient * _bends[line.Anchor].Price : 0;
    }

    /// <summary>A variable with that entry in its row, and the price at which it changes bounds.</summary>
    private readonly record struct Bend(int Variable, double Rate, double Price);

    /// <summary>The stretch of a price just before the bend at that place.</summary>
    private readonly record struct Piece(int Place, double Slope, double Lower, double Upper);

    /// <summary>
    /// A row's price, or with the complement of a dual row a joining column's reduced cost. It is the anchor bend's price plus its
    /// pieces. <c>Own</c> is the row's logical, or the column.
    /// </summary>
    private readonly record struct Line(int Row, int Own, int FirstBend, int EndBend, int Anchor, int FirstPiece, int EndPiece);
}
