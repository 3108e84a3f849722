using System.Runtime.CompilerServices;
using EffOpt.Files.Reading;
using EffOpt.Files.Text;
using EffOpt.Kernels;

namespace EffOpt.Files.Mps;

/// <summary>Reads MPS, free or fixed, and MOP, which is MPS in which every N row is an objective.</summary>
internal sealed class MpsReader(LineReader lines, ModelDraft draft, bool everyObjectiveCounts)
{
    /// <summary>N, a name, a priority, a weight and two tolerances.</summary>
    public const int FieldsOfWeightedRow = 6;

    private readonly MpsLayout _layout = new(draft);
    private readonly MpsRowLimits _limits = new(lines, draft);
    private readonly List<int> _markedIntegers = [];
    private readonly MpsSets _sides = new(), _ranges = new(), _bounds = new();
    private MpsHeader _header = new("", MpsSection.None);
    private int _headerLine, _column = -1;
    private bool _betweenIntegerMarkers;
    private Sense? _sense, _senseInComment;
    private (string Name, int Line)? _namedObjective;

    private MpsSection Section => _header.Section;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMarker(in Words words) => words.Count >= 3 && (words[^2].Is("'MARKER'") || (words[^2].Is("MARKER") && words[^1].StartsWith("INT", StringComparison.OrdinalIgnoreCase)));

    [MethodImpl(HotLoop.Optimized)]
    public void Read()
    {
        Span<Range> freeFields = stackalloc Range[Words.Capacity], fixedFields = stackalloc Range[Words.Capacity];
        while (Section != MpsSection.End)
        {
            if (!lines.MoveNext())
                throw lines.CutShort("ENDATA");
            var words = Words.Split(lines.Current, freeFields);
            if (IsComment(words) || (words[0][0] == '$' && _layout.IsDollarComment(Section, words)))
                ReadComment(words.From(0));
            else if (HeaderOf(words) is { } header)
                BeginSection(header, words);
            else if (Section is >= MpsSection.Rows and <= MpsSection.Bounds)
                ReadRecord(_layout.Choose(Section, words, fixedFields));
            else
                ReadSetting(words.From(0));
        }

        ReadPastEnd(freeFields);
        SettleObjectives();
        BoundMarkedIntegers();
    }

    // A star that is indented may begin a name, unless it stands alone.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsComment(in Words words) =>
        words[0][0] == '*' && (words.Line[0] == '*' || words[0].Length == 1 || Section is < MpsSection.Columns or > MpsSection.Ranges);

    private void ReadComment(ReadOnlySpan<char> comment)
    {
        // PuLP records the sense here and nowhere else.
        const string Prefix = "*SENSE:";
        if (Section == MpsSection.None && comment.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
            _senseInComment = Wording.ParseSense(comment[Prefix.Length..]);
    }

    /// <summary>People indent headers and fail to indent records, so the count of words decides too.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private MpsHeader? HeaderOf(in Words words)
    {
        bool indented = words.Line[0] <= ' ', beforeRows = Section < MpsSection.Rows;
        if (words.Count > 1 && indented && !beforeRows)
            return null;
        var header = MpsHeader.Find(words[0]);
        if (header is null && words.Count == 1 && !indented && Section is not (MpsSection.ObjectiveSense or MpsSection.ObjectiveName))
            throw lines.Refuse($"{Wording.Quote(words[0])} is not a section of an MPS file.");
        return words.Count == 1 || beforeRows || (words.Count == 2 && !Numbers.TryParse(words[1], out _)) || header?.Word == "CSECTION" ? header : null;
    }

    private void BeginSection(MpsHeader header, in Words words)
    {
        (_header, _headerLine) = (header, lines.Number);
        if (words.Count == 1)
            return;
        if (Section == MpsSection.Name)
            draft.Title = new string(words.From(1));
        else if (Section is MpsSection.ObjectiveSense or MpsSection.ObjectiveName)
            ReadSetting(words.From(1));
        else if (Section != MpsSection.Unsupported && words.Count > 2)
            throw lines.Refuse($"{header.Word} must stand on a line of its own.");
    }

    private void ReadSetting(ReadOnlySpan<char> text)
    {
        switch (Section)
        {
            case MpsSection.ObjectiveSense:
                var sense = Wording.ParseSense(text) ?? throw lines.Refuse($"The sense must be MAX or MIN, not {Wording.Quote(text)}.");
                _sense = (_sense ?? sense) == sense ? sense : throw lines.Refuse("The sense is given as both MAX and MIN.");
                break;
            case MpsSection.ObjectiveName:
                _namedObjective = _namedObjective is null ? (new string(text), lines.Number) : throw lines.Refuse("OBJNAME names a second objective.");
                break;
            case MpsSection.Unsupported:
                throw new ProblemFileException($"The {_header.Word} section holds {_header.Holds}, and only linear problems are supported.", _headerLine);
            default:
                throw lines.Refuse($"An MPS file has NAME or ROWS here, not {Wording.Quote(text)}.");
        }
    }

    private void ReadRecord(in Words words)
    {
        if (Section == MpsSection.Columns)
            ReadCoefficients(words);
        else if (Section == MpsSection.Rows)
            ReadRow(words);
        else if (Section == MpsSection.Bounds)
            ReadBound(words);
        else
            ReadRowLimits(words);
    }

    private void ReadRow(in Words words)
    {
        char type = words[0].Length == 1 ? char.ToUpperInvariant(words[0][0]) : '?';
        if (type is not ('N' or 'L' or 'G' or 'E'))
            throw lines.Refuse($"A row's type is N, L, G or E, not {Wording.Quote(words[0])}.");
        if (words.Count != 2 && !(type == 'N' && words.Count == FieldsOfWeightedRow))
            throw Malformed(words, "a type and a name, and after an N row perhaps a priority, a weight and two tolerances");
        if (draft.RowNames.Find(words[1]) >= 0)
            throw lines.Refuse($"The row {Wording.Quote(words[1])} is declared twice.");
        if (type == 'N')
            ReadObjective(words);
        else
            draft.AddRow(words[1]);
        _limits.Add(type);
    }

    private void ReadObjective(in Words words)
    {
        const int Weight = 3;
        var objective = draft.AddObjective(words[1]);
        for (int field = 2; field < words.Count; field++)
        {
            double number = lines.Limit(words[field]);
            if (field == Weight)
                draft.Weigh(objective, number);
        }
    }

    [MethodImpl(HotLoop.Optimized)]
    private void ReadCoefficients(in Words words)
    {
        if (IsMarker(words))
        {
            ReadMarker(words[^1].Trim('\''));
            return;
        }

        if (words.Count is not (3 or 5) || (words[0].IsEmpty && _column < 0))
            throw Malformed(words, "a column, then one or two pairs of a row and a number");

        // Fixed MPS may leave the name out while the column stays the same.
        if (_column < 0 || !(words[0].IsEmpty || words[0].SequenceEqual(draft.ColumnNames[_column])))
            _column = draft.FindOrAddColumn(words[0]);
        if (_betweenIntegerMarkers && (_markedIntegers.Count == 0 || _markedIntegers[^1] != _column))
        {
            draft.MarkInteger(_column);
            _markedIntegers.Add(_column);
        }

        for (int field = 1; field < words.Count; field += 2)
            draft.AddEntry(RowOf(words[field]), _column, lines.Finite(words[field + 1]));
    }

    private void ReadMarker(ReadOnlySpan<char> kind)
    {
        if (kind.StartsWith("SOS", StringComparison.OrdinalIgnoreCase))
            throw lines.Refuse("The marker begins a special ordered set (SOS), and only linear problems are supported.");
        if (!kind.Is("INTORG") && !kind.Is("INTEND"))
            throw lines.Refuse($"A marker is 'INTORG' or 'INTEND', not {Wording.Quote(kind)}.");
        _betweenIntegerMarkers = kind.Is("INTORG");
    }

    private void ReadRowLimits(in Words words)
    {
        int first = words.Count % 2;
        if (words.Count is < 2 or > 5 || (first == 0 && draft.RowNames.Find(words[0]) < 0 && draft.RowNames.Find(words[1]) >= 0))
            throw Malformed(words, "perhaps the name of a set, then one or two pairs of a row and a number");
        int set = EnterSet(Section == MpsSection.Ranges ? _ranges : _sides, first == 1 ? words[0] : []);
        for (int field = first; field < words.Count; field += 2)
        {
            if (Section == MpsSection.Ranges)
                _limits.SetRange(RowOf(words[field]), words[field + 1], set);
            else
                _limits.SetRightHandSide(RowOf(words[field]), words[field + 1], set);
        }
    }

    private void ReadBound(in Words words)
    {
        Span<char> type = stackalloc char[2];
        if (words[0].Length == type.Length)
            words[0].ToUpperInvariant(type);
        bool takesValue = type is "UP" or "LO" or "FX" or "LI" or "UI";
        if (type is "SC" or "SI")
            throw lines.Refuse($"{Wording.Quote(words.From(0))} makes a variable semi-continuous, and only linear problems are supported.");
        if (!takesValue && type is not ("FR" or "MI" or "PL" or "BV"))
            throw lines.Refuse($"A bound's type is UP, LO, FX, FR, MI, PL, BV, LI or UI, not {Wording.Quote(words[0])}.");
        if (words.Count > 4 || words.Count < (takesValue ? 3 : 2))
            throw Malformed(words, "a type, perhaps the name of a set, a column and a number");

        // Some writers give a number where the type needs none, and some leave the set's name out.
        bool hasValue = takesValue || words.Count == 4
            || (words.Count == 3 && !IsColumn(words[2]) && !_bounds.Has(words[1]) && Numbers.TryParse(words[2], out _));
        int name = words.Count - (hasValue ? 2 : 1);
        double value = hasValue ? lines.Limit(words[name + 1]) : 0;
        if (name == 2)
            EnterSet(_bounds, words[1]);
        if (!IsColumn(words[name]))
        {
            if (words[name].IsEmpty || (name == 1 && _bounds.Has(words[name])))
                throw Malformed(words, "a type, perhaps the name of a set, a column and a number");
            draft.NoticeUnused(words[name]);
        }

        int column = draft.FindOrAddColumn(words[name]);
        if (type is "BV" or "LI" or "UI")
            draft.MarkInteger(column);
        ref var bounds = ref draft.Columns[column];
        bounds = type switch
        {
            "UP" or "UI" => bounds with { Upper = draft.AsUpper(value) },
            "LO" or "LI" => bounds with { Lower = draft.AsLower(value) },
            "FX" => new(draft.AsLower(value), draft.AsUpper(value)),
            "MI" => bounds with { Lower = double.NegativeInfinity },
            "PL" => bounds with { Upper = double.PositiveInfinity },
            "FR" => new(double.NegativeInfinity, double.PositiveInfinity),
            _ => new(0, 1),
        };
    }

    private int EnterSet(MpsSets sets, ReadOnlySpan<char> name)
    {
        if (sets.Enter(name) && sets.Current == 2)
        {
            string further = $"{_header.Word} has further sets after {Wording.Quote(sets.FirstName)}.";
            draft.Notice($"{further} They count too, though some solvers use the first alone.");
        }

        return sets.Current;
    }

    private bool IsColumn(ReadOnlySpan<char> name) => draft.ColumnNames.Find(name) >= 0;

    private int RowOf(ReadOnlySpan<char> name) =>
        draft.RowNames.Find(name) is >= 0 and var row ? row : throw lines.Refuse($"The row {Wording.Quote(name)} is not in the ROWS section.");

    private ProblemFileException Malformed(in Words words, string expected) =>
        lines.Refuse($"A line of {_header.Word} holds {expected}, but this one is {Wording.Quote(words.From(0))}.");

    private void ReadPastEnd(Span<Range> fields)
    {
        while (lines.MoveNext())
        {
            var word = Words.Split(lines.Current, fields)[0];
            if (MpsHeader.Find(word) is { Section: not MpsSection.End } header)
                throw lines.Refuse($"The file goes on after ENDATA with {header.Word}, which may hold {header.Holds ?? "more of the problem"}.");
            if (word[0] is not ('*' or '$'))
                draft.Notice("The text after ENDATA is ignored.");
        }
    }

    private void SettleObjectives()
    {
        draft.Sense = _sense ?? _senseInComment ?? Sense.Minimize;
        if (_sense is null && _senseInComment == Sense.Maximize)
            draft.Notice("The objective is maximised, as the comment *SENSE:Maximize says.");
        var counted = draft.Objectives.FirstOrDefault();
        if (_namedObjective is var (name, line))
        {
            int row = draft.RowNames.Find(name);
            counted = draft.Objectives.Find(objective => objective.Row == row)
                ?? throw new ProblemFileException($"OBJNAME names {Wording.Quote(name)}, which is not an N row.", line);
        }

        foreach (var objective in draft.Objectives)
            objective.Counts = everyObjectiveCounts || objective == counted;
    }

    private void BoundMarkedIntegers()
    {
        foreach (int column in _markedIntegers.Where(column => draft.Columns[column] is (double.NaN, double.NaN)))
        {
            draft.Columns[column] = new(0, 1);
            draft.Notice("An integer variable between markers that has no bounds lies between 0 and 1, as MPS has it.");
        }
    }
}
