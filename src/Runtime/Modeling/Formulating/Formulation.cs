using EffOpt.Modeling.Logic;
using EffOpt.Problems;

namespace EffOpt.Modeling.Formulating;

/// <summary>Turns a model with defined columns into a linear or an integer program.</summary>
/// <remarks>
/// A helper column need not equal what it stands for. Where every row and objective would have it smaller, it is enough that it
/// is at least that, and the other way round. So each use demands only the side that it needs, as in Plaisted and Greenbaum's
/// encoding. That is what lets a convex kink stay continuous, and a fee on <c>x &gt; 0</c> do without a strict row.
/// </remarks>
internal sealed class Formulation
{
    private static readonly Affine Always = Affine.Of(1);

    private readonly LinearProgram _stated;
    private readonly Definitions _definitions;
    private readonly Ranges _declared;
    private readonly double _margin;
    private readonly Action _tick;
    private readonly HashSet<(int Column, bool IsAbove)> _demanded = [];
    private readonly Queue<(int Column, bool IsAbove)> _sides = new();
    private readonly Stack<(Affine Guard, Literal Condition)> _implications = new();
    private readonly HashSet<Literal> _expanded = [];

    /// <param name="stated">The model as its class states it.</param>
    /// <param name="definitions">What its defined columns stand for.</param>
    /// <param name="margin">How far a strict comparison of continuous sums keeps from its limit.</param>
    /// <param name="tick">Is called now and then, and may stop the work.</param>
    public Formulation(LinearProgram stated, Definitions definitions, double margin, Action tick)
    {
        _stated = stated;
        _definitions = definitions;
        _declared = definitions.RangesWithin(stated.ColumnLower, stated.ColumnUpper);
        _margin = margin;
        _tick = tick;
        Draft = new Draft(stated, definitions);
    }

    public Draft Draft { get; }

    /// <summary>The first bound that a choice needed and did not have. The program then leaves that choice out.</summary>
    public (int Place, int Column, bool IsUpper)? MissingBound { get; private set; }

    /// <summary>The strict comparisons of continuous sums that the program lets reach their limits, each with its member.</summary>
    public Dictionary<int, int> OpenLimits { get; } = [];

    // A model whose kinks are all convex never asks.
    private DerivedBounds Derived => field ??= new DerivedBounds(_stated, _definitions, _declared, _tick);

    private ValueSelectors Selectors => field ??= new ValueSelectors(_definitions, Derived.Ranges, Draft);

    public static Affine SumOf(LinearProgram program, int row) =>
        Affine.Sum([.. program.ColumnsOf(row).ToArray().Zip(program.ValuesOf(row).ToArray())], 0);

    /// <summary>The condition that a row requires, if it says no more than that one holds.</summary>
    public static Literal? RequirementOf(LinearProgram program, Definitions definitions, int row) =>
        program.ColumnsOf(row) is [var column] && definitions[column] is Comparison or Conjunction && program.ValuesOf(row)[0] is var sign
        && Math.Abs(sign) == 1 && program.RowLower[row] == Math.Max(0, sign) && double.IsInfinity(program.RowUpper[row])
            ? new(column, IsNegated: sign < 0)
            : null;

    /// <param name="placeOfRow">The member that each row comes from.</param>
    /// <param name="objectivePlaces">Each objective's member.</param>
    public LinearProgram Run(Func<int, int> placeOfRow, IReadOnlyList<int> objectivePlaces)
    {
        for (int row = 0; row < _stated.Rows; row++)
        {
            Draft.Place = placeOfRow(row);
            Restate(row);
            Drain();
        }

        List<Affine> objectives = [];
        foreach (LinearObjective objective in _stated.Objectives.AsSpan(0, _stated.ObjectiveCount))
        {
            Draft.Place = objectivePlaces[objectives.Count];
            List<(int, double Cost)> terms = [.. objective.Coefficients.Select((cost, column) => (column, cost))];
            terms.RemoveAll(term => term.Cost == 0);
            objectives.Add(Estimate(Affine.Sum(terms, objective.Constant), isAbove: objective.Sense == Sense.Minimize));
            Drain();
        }
        return Draft.Finish(objectives);
    }

    private void Restate(int row)
    {
        if (RequirementOf(_stated, _definitions, row) is { } condition)
        {
            Draft.Slot = row;
            _implications.Push((Always, condition));
            while (_implications.TryPop(out var next))
                Imply(next.Guard, next.Condition);
            Draft.Slot = -1;
            return;
        }

        Affine stated = SumOf(_stated, row), sum = stated.IsConstant ? stated : Affine.Of(0);
        var limits = new Interval(_stated.RowLower[row], _stated.RowUpper[row]);
        if (limits.Max < HugeLimits.Infinite)
            sum = Estimate(stated, isAbove: true);
        if (limits.Min > -HugeLimits.Infinite)
            sum = Estimate(stated, isAbove: false);
        Draft.Slot = row;
        Draft.Add(stated.IsConstant || stated.Columns[^1] < _definitions.Variables ? stated : sum, limits);
    }

    private void Drain()
    {
        while (true)
        {
            _tick();
            if (_implications.TryPop(out var implication))
                Imply(implication.Guard, implication.Condition);
            else if (_sides.TryDequeue(out var side))
                Define(side.Column, side.IsAbove);
            else
                return;
        }
    }

    // A sum of the program's columns that is never below the form, or never above it, and that can always equal it.
    private Affine Estimate(Affine form, bool isAbove)
    {
        List<Affine> changes = [form];
        for (int term = form.Count - 1; term >= 0 && _definitions[form.Columns[term]] is { } definition; term--)
        {
            int column = form.Columns[term];
            if (definition is Comparison test && Selectors.Indicator(test) is { } exact)
            {
                changes.Add(form.Values[term] * (exact - Affine.OfColumn(column)));
                continue;
            }
            Draft.Use(column, definition is Maximum or Product ? Interval.Everything : Interval.Binary, _definitions.IsWhole(column));
            if (_demanded.Add((column, isAbove == form.Values[term] > 0)))
                _sides.Enqueue((column, isAbove == form.Values[term] > 0));
        }
        return changes.Count == 1 ? form : Affine.Sum(changes);
    }

    // Writes the rows that keep a helper column at or above what it stands for, or at or below it.
    private void Define(int column, bool isAbove)
    {
        Affine helper = Affine.OfColumn(column);
        switch (_definitions[column])
        {
            case Maximum maximum when isAbove:
                foreach (Affine arm in maximum.Arms.Where(arm => !arm.IsConstant))
                    Draft.AtMostZero(Estimate(arm, isAbove: true) - helper);
                Draft.Use(column, new(LeastOf(column, maximum), double.PositiveInfinity), _definitions.IsWhole(column));
                break;
            case Maximum maximum:
                ChooseArm(column, maximum.Arms);
                break;
            case Product product:
                Switch(isAbove ? helper : -helper, product.Condition, isAbove ? product.Factor : -product.Factor);
                break;
            default:
                Expand(isAbove ? 1 - helper : helper, new(column, IsNegated: isAbove));
                break;
        }
    }

    // A bound that stands for a variable's own would take that bound's price.
    private double LeastOf(int column, Maximum maximum) => _definitions.IsWhole(column)
        ? _declared[column].Min
        : maximum.Arms.Where(arm => arm.IsConstant).Select(arm => arm.Constant).DefaultIfEmpty(double.NegativeInfinity).Max();

    // helper ≤ the greatest arm: it is at most the one that is chosen.
    private void ChooseArm(int column, Affine[] arms)
    {
        Affine[] chosen = [.. arms.Skip(arms.Length == 2 ? 1 : 0).Select(_ => Draft.AddSelector())];
        if (arms.Length == 2)
            chosen = [1 - chosen[0], chosen[0]];
        else
            Draft.Add(Affine.Sum(chosen), new(1, 1));

        for (int index = 0; index < arms.Length; index++)
        {
            Affine excess = Affine.OfColumn(column) - arms[index];
            double reach = Derived.Of(excess).Max;
            if (arms.Length == 2)
                reach = Math.Min(reach, Derived.Of(arms[1 - index] - arms[index]).Max);
            if (double.IsFinite(reach) || HasBound(excess, out reach))
                Draft.AtMostZero(
                    Affine.OfColumn(column) - Estimate(arms[index], isAbove: false) - (Math.Max(0, reach) * (1 - chosen[index])));
        }
        Draft.Use(column, Derived.Ranges[column], _definitions.IsWhole(column));
    }

    // helper ≥ (condition ? factor : 0), by McCormick's two rows. Where the factor has one sign, one side of the condition will do.
    private void Switch(Affine helper, Literal condition, Affine factor)
    {
        if (!HasBound(factor, out double most) || !HasBound(-factor, out double fall))
            return;
        Interval sign = _declared.Of(factor);
        Affine on = Estimate(condition.Indicator, isAbove: sign.Min >= 0);
        if (sign.Min < 0 && sign.Max > 0)
            Estimate(condition.Indicator, isAbove: true);
        Draft.AtMostZero(Estimate(factor, isAbove: true) - (most * (1 - on)) - helper);
        Draft.AtMostZero((-fall * on) - helper);
        Draft.Use(helper.Columns[0], Derived.Ranges[helper.Columns[0]], _definitions.IsWhole(helper.Columns[0]));
    }

    // Where the guard is 1 the condition holds. A guard is whole and at most 1, and may be negative.
    private void Imply(Affine guard, Literal condition)
    {
        bool isShared = _definitions[condition.Column] is Conjunction { Operands: var operands }
            && operands.Any(operand => _definitions[operand.Column] is Conjunction) && !_expanded.Add(condition);
        if (IsPlain(condition) || isShared)
            Draft.AtMostZero(guard - Estimate(condition.Indicator, isAbove: false));
        else
            Expand(guard, condition);
    }

    private bool IsPlain(Literal condition) => _definitions[condition.Column] switch
    {
        Comparison test => Selectors.Indicator(test) is not null,
        var other => other is not Conjunction,
    };

    private void Expand(Affine guard, Literal condition)
    {
        switch (_definitions[condition.Column])
        {
            case Conjunction all when !condition.IsNegated:
                for (int index = all.Operands.Length - 1; index >= 0; index--)
                    _implications.Push((guard, all.Operands[index]));
                break;
            case Conjunction all:
                // One alternative holds where none of the others does, and so needs no column.
                Literal last = all.Operands.MaxBy(operand => (!IsPlain(operand), !Draft.Has(operand.Column), operand.Column));
                Affine others = Affine.Sum(all.Operands.Where(operand => operand != last).Select(operand => (!operand).Indicator));
                _implications.Push((guard - Estimate(others, isAbove: false), !last));
                break;
            case Comparison test when !condition.IsNegated:
                Confine(guard, test.Sum, test.Limits);
                break;
            case Comparison { IsEquality: true } test:
                Separate(guard, test);
                break;
            case Comparison { IsWhole: true } test:
                Confine(guard, test.Sum, test.Side(holds: false)!.Value);
                break;
            case Comparison test:
                if (!Derived.Of(test.Sum).Misses(new(test.Limit, test.Limit)))
                    OpenLimits.TryAdd(condition.Column, Draft.Place);
                double gap = _margin * (1 + (1e-3 * Math.Abs(test.Limit)));
                AtMostZeroIf(guard, (double.IsFinite(test.Limits.Max) ? test.Limit - test.Sum : test.Sum - test.Limit) + gap);
                break;
        }
    }

    private void Separate(Affine guard, Comparison equality)
    {
        if (Selectors.Coincidences(equality) is { } coincidences)
        {
            foreach (Affine both in coincidences)
                Draft.AtMostZero(both + guard - 2);
            return;
        }
        Affine isBelow = Draft.AddSelector();
        AtMostZeroIf(isBelow, equality.Sum - (equality.Limit - 1));
        AtMostZeroIf(guard - isBelow, equality.Limit + 1 - equality.Sum);
    }

    private void Confine(Affine guard, Affine sum, Interval limits)
    {
        if (double.IsFinite(limits.Max))
            AtMostZeroIf(guard, sum - limits.Max);
        if (double.IsFinite(limits.Min))
            AtMostZeroIf(guard, limits.Min - sum);
    }

    private void AtMostZeroIf(Affine guard, Affine form)
    {
        if (_declared.Of(form).Max <= 0)
            return;
        double reach = 0;
        if (guard.Equals(Always) || HasBound(form, out reach))
            Draft.AtMostZero(Estimate(form, isAbove: true) - (Math.Max(0, reach) * (1 - guard)));
    }

    private bool HasBound(Affine form, out double most)
    {
        most = Derived.Of(form).Max;
        if (double.IsFinite(most))
            return true;
        var (column, isUpper) = Derived.Blame(form);
        MissingBound ??= (Draft.Place, column, isUpper);
        return false;
    }
}
