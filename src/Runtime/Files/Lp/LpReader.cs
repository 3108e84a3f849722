using EffOpt.Files.Reading;
using EffOpt.Files.Text;

namespace EffOpt.Files.Lp;

/// <summary>Reads the LP format of CPLEX and Gurobi, with one objective or several.</summary>
internal sealed class LpReader
{
    private const string Relations = "<=, >= or =";

    private readonly LineReader _lines;
    private readonly ModelDraft _draft;
    private readonly LpLexer _lexer;
    private readonly LpExpressions _expressions;
    private readonly HashSet<int> _binaries = [];

    public LpReader(LineReader lines, ModelDraft draft)
    {
        (_lines, _draft) = (lines, draft);
        _lexer = new(lines, draft);
        _expressions = new(lines, _lexer, draft);
        draft.RepeatsAddUp = true;
    }

    public void Read()
    {
        ReadSense();
        do
            ReadObjective();
        while (_lexer.Token == LpToken.Label);
        if (!_lexer.EndsSection)
            throw _lexer.Expected("+, - or Subject To");

        while (_lexer.Token == LpToken.Header && _lexer.Header!.Section != LpSection.End)
            ReadSection(_lexer.Header);
        if (_lexer.Token == LpToken.EndOfFile)
            throw _lines.CutShort("End");
        ReadPastEnd();
        BoundBinaries();
    }

    private void ReadSense()
    {
        _lexer.Advance();
        _draft.Sense = Wording.ParseSense(_lexer.Text) ?? throw _lexer.Expected("Minimize or Maximize");
        if (_lexer.Token == LpToken.Label && _lexer.Rest.Contains(';'))
            throw _lexer.LpSolveSyntax();
        _ = _lexer.Skip("multi-objectives") || _lexer.Skip("multi-objective");
        _lexer.Advance();
    }

    private void ReadObjective()
    {
        var name = _lexer.Token == LpToken.Label ? _lexer.Text : _draft.Objectives.Count == 0 ? "obj" : [];
        if (_draft.RowNames.Find(name) >= 0)
            throw _lines.Refuse($"Two objectives are named {Wording.Quote(name)}.");
        var objective = _draft.AddObjective(name);
        if (_lexer.Token == LpToken.Label)
            _lexer.Advance();
        while (_lexer.Token == LpToken.Name && _lexer.Rest is ['=', ..])
            ReadAttribute(objective);
        int line = _lines.Number;
        objective.Constant = _expressions.ReadSum(objective.Row).Constant;
        if (!double.IsFinite(objective.Constant))
            throw new ProblemFileException("The objective's constant term is infinite.", line);
    }

    private void ReadAttribute(DraftObjective objective)
    {
        var word = _lexer.Text;
        bool isWeight = word.Is("Weight");
        if (!isWeight && !word.Is("Priority") && !word.Is("AbsTol") && !word.Is("RelTol"))
            throw _lexer.Expected("Priority, Weight, AbsTol or RelTol (constraints come after Subject To)");
        _lexer.Advance();
        _lexer.Advance();
        double value = _expressions.ReadLimit("a number");
        if (isWeight)
            _draft.Weigh(objective, value);
        _draft.NoticeWeights();
    }

    private void ReadSection(LpHeader header)
    {
        int headerLine = _lines.Number;

        // Gurobi may give lazy constraints a level, which only an integer search uses.
        if (_lexer.Text.StartsWith("lazy", StringComparison.OrdinalIgnoreCase))
            _ = _lexer.Skip("1") || _lexer.Skip("2") || _lexer.Skip("3");
        _lexer.Advance();
        while (!_lexer.EndsSection)
        {
            if (header.Section == LpSection.Constraints)
                ReadConstraint();
            else if (header.Section == LpSection.Bounds)
                ReadBound();
            else if (header.Section == LpSection.Unsupported)
                throw new ProblemFileException($"This section holds {header.Holds}, and only linear problems are supported.", headerLine);
            else
                ReadInteger(isBinary: header.Section == LpSection.Binaries);
        }
    }

    private void ReadConstraint()
    {
        int row = _draft.AddRow(NewRowName());
        if (_lexer.Token == LpToken.Label)
            _lexer.Advance();
        var (constant, hasVariables) = _expressions.ReadSum(row);
        var relation = ReadRelation($"+, -, {Relations}");
        if (hasVariables)
        {
            ReadRightHandSide(row, relation, constant);
        }
        else
        {
            // The number comes first: "2 <= x + y", perhaps with a second limit after it.
            int line = _lines.Number;
            if (!_lexer.IsSign && _lexer.Token is not (LpToken.Number or LpToken.Name))
                throw _lexer.Expected("a number or a variable");
            var middle = _expressions.ReadSum(row, followsRelation: true);
            if (middle.HasVariables)
                Limit(row, Mirror(relation), constant, middle.Constant, line);
            else
                Limit(row, relation, middle.Constant, constant, line);
            if (middle.HasVariables && _lexer.IsRelation)
                ReadRightHandSide(row, ReadSecondRelation(relation), middle.Constant);
        }

        if (!_lexer.StartsLine && _lexer.Token != LpToken.Label)
            throw _lexer.Expected("the end of the line after the right-hand side, which is one number (variables go on the left)");
    }

    private ReadOnlySpan<char> NewRowName()
    {
        if (_lexer.Token != LpToken.Label)
            return [];
        if (_draft.RowNames.Find(_lexer.Text) < 0)
            return _lexer.Text;
        _draft.Notice("A constraint whose name is taken is kept, and is named by its position.");
        return [];
    }

    private void ReadRightHandSide(int row, LpToken relation, double constant)
    {
        double side = _expressions.PeekLimit("a number as the right-hand side (variables go on the left)");
        Limit(row, relation, side, constant, _lines.Number);
        _lexer.Advance();
    }

    /// <summary>Records that the row's terms plus <paramref name="constant"/> stand in <paramref name="relation"/> to <paramref name="side"/>.</summary>
    private void Limit(int row, LpToken relation, double side, double constant, int line)
    {
        double limit = Numbers.AsLimit(constant == 0 ? side : side - constant);
        bool isLower = relation != LpToken.AtMost, isUpper = relation != LpToken.AtLeast;
        if (!double.IsFinite(constant) || double.IsNaN(limit) || (isLower && double.IsPositiveInfinity(limit)) || (isUpper && double.IsNegativeInfinity(limit)))
            throw new ProblemFileException("The constraint has an infinite term, or an infinite limit (1e30 or more) that no sum can meet.", line);
        if (isLower)
            _draft.Rows[row].Lower = limit;
        if (isUpper)
            _draft.Rows[row].Upper = limit;
    }

    private void ReadBound()
    {
        (LpToken Relation, double Limit)? before = null;
        if (_lexer.Token != LpToken.Name || _lexer.IsInfinity)
        {
            double limit = _expressions.ReadLimit("a bound such as 0 <= x <= 8");
            before = (ReadRelation($"{Relations} (a bound has no coefficient)"), limit);
        }

        int column = ReadDeclaredColumn();
        if (before is { } first)
            Bound(column, Mirror(first.Relation), first.Limit);
        _lexer.Advance();
        if (before is null && _lexer.Token == LpToken.Name && _lexer.Text.Is("free"))
        {
            _draft.Columns[column] = new(double.NegativeInfinity, double.PositiveInfinity);
            _lexer.Advance();
        }
        else if (before is null || _lexer.IsRelation)
        {
            var relation = before is null ? ReadRelation($"free, {Relations}") : ReadSecondRelation(before.Value.Relation);
            Bound(column, relation, _expressions.PeekLimit("a number as the bound"));
            _lexer.Advance();
        }

        if (!_lexer.StartsLine)
            throw _lexer.Expected("the end of the line after a bound");
    }

    private void Bound(int column, LpToken relation, double limit)
    {
        if (relation != LpToken.AtMost)
            _draft.Columns[column].Lower = _draft.AsLower(limit);
        if (relation != LpToken.AtLeast)
            _draft.Columns[column].Upper = _draft.AsUpper(limit);
    }

    private void ReadInteger(bool isBinary)
    {
        int column = ReadDeclaredColumn();
        _draft.MarkInteger(column);
        if (isBinary)
            _binaries.Add(column);
        _lexer.Advance();
    }

    private int ReadDeclaredColumn()
    {
        if (_lexer.Token != LpToken.Name)
            throw _lexer.Expected("a variable");
        var name = _lexer.Text;
        if (name[^1] is ',' or ';' && _draft.ColumnNames.Find(name) < 0 && _draft.ColumnNames.Find(name[..^1]) >= 0)
            throw _lines.Refuse($"{Wording.Quote(name)} ends in punctuation, which would make it a new variable. Part names with blanks.");
        int known = _draft.Columns.Count, column = _expressions.Column();
        if (column == known)
            _draft.NoticeUnused(name);
        return column;
    }

    private LpToken ReadRelation(string expected)
    {
        var relation = _lexer.IsRelation ? _lexer.Token : throw _lexer.Expected(expected);
        _lexer.Advance();
        return relation;
    }

    private LpToken ReadSecondRelation(LpToken first) =>
        _lexer.Token == first && first != LpToken.Equal ? ReadRelation(Relations) : throw _lines.Refuse("A range needs <= on both sides, or >= on both.");

    private static LpToken Mirror(LpToken relation) => relation switch
    {
        LpToken.AtMost => LpToken.AtLeast,
        LpToken.AtLeast => LpToken.AtMost,
        _ => relation,
    };

    private void ReadPastEnd()
    {
        bool more = !_lexer.Rest.IsEmpty;
        while (_lines.MoveNext())
        {
            var text = _lines.Current.TrimStart();
            if (LpHeader.Match(text, out int length) is { Section: not LpSection.End })
                throw _lines.Refuse($"The file goes on after End with {Wording.Quote(text[..length])}.");
            more |= text[0] != '\\';
        }

        if (more)
            _draft.Notice("The text after End is ignored.");
    }

    private void BoundBinaries()
    {
        foreach (int column in _binaries)
        {
            var (lower, upper) = _draft.Columns[column];
            _draft.Columns[column] = new(lower > 0 ? lower : 0, upper < 1 ? upper : 1);
        }
    }
}
