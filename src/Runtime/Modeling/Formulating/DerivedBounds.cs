using EffOpt.Modeling.Logic;
using EffOpt.Problems;

namespace EffOpt.Modeling.Formulating;

/// <summary>Bound propagation: ranges that every plan keeps, from the variables' bounds, the rows and the definitions.</summary>
/// <remarks>They give the multipliers of choices. No row is ever dropped for them, since they may rest on that very row.</remarks>
internal sealed class DerivedBounds
{
    // Rounds go forwards and backwards in turn, so a chain of periods takes two. More only creep towards a limit.
    private const int MostRounds = 12, DeepestChoice = 4;
    private const double Progress = 1e-7;

    private readonly Definitions _definitions;
    private readonly Action _tick;
    private readonly List<(Affine Sum, Interval Limits)> _rows = [];
    private readonly ILookup<(int First, int Count), (Affine Sum, Interval Limits)> _rowsByShape;
    private bool _hasChanged = true;

    /// <param name="program">The rows, over variables and defined columns.</param>
    /// <param name="definitions">What those columns stand for.</param>
    /// <param name="declared">What follows from the variables' bounds alone.</param>
    /// <param name="tick">Is called now and then, and may stop the work.</param>
    public DerivedBounds(LinearProgram program, Definitions definitions, Ranges declared, Action tick)
    {
        _definitions = definitions;
        _tick = tick;
        Ranges = declared.Clone();
        for (int row = 0; row < program.Rows; row++)
        {
            Interval limits = Interval.OfBounds(program.RowLower[row], program.RowUpper[row]);
            if (limits != Interval.Everything && !program.ColumnsOf(row).IsEmpty)
                _rows.Add((Formulation.SumOf(program, row), limits));
        }
        _rowsByShape = _rows.Where(row => row.Sum.Count > 1).ToLookup(row => (row.Sum.Columns[0], row.Sum.Count));
        for (int round = 0; _hasChanged && round < MostRounds; round++)
        {
            _hasChanged = false;
            Propagate();
            _rows.Reverse();
        }
    }

    public Ranges Ranges { get; }

    /// <summary>The range of a form, which a row over the same sum may narrow further than its terms' ranges do.</summary>
    public Interval Of(Affine form)
    {
        Interval range = Ranges.Of(form);
        foreach (var (sum, limits) in form.Count > 1 ? _rowsByShape[(form.Columns[0], form.Count)] : [])
        {
            if (form.RatioTo(sum) is { } ratio)
                range = range.Intersect(limits.Times(ratio).Plus(form.Constant));
        }
        return range;
    }

    /// <summary>A variable for want of whose bound a form has no upper bound.</summary>
    public (int Column, bool IsUpper) Blame(Affine form)
    {
        while (true)
        {
            int term = Enumerable.Range(0, form.Count).MaxBy(term => Ranges[form.Columns[term]].Times(form.Values[term]).Max);
            double sign = Math.Sign(form.Values[term]);
            Affine[]? inner = _definitions[form.Columns[term]] switch
            {
                Product product => [product.Factor],
                Maximum maximum => maximum.Arms,
                _ => null,
            };
            if (inner is null)
                return (form.Columns[term], sign > 0);
            form = inner.Where(arm => !arm.IsConstant).Select(arm => sign * arm).MaxBy(arm => Ranges.Of(arm).Max)!;
        }
    }

    private static Dictionary<int, Interval> Hull(IEnumerable<Dictionary<int, Interval>> cases) => cases.Aggregate((first, second) =>
        first.Where(bound => second.ContainsKey(bound.Key))
            .ToDictionary(bound => bound.Key, bound => bound.Value.Hull(second[bound.Key])));

    private void Propagate()
    {
        foreach (var (sum, limits) in _rows)
            Confine(sum, limits, Narrow);

        Dictionary<Literal, List<Literal>> consequences = [];
        for (int column = _definitions.Columns - 1; column >= _definitions.Variables; column--)
            PassDown(column, consequences);

        // What follows both from a condition and from its opposite holds anyway.
        foreach (var (premise, ifTrue) in consequences)
        {
            if (!premise.IsNegated && consequences.TryGetValue(!premise, out List<Literal>? ifFalse))
                NarrowAll(Hull([Implied(ifTrue, DeepestChoice), Implied(ifFalse, DeepestChoice)]));
        }
        for (int column = _definitions.Variables; column < _definitions.Columns; column++)
            Narrow(column, _definitions[column] is Product product ? Of(product.Factor).Hull(default) : Ranges.Of(_definitions[column]!));
    }

    private void PassDown(int column, Dictionary<Literal, List<Literal>> consequences)
    {
        Interval range = Ranges[column];
        switch (_definitions[column])
        {
            case Maximum maximum when double.IsFinite(range.Max):
                foreach (Affine arm in maximum.Arms)
                    Confine(arm, new(double.NegativeInfinity, range.Max), Narrow);
                break;
            case Conjunction conjunction when range.Min == 1:
                foreach (Literal operand in conjunction.Operands)
                    Confine(operand.Indicator, new(1, 1), Narrow);
                break;
            case Conjunction or Comparison when range.Min == range.Max:
                NarrowAll(Implied([new(column, IsNegated: range.Max == 0)], DeepestChoice));
                if (_definitions[column] is not Conjunction { Operands: [var first, var second] })
                    break;
                consequences.TryAdd(first, []);
                consequences.TryAdd(second, []);
                consequences[first].Add(!second);
                consequences[second].Add(!first);
                break;
        }
    }

    // The bounds that hold wherever all these conditions do.
    private Dictionary<int, Interval> Implied(IEnumerable<Literal> conditions, int depth)
    {
        Dictionary<int, Interval> bounds = [];
        void Note(int column, Interval range) => bounds[column] = range.Intersect(bounds.GetValueOrDefault(column, Interval.Everything));
        foreach (Literal condition in conditions)
        {
            if (_definitions[condition.Column] is Comparison comparison && comparison.Side(!condition.IsNegated) is { } side)
                Confine(comparison.Sum, side, Note);
            if (_definitions[condition.Column] is not Conjunction { Operands: var operands } || depth == 0)
                continue;
            Literal[] open = [.. operands.Where(operand => Ranges.Of(operand.Indicator).Min < 1)];
            Dictionary<int, Interval> inner = !condition.IsNegated ? Implied(operands, depth - 1)
                : open.Length > 0 ? Hull(open.Select(operand => Implied([!operand], depth - 1)))
                : [];
            foreach (var (column, range) in inner)
                Note(column, range);
        }
        return bounds;
    }

    private void Confine(Affine form, Interval limits, Action<int, Interval> narrow)
    {
        _tick();
        if (double.IsFinite(limits.Max))
            Cap(form, 1, limits.Max, narrow);
        if (double.IsFinite(limits.Min))
            Cap(form, -1, -limits.Min, narrow);
    }

    // For the row sign · form ≤ limit.
    private void Cap(Affine form, int sign, double limit, Action<int, Interval> narrow)
    {
        double Least(int term) => Ranges[form.Columns[term]].Times(sign * form.Values[term]).Min;
        double room = limit - (sign * form.Constant), size = Math.Abs(room);
        int open = 0;
        for (int term = 0; term < form.Count; term++)
        {
            double least = Least(term);
            open += double.IsFinite(least) ? 0 : 1;
            room -= double.IsFinite(least) ? least : 0;
            size += double.IsFinite(least) ? Math.Abs(least) : 0;
        }

        // Beside a huge bound the small terms are lost in rounding, and the result must still cut off no plan.
        room += size >= HugeLimits.Loose ? Affine.Rounding * size : 0;
        for (int term = 0; term < form.Count && open <= 1; term++)
        {
            double least = Least(term), coefficient = sign * form.Values[term];
            if (open == 1 && double.IsFinite(least))
                continue;
            double reach = (room + (open == 0 ? least : 0)) / coefficient;
            narrow(form.Columns[term], coefficient > 0 ? new(double.NegativeInfinity, reach) : new(reach, double.PositiveInfinity));
        }
    }

    private void NarrowAll(Dictionary<int, Interval> bounds)
    {
        foreach (var (column, range) in bounds)
            Narrow(column, range);
    }

    // Where the ranges contradict one another there is no plan, and the solver will say so whatever the multipliers are.
    private void Narrow(int column, Interval limits)
    {
        Interval before = Ranges[column], after = before.Intersect(_definitions.IsWhole(column) ? limits.Whole : limits);
        if (after.Min > after.Max)
            after = after.Min > before.Max ? new(before.Max, before.Max) : new(after.Min, after.Min);
        after = Interval.OfBounds(after.Min, after.Max);
        _hasChanged |= after.Min - before.Min > Progress * (1 + Math.Abs(after.Min))
            || before.Max - after.Max > Progress * (1 + Math.Abs(after.Max));
        Ranges[column] = after;
    }
}
