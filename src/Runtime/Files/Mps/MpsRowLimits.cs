using EffOpt.Files.Reading;
using EffOpt.Files.Text;

namespace EffOpt.Files.Mps;

/// <summary>Works out each row's limits from its type, its right-hand side and its range, which may come in either order.</summary>
internal sealed class MpsRowLimits(LineReader lines, ModelDraft draft)
{
    // Longer text than this is not one of our exact widths, and is not worth keeping.
    private const int LongestWidth = 410;

    private readonly ChunkedList<Row> _rows = new();
    private readonly Dictionary<int, string> _earlyRanges = [];

    /// <summary>Follows the draft's adding of a row of type N, L, G or E.</summary>
    public void Add(char type)
    {
        _rows.Add(new Row { Type = type });
        if (type != 'N')
            Place(_rows.Count - 1, 0);
    }

    public void SetRightHandSide(int row, ReadOnlySpan<char> text, int set)
    {
        double side = lines.Limit(text);
        if (!Wins(set, ref _rows[row].SideSet, row, "right-hand side"))
            return;
        if (draft.Rows[row].IsObjective)
        {
            draft.Objectives[draft.Rows[row].Objective].Constant = 0 - lines.Finite(text);
            return;
        }

        Place(row, side);
        if (_earlyRanges.TryGetValue(row, out string? range))
            Widen(row, range);
    }

    public void SetRange(int row, ReadOnlySpan<char> text, int set)
    {
        double width = lines.Limit(text);
        if (!Wins(set, ref _rows[row].RangeSet, row, "range"))
            return;
        if (draft.Rows[row].IsObjective)
        {
            draft.Notice("A range on an N row means nothing, and is ignored.");
            return;
        }

        Place(row, _rows[row].Side);
        Widen(row, text);

        // Only a right-hand side of the first set is sure to stay.
        if (_rows[row].SideSet != 1)
            _earlyRanges[row] = text.Length <= LongestWidth ? new string(text) : width.ToString(System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>Of two sets that name a row, the first wins. <paramref name="holder"/> is the winner so far, or 0.</summary>
    private bool Wins(int set, ref short holder, int row, string what)
    {
        if (holder == set)
            throw lines.Refuse($"The {what} of {Wording.Quote(draft.RowNames[row])} is given twice.");
        if (holder != 0)
            draft.NoticeOnce(
                what, $"Several sets give the {what} of {Wording.Quote(draft.RowNames[row])}. The first set wins, on any row.");
        if (holder != 0 && holder < set)
            return false;
        holder = (short)set;
        return true;
    }

    private void Place(int row, double side)
    {
        char type = _rows[row].Type;
        _rows[row].Side = side;
        draft.Rows[row].Lower = type == 'L' ? double.NegativeInfinity : draft.AsLower(side);
        draft.Rows[row].Upper = type == 'G' ? double.PositiveInfinity : draft.AsUpper(side);
    }

    private void Widen(int row, ReadOnlySpan<char> text)
    {
        double range = lines.Limit(text);
        ref var limits = ref draft.Rows[row];
        bool upwards = _rows[row].Type == 'G' || (_rows[row].Type == 'E' && range > 0);
        double near = upwards ? limits.Lower : limits.Upper;
        if (!double.IsFinite(near))
            throw lines.Refuse($"{Wording.Quote(draft.RowNames[row])} has a range, but its right-hand side is infinite.");
        double far = MpsRange.FarLimit(near, upwards ? 1 : -1, Math.Abs(range), text);
        limits = upwards ? new(near, far) : new(far, near);
    }

    private struct Row
    {
        public double Side;
        public char Type;
        public short SideSet, RangeSet;
    }
}
