using System.Globalization;
using System.Runtime.CompilerServices;
using EffOpt.CompilerServices;
using EffOpt.Modeling.Logic;
using Relation = EffOpt.Modeling.LinearTape.Relation;

namespace EffOpt.Modeling;

/// <summary>Gives columns to the conditions, kinks and choices on the tape, so that they can stand in sums.</summary>
internal sealed class Reifier
{
    private readonly ModelBuilder _builder;
    private readonly LinearTape _tape;
    private readonly Pieces _pieces;
    private readonly List<(int Column, double Value)> _terms = [];
    private readonly Dictionary<(int Clause, bool IsNegated), Literal> _literals = [];
    private readonly Dictionary<int, (Literal Condition, double WhenTrue)> _choices = [];

    public Reifier(ModelBuilder builder)
    {
        _builder = builder;
        _tape = builder.Tape;
        var (lower, upper) = builder.Map.Bounds();
        Definitions = new Definitions(lower, upper, builder.Map.WholeColumns());
        Propositions = new Propositions(Definitions);
        _pieces = new Pieces(Definitions, Propositions);
        Begin(builder.Rows.Member);
    }

    public Definitions Definitions { get; }

    public Propositions Propositions { get; }

    /// <summary>Starts a member, whose tape is empty.</summary>
    public void Begin(int place)
    {
        Definitions.Place = place;
        _literals.Clear();
        _choices.Clear();
    }

    public Affine FormOf(double expression)
    {
        _builder.Limit.Tick();
        _terms.Clear();
        var sink = new ListedTerms(_terms);
        Affine form = Affine.Sum(_terms, _tape.Expand(expression, ref sink, skipsCancelled: true));
        if (Array.FindIndex(form.Values, value => !double.IsFinite(value)) is >= 0 and int fault)
            throw _builder.Rows.RefuseCoefficient(form.Columns[fault], form.Values[fault]);
        return double.IsNaN(form.Constant) ? throw _builder.Rows.Refuse("compares or chooses NaN.") : form;
    }

    public Literal LiteralOf(Condition condition) =>
        condition.IsTrue ? Literal.True : condition.IsFalse ? Literal.False : LiteralOf(condition.Clause, isNegated: false);

    public Literal LiteralOf(int clause, bool isNegated)
    {
        clause = _tape.WithoutNegations(clause, ref isNegated);
        if (clause < 0)
        {
            Interval range = Definitions.Ranges[~clause];
            return range.Min == range.Max ? Literal.Of(range.Min == 1 != isNegated) : new(~clause, isNegated);
        }
        if (!_literals.TryGetValue((clause, isNegated), out Literal literal))
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            _literals[(clause, isNegated)] = literal = Reify(clause, isNegated);
        }
        return literal;
    }

    public double Max(IEnumerable<double> arms) => SymbolOf(_pieces.Max(arms.Select(FormOf)));

    /// <summary>A number that an expression is never below, whatever the plan. It may be −∞.</summary>
    public double Least(double expression) => Definitions.Ranges.Of(FormOf(expression)).Min;

    /// <summary>Each value that a whole expression may take.</summary>
    public IEnumerable<double> ValuesOf(double expression)
    {
        const int MostValues = 1000;
        Affine form = FormOf(expression);
        Interval range = Definitions.Ranges.Of(form);
        if (form.Columns.All(Definitions.IsWhole) && form.Values.Append(form.Constant).All(double.IsInteger)
            && range.Max - range.Min < MostValues)
            return Enumerable.Range(0, (int)(range.Max - range.Min) + 1).Select(step => range.Min + step);
        throw _builder.Rows.Refuse(
            string.Create(CultureInfo.InvariantCulture, $"tells apart the values of '{_builder.Rows.NameOf(form.Columns[0])}'. ")
                + string.Create(CultureInfo.InvariantCulture, $"Make those whole, with a Min and a Max less than {MostValues} apart."),
            blameData: false);
    }

    /// <summary>What an expression comes to where the variables have these values.</summary>
    public double Evaluate(double expression, double[] variables) => _tape.Evaluate(expression, Definitions.Evaluate(variables));

    public double Choose(Condition condition, double whenTrue, double whenFalse)
    {
        Literal literal = LiteralOf(condition);
        if (literal.IsConstant)
            return literal.IsNegated ? whenFalse : whenTrue;

        // An 'else' assigns over what its 'if' left.
        if (Symbol.IsNode(whenFalse) && _choices.TryGetValue(Symbol.Index(whenFalse), out var earlier) && earlier.Condition == !literal)
            whenFalse = earlier.WhenTrue;

        Affine change = FormOf(_tape.Combine(whenTrue, -1, whenFalse));
        if (!(Math.Abs(change.Constant) < Problems.HugeLimits.Infinite))
        {
            throw _builder.Rows.Refuse(
                string.Create(CultureInfo.InvariantCulture, $"chooses between numbers that differ by {change.Constant}. ")
                + "Choose between conditions instead, as in 'open || x <= 0' for 'x <= (open ? infinity : 0)'.");
        }
        double chosen = SymbolOf(change.IsConstant ? change.Constant * literal.Indicator : _pieces.Product(literal, change), whenFalse);
        if (Symbol.IsNode(chosen) && BitConverter.DoubleToInt64Bits(chosen) != BitConverter.DoubleToInt64Bits(whenFalse))
            _choices[Symbol.Index(chosen)] = (literal, whenTrue);
        return chosen;
    }

    private double SymbolOf(Affine form, double rest = 0)
    {
        double symbol = form.Constant == 0 ? rest : _tape.Combine(rest, 1, form.Constant);
        for (int term = 0; term < form.Count; term++)
            symbol = _tape.Combine(symbol, form.Values[term], Symbol.ForColumn(form.Columns[term]));
        return symbol;
    }

    private Literal Reify(int index, bool isNegated)
    {
        var (relation, difference, first, second) = _tape.ClauseAt(index);
        if (relation == Relation.Same)
        {
            // As two clauses whichever way round it is wanted, since those need no further column.
            return Propositions.All([
                Propositions.Any([LiteralOf(first, true), LiteralOf(second, isNegated)]),
                Propositions.Any([LiteralOf(first, false), LiteralOf(second, !isNegated)])]);
        }
        if (relation is Relation.Both or Relation.Either)
        {
            List<Literal> operands = Operands(index, isNegated);
            return relation == Relation.Both != isNegated ? Propositions.All(operands) : Propositions.Any(operands);
        }

        Affine form = FormOf(difference);
        Literal holds = relation switch
        {
            Relation.AtMost => Propositions.AtMostZero(form),
            Relation.AtLeast => Propositions.AtMostZero(-form),
            _ => Propositions.IsZero(form),
        };
        return isNegated ? !holds : holds;
    }

    // A whole run of 'and' or of 'or', which may be longer than the stack is deep.
    private List<Literal> Operands(int run, bool isNegated)
    {
        bool isAll = _tape.ClauseAt(run).Relation == Relation.Both != isNegated;
        List<Literal> operands = [];
        HashSet<(int, bool)> seen = [];
        for (var open = new Stack<(int Clause, bool IsNegated)>([(run, isNegated)]); open.TryPop(out var next);)
        {
            next.Clause = _tape.WithoutNegations(next.Clause, ref next.IsNegated);
            if (!seen.Add(next))
                continue;
            if (next.Clause >= 0 && !_literals.ContainsKey(next)
                && _tape.ClauseAt(next.Clause) is { Relation: Relation.Both or Relation.Either } link
                && (link.Relation == Relation.Both != next.IsNegated) == isAll)
            {
                open.Push((link.Second, next.IsNegated));
                open.Push((link.First, next.IsNegated));
            }
            else
            {
                operands.Add(LiteralOf(next.Clause, next.IsNegated));
            }
        }
        return operands;
    }

    private readonly struct ListedTerms(List<(int, double)> terms) : ITermSink
    {
        public void Add(int column, double coefficient) => terms.Add((column, coefficient));
    }
}
