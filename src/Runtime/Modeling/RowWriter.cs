using System.Globalization;
using EffOpt.CompilerServices;
using EffOpt.Modeling.Logic;
using EffOpt.Problems;
using Relation = EffOpt.Modeling.LinearTape.Relation;

namespace EffOpt.Modeling;

/// <summary>Turns the conditions and objectives on the tape into a program, and refuses numbers that it may not hold.</summary>
/// <remarks>The program is the model as it is stated: a kink or a choice is one column, which is yet to be given its rows.</remarks>
internal sealed class RowWriter : IDisposable
{
    private readonly ModelBuilder _builder;
    private readonly VariableMap _variables;
    private readonly LinearTape _tape;
    private readonly List<(int Place, long Rank, LinearObjective Numbers, string? Unit)> _objectives = [];
    private readonly Stack<(int Clause, bool IsNegated)> _clauses = new();
    private PooledList<SizedNames.RowName> _names = new();
    private PooledList<double> _lower = new(), _upper = new();
    private PooledList<int> _starts = new();
    private TermList _terms = new();
    private readonly ReadingLimit _limit;
    private int _element = -1, _firstRow;
    private string? _label;
    private double[]? _spareCosts;
    private ulong _results;
    private bool _hasPreference, _isSkimming;

    public RowWriter(ModelBuilder builder)
    {
        _builder = builder;
        _variables = builder.Map;
        _tape = builder.Tape;
        _limit = builder.Limit;
        _starts.Add(0);
        Labels = _variables.HasKeys ? new FamilyLabels(_variables) : null;
    }

    /// <summary>The place of the object whose members are being read.</summary>
    public int Owner { get; set; }

    /// <summary>The place of the member being read.</summary>
    public int Member { get; private set; }

    /// <summary>The rows that the member has given.</summary>
    public Range MemberRows => _firstRow.._names.Count;

    /// <summary>The member's numbers, if it is an objective.</summary>
    public LinearObjective? MemberObjective { get; private set; }

    /// <summary>Whether one of the member's conditions is false whatever the plan.</summary>
    public bool MemberFails { get; private set; }

    /// <summary>Whether the member is a family that was filtered on variables, and so has fewer conditions in C# than here.</summary>
    public bool MemberIsFiltered { get; private set; }

    /// <summary>How many conditions the member has given, and at least one.</summary>
    public int MemberSize => Math.Max(1, _element);

    /// <summary>Null unless some objects have keys.</summary>
    public FamilyLabels? Labels { get; }

    private ModelShape Shape => _variables.Shape;

    private int Columns => _builder.UsedLogic?.Definitions.Columns ?? Shape.Columns;

    public void Begin(string member) => Start(Shape.Places.Member(Owner, member));

    /// <summary>Forgets all that was written, in order to read a member once more.</summary>
    /// <param name="member">Its place.</param>
    /// <param name="skims">Whether only its <see cref="Digest"/> is wanted, so that no rows need be written.</param>
    public void BeginAgain(int member, bool skims)
    {
        _isSkimming = skims;
        _names.Count = _lower.Count = _upper.Count = _starts.Count = 0;
        _clauses.Clear();
        _starts.Add(0);
        _terms.Count = 0;
        if (_objectives.Count > 0)
            Array.Clear(_spareCosts = _objectives[0].Numbers.Coefficients);
        _objectives.Clear();
        Start(member);
    }

    /// <summary>A hash code of the member's steps. The same steps give the same rows, though other steps may too.</summary>
    public ulong Digest() => Fingerprint.Chain(_tape.Digest(), _results);

    /// <summary>A hash code for each of the member's conditions, or for its objective. One that always holds has zero.</summary>
    public ulong[] Fingerprints()
    {
        if (MemberObjective is { } objective)
            return [Fingerprint.Of(objective.Coefficients, objective.Constant)];
        var prints = new ulong[MemberSize];
        for (int row = _firstRow; row < _names.Count; row++)
        {
            Range entries = _starts[row].._starts[row + 1];
            prints[Math.Max(0, _names[row].Element)] +=
                Fingerprint.Of(_terms.Columns.Items[entries], _terms.Values.Items[entries], _lower[row], _upper[row]);
        }

        return prints;
    }

    /// <summary>Like <see cref="Fingerprints"/>, but in order of size.</summary>
    public double[] WeightedSums()
    {
        if (MemberObjective is { } objective)
            return [objective.Constant + objective.Coefficients.Select((cost, column) => Fingerprint.Weighted(column, cost)).Sum()];
        var sums = new double[MemberSize];
        for (int row = _firstRow; row < _names.Count; row++)
        {
            ref double sum = ref sums[Math.Max(0, _names[row].Element)];
            sum += Fingerprint.Weighted(-2, _lower[row]) + Fingerprint.Weighted(-3, _upper[row]);
            for (int entry = _starts[row]; entry < _starts[row + 1]; entry++)
                sum += Fingerprint.Weighted(_terms.Columns[entry], _terms.Values[entry]);
        }

        return sums;
    }

    public void AddFamily<T>(IEnumerable<T>? family, Func<T, (object? Name, Condition Condition)> open, bool isNamed)
    {
        if (family is null)
            throw Refuse("is null.");
        _element = 0;
        MemberIsFiltered = family is ISelection;
        Func<object, string?>? keyOf = isNamed ? _variables.KeysFrom(Owner) : null;
        void AddItem(Condition guard, T item)
        {
            var (name, condition) = open(item);
            _label = isNamed ? Subscripts.Label(KeyText.Of(name, exact: false, keyOf), _element) : Labels?.Of(condition, Owner);
            Add(!guard | condition);
            _element++;
            _label = null;
        }

        if (MemberIsFiltered)
        {
            foreach (var (guard, item) in Selection<T>.ItemsOf(family))
                AddItem(guard, item);
        }
        else
        {
            foreach (T item in family)
                AddItem(true, item);
        }

        // Beside keys, which may be numbers, a bare position would pass for one.
        for (int row = _firstRow; Labels is { HasAny: true } && row < _names.Count; row++)
            _names[row] = _names[row] with { Label = _names[row].Label ?? Subscripts.Label(null, _names[row].Element) };
    }

    public void Add(Condition condition)
    {
        _limit.Check();
        if (condition.IsNullComparison)
        {
            throw Refuse(
                "compares with null, which no plan can meet. For no limit, test for null first or use infinity.", blameNulls: true);
        }

        _results = Fingerprint.Chain(_results, (ulong)(condition.IsTrue ? -1 : condition.IsFalse ? -2 : condition.Clause));
        if (_isSkimming)
            return;
        int first = _names.Count;
        MemberFails |= condition.IsFalse;
        if (condition.IsFalse)
            EndRow(first, lower: 1, upper: 1);
        else if (!condition.IsTrue)
            _clauses.Push((condition.Clause, false));
        while (_clauses.TryPop(out var next))
            Split(first, next.Clause, next.IsNegated);
        if (_names.Count == first + 1)
            _names[first] = _names[first] with { Piece = -1 };
    }

    public void AddObjective(Sense sense, double expression, ObjectiveRole role, int order, double relativeTolerance, string? unit)
    {
        _results = BitConverter.DoubleToUInt64Bits(expression);
        if (_isSkimming)
            return;
        double[] coefficients = _spareCosts?.Length == Columns ? _spareCosts : new double[Columns];
        _spareCosts = null;
        var terms = new DenseTerms(coefficients);
        double constant = _tape.Expand(expression, ref terms);
        for (int column = 0; column < coefficients.Length; column++)
        {
            if (!double.IsFinite(coefficients[column]))
                throw RefuseCoefficient(column, coefficients[column]);
        }

        if (!double.IsFinite(constant))
            throw Refuse(string.Create(CultureInfo.InvariantCulture, $"has the constant term {constant}."));
        _hasPreference |= role == ObjectiveRole.Preference;
        long rank = role == ObjectiveRole.Preference ? long.MaxValue : order;
        MemberObjective = new LinearObjective(sense, coefficients, constant) { RelativeTolerance = relativeTolerance };
        _objectives.Insert(
            _objectives.FindLastIndex(earlier => earlier.Rank <= rank) + 1,
            (Member, rank, MemberObjective.Value, unit));
    }

    public (LinearProgram Program, SizedNames Names) Finish()
    {
        var program = new LinearProgram
        {
            Rows = _names.Count,
            Columns = Columns,
            RowStart = _starts.ToArray(),
            EntryColumn = _terms.Columns.ToArray(),
            EntryValue = _terms.Values.ToArray(),
            RowLower = _lower.ToArray(),
            RowUpper = _upper.ToArray(),
            CriterionCount = _objectives.Count - (_hasPreference ? 1 : 0),
            HasPreference = _hasPreference,
        };
        if (program.CriterionCount == 0)
            throw new NotSupportedException($"'{Shape.Title}' has no criterion.");
        if (program.CriterionCount > LinearProgram.MaxCriteria)
        {
            string extra = Shape.Places.Name(_objectives[LinearProgram.MaxCriteria].Place);
            throw new ModelDataException(extra, $"'{extra}' would be a thirteenth criterion. Make it a constraint, or add it to another.");
        }

        (program.ColumnLower, program.ColumnUpper) = _variables.Bounds();
        program.IntegerColumns = _variables.WholeColumns();
        for (int index = 0; index < _objectives.Count; index++)
            program.Objectives[index] = _objectives[index].Numbers;
        Definitions? definitions = _builder.UsedLogic?.Definitions;
        definitions?.Widen(program);
        int[] places = [.. _objectives.Select(objective => objective.Place)];
        string?[] units = [.. _objectives.Select(objective => objective.Unit)];
        return (program, new SizedNames(Shape, _names.ToArray(), places, units, definitions));
    }

    /// <summary>An exception that says this of the member being read.</summary>
    public ModelDataException Refuse(string fault, Exception? cause = null, bool blameData = true, bool blameNulls = false)
    {
        string member = new SizedNames.RowName(Member, _element, -1, _label).Text(Shape.Places);
        string suspects = blameData ? _variables.Data.Suspects(Shape.Places, Owner, nulls: blameNulls || cause is not null) : "";
        return new ModelDataException(member, $"'{member}' {fault}{suspects}", cause);
    }

    public ModelDataException RefuseCoefficient(int column, double coefficient) =>
        Refuse(string.Create(CultureInfo.InvariantCulture, $"gives '{NameOf(column)}' the coefficient {coefficient}."));

    /// <summary>The name of a variable, or of the first one that a kink or a choice depends on.</summary>
    public string NameOf(int column) => Shape.ColumnName(_builder.UsedLogic?.Definitions.FirstVariable(column) ?? column);

    public void Dispose()
    {
        _names.Release();
        _lower.Release();
        _upper.Release();
        _starts.Release();
        _terms.Release();
    }

    private void Start(int member)
    {
        _limit.Check();
        _tape.Clear();
        Labels?.Clear();
        _builder.UsedLogic?.Begin(member);
        Member = member;
        MemberObjective = null;
        MemberFails = MemberIsFiltered = false;
        _results = 0;
        _element = -1;
        _label = null;
        _firstRow = _names.Count;
    }

    // What must simply hold is split into rows. Only what offers a choice becomes a column, which one row then requires.
    private void Split(int first, int index, bool isNegated)
    {
        index = _tape.WithoutNegations(index, ref isNegated);
        LinearTape.Clause clause = index >= 0 ? _tape.ClauseAt(index) : new(Relation.Not, 0);
        if (clause.Relation == (isNegated ? Relation.Either : Relation.Both))
        {
            _clauses.Push((clause.Second, isNegated));
            _clauses.Push((clause.First, isNegated));
        }
        else if (!isNegated && clause.Relation is Relation.AtMost or Relation.AtLeast or Relation.Equal)
        {
            AddRow(first, clause.Relation, 0 - _tape.Expand(clause.Difference, ref _terms));
        }
        else if (!(clause.Relation is Relation.AtMost or Relation.AtLeast && TryAddStrictRow(first, clause)))
        {
            Literal required = _builder.Logic.LiteralOf(index, isNegated);
            MemberFails |= required == Literal.False;
            if (required != Literal.True)
                AddRow(first, Relation.AtLeast, required.Indicator, 1 - required.Indicator.Constant);
        }
    }

    // The opposite of a comparison, where the sum moves in steps: the limit is then one step further in.
    private bool TryAddStrictRow(int first, LinearTape.Clause opposite)
    {
        Affine form = _builder.Logic.FormOf(opposite.Difference);
        if (!double.IsFinite(form.Constant) || _builder.Logic.Propositions.InWholeSteps(form) is not var (_, steps, scale))
            return false;
        bool isAbove = opposite.Relation == Relation.AtMost;
        double limit = (isAbove == scale > 0 ? Math.Floor(steps) + 1 : Math.Ceiling(steps) - 1) / scale;
        AddRow(first, isAbove ? Relation.AtLeast : Relation.AtMost, form, limit + 0.0);
        return true;
    }

    private void AddRow(int first, Relation relation, Affine terms, double limit)
    {
        for (int term = terms.Count - 1; term >= 0; term--)
            _terms.Add(terms.Columns[term], terms.Values[term]);
        AddRow(first, relation, limit);
    }

    private void AddRow(int first, Relation relation, double limit)
    {
        if (_terms.EndRow(_starts[^1], Columns) is >= 0 and int fault)
            throw RefuseCoefficient(_terms.Columns[fault], _terms.Values[fault]);
        double lower = relation == Relation.AtMost ? double.NegativeInfinity : limit;
        double upper = relation == Relation.AtLeast ? double.PositiveInfinity : limit;
        if (!(lower < double.PositiveInfinity && upper > double.NegativeInfinity))
        {
            string row = _names.Count > first ? string.Create(CultureInfo.InvariantCulture, $" in its row [{_names.Count - first}]") : "";
            throw Refuse(string.Create(CultureInfo.InvariantCulture, $"has the limit {limit}{row}, which no plan can meet."));
        }

        if (_names.Count > first && ClosesRange(lower, upper))
        {
            (_lower[^1], _upper[^1]) = (Math.Max(_lower[^1], lower), Math.Min(_upper[^1], upper));
            _terms.Count = _starts[^1];
        }
        else
        {
            EndRow(first, lower, upper);
        }
    }

    // Two limits on one sum are one row, with one name and one shadow price.
    private bool ClosesRange(double lower, double upper)
    {
        Range last = _starts[^2].._starts[^1], open = _starts[^1]..;
        bool opposite = (double.IsInfinity(_lower[^1]) && double.IsInfinity(upper))
            || (double.IsInfinity(_upper[^1]) && double.IsInfinity(lower));
        return opposite && _terms.Count > _starts[^1]
            && _terms.Columns.Items[last].SequenceEqual(_terms.Columns.Items[open])
            && _terms.Values.Items[last].SequenceEqual(_terms.Values.Items[open]);
    }

    private void EndRow(int first, double lower, double upper)
    {
        _names.Add(new SizedNames.RowName(Member, _element, _names.Count - first, _label));
        _lower.Add(lower);
        _upper.Add(upper);
        _starts.Add(_terms.Count);
    }
}
