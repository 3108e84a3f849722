namespace EffOpt.Modeling.Logic;

/// <summary>Puts conditions into a normal form, so that those which mean the same share a column and plain ones need none.</summary>
internal sealed class Propositions(Definitions definitions)
{
    // Operands are compared in pairs, and merged into longer lists, only up to this many.
    private const int MostCompared = 16;

    // How far the arithmetic of doubles may have moved a whole limit, such as 0.3 / 0.1.
    private const double Dust = 1e-9;

    /// <summary><c>form ≤ 0</c>.</summary>
    public Literal AtMostZero(Affine form)
    {
        if (form.IsConstant || double.IsInfinity(form.Constant))
            return Literal.Of(form.Constant <= 0);
        if (InWholeSteps(form) is var (sum, limit, scale))
            return scale > 0 ? AtMost(sum, Math.Floor(limit)) : !AtMost(sum, Math.Ceiling(limit) - 1);

        double first = form.Values[0];
        Affine scaled = form.Map(number => number / first);
        double bound = 0 - scaled.Constant;
        return Compare(scaled.WithoutConstant(), first > 0 ? new(double.NegativeInfinity, bound) : new(bound, double.PositiveInfinity));
    }

    /// <summary><c>form == 0</c>.</summary>
    public Literal IsZero(Affine form)
    {
        if (form.IsConstant || double.IsInfinity(form.Constant) || InWholeSteps(form) is not var (sum, limit, _))
            return All([AtMostZero(form), AtMostZero(-form)]);
        Interval range = definitions.Ranges.Of(sum);
        return !double.IsInteger(limit) ? Literal.False
            : limit == range.Min ? AtMost(sum, limit)
            : limit == range.Max ? !AtMost(sum, limit - 1)
            : Compare(sum, new(limit, limit), isWhole: true);
    }

    /// <summary>Writes a form as <c>(Sum − Limit) / Scale</c> with a whole sum, or gives null if it does not move in steps.</summary>
    public (Affine Sum, double Limit, double Scale)? InWholeSteps(Affine form)
    {
        Affine terms = form.WithoutConstant();
        if (form.IsConstant || definitions.WholeFactor(terms) is not (> 0 and double factor))
            return null;
        double scale = Math.CopySign(factor, form.Values[0]), limit = 0 - (scale * form.Constant), nearest = Math.Round(limit) + 0.0;
        bool isWhole = Math.Abs(limit - nearest) <= Dust + (1e-15 * Math.Abs(limit));
        return (terms.Map(number => Math.Round(scale * number)), isWhole ? nearest : limit, scale);
    }

    public Literal Any(IEnumerable<Literal> operands) => !All(operands.Select(operand => !operand));

    public Literal All(IEnumerable<Literal> operands)
    {
        HashSet<Literal> distinct = [.. operands.SelectMany(operand => OperandsOf(operand) ?? [operand])];
        distinct.Remove(Literal.True);
        if (distinct.Contains(Literal.False) || distinct.Any(operand => distinct.Contains(!operand)))
            return Literal.False;

        List<Literal> kept = [.. distinct.OrderBy(operand => operand.Column)];
        if (kept.Count <= MostCompared)
        {
            if (kept.Exists(first => kept.Exists(second => first != second && Implies(first, !second))))
                return Literal.False;
            foreach (Literal operand in kept.ToArray())
            {
                if (kept.Exists(other => other != operand && Implies(other, operand)))
                    kept.Remove(operand);
            }
        }
        return kept switch
        {
            [] => Literal.True,
            [var only] => only,
            _ => new(definitions.Intern(new Conjunction([.. kept]))),
        };
    }

    /// <summary>Whether the second plainly holds wherever the first does. False may also mean that it is not known.</summary>
    public bool Implies(Literal premise, Literal conclusion)
    {
        Literal[] premises = OperandsOf(premise) ?? [premise];
        bool Follows(Literal next) => premises.Any(known => known == next || Narrows(known, next));
        return premise == conclusion || Follows(conclusion) || OperandsOf(conclusion)?.All(Follows) == true
            || OperandsOf(!conclusion)?.Any(operand => Follows(!operand)) == true;
    }

    /// <summary>The ranges that a condition confines sums to.</summary>
    public IEnumerable<(Affine Sum, Interval Range)> Confinements(Literal condition)
    {
        foreach (Literal part in OperandsOf(condition) ?? [condition])
        {
            if (definitions[part.Column] is Comparison comparison && comparison.Side(!part.IsNegated) is { } side)
                yield return (comparison.Sum, side.Intersect(definitions.Ranges.Of(comparison.Sum)));
        }
    }

    private Literal[]? OperandsOf(Literal literal) =>
        !literal.IsNegated && definitions[literal.Column] is Conjunction { Operands: { Length: <= MostCompared } operands }
            ? operands
            : null;

    private bool Narrows(Literal premise, Literal conclusion) =>
        definitions[premise.Column] is Comparison first && definitions[conclusion.Column] is Comparison second
        && first.Side(!premise.IsNegated) is { } known && first.Sum.Equals(second.Sum)
        && (conclusion.IsNegated ? second.Limits.Misses(known) : second.Limits.Contains(known));

    private Literal AtMost(Affine sum, double limit)
    {
        // A count that is 0, or that is not full, is a statement about each of its items.
        Interval range = definitions.Ranges.Of(sum);
        if (range.Min <= limit && limit < range.Max && (limit == range.Min || limit == range.Max - 1)
            && sum.Values.All(value => Math.Abs(value) == 1) && sum.Columns.All(column => definitions.Ranges[column] == Interval.Binary))
        {
            IEnumerable<Literal> lows = sum.Columns.Zip(sum.Values, (column, value) => new Literal(column, IsNegated: value > 0));
            return limit == range.Min ? All(lows) : Any(lows);
        }
        return Compare(sum, new(double.NegativeInfinity, limit + 0.0), isWhole: true);
    }

    private Literal Compare(Affine sum, Interval limits, bool isWhole = false)
    {
        Interval range = definitions.Ranges.Of(sum);
        if (limits.Contains(range))
            return Literal.True;
        bool touches = Affine.AreClose(range.Min, limits.Max) || Affine.AreClose(range.Max, limits.Min);
        return limits.Misses(range) && (isWhole || !touches)
            ? Literal.False
            : new(definitions.Intern(new Comparison(sum, limits, isWhole) { Scale = Math.Min(1, range.Max - range.Min) }));
    }
}
