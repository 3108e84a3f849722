using EffOpt.Generator.Output;

namespace EffOpt.Generator.Folding;

/// <summary>Arithmetic on numbers and forms: done now where it can be, and otherwise written out as C#.</summary>
internal sealed class FormArithmetic
{
    // Longer code gets a local, so that no expression nests deeply or is computed many times over.
    private const int LongestCode = 120;

    private readonly Dictionary<string, Number> _locals = [];

    /// <summary>The expression of each local, in the order in which they must be computed.</summary>
    public List<string> Data { get; } = [];

    /// <summary>Equal texts share a local. That is sound since a form with code that may keep state is never used.</summary>
    public Number Local(string code)
    {
        if (!_locals.TryGetValue(code, out Number local))
        {
            _locals[code] = local = new Number(0, FormattableString.Invariant($"__data{Data.Count}"));
            Data.Add(code);
        }

        return local;
    }

    public Number Add(Number left, Number right) =>
        left.IsKnown && right.IsKnown ? left.Value + right.Value : left.IsZero ? right : right.IsZero ? left : Code($"({left} + {right})");

    public Number Negate(Number number) => Multiply(number, -1);

    public Number Multiply(Number left, Number right)
    {
        if (left.IsKnown && right.IsKnown)
            return left.Value * right.Value;
        (Number code, Number other) = left.IsKnown ? (right, left) : (left, right);
        if (other == 1 || other == -1)
            return other == 1 ? code : code.Code![0] == '-' ? new Number(0, code.Code.Substring(1)) : Code($"-{code}");
        return Code($"({left} * {right})");
    }

    public Number Divide(Number left, Number right) =>
        left.IsKnown && right.IsKnown ? left.Value / right.Value : Code($"({left} / {right})");

    /// <summary>Adds to a form that nothing else refers to yet.</summary>
    public void AddTo(LinearForm sum, LinearForm addend, bool subtract)
    {
        foreach (var term in addend.Terms)
            sum.Terms[term.Key] =
                Add(sum.Terms.TryGetValue(term.Key, out Number earlier) ? earlier : 0, subtract ? Negate(term.Value) : term.Value);
        sum.Constant = Add(sum.Constant, subtract ? Negate(addend.Constant) : addend.Constant);
    }

    public LinearForm Combine(LinearForm left, LinearForm right, bool subtract)
    {
        var sum = new LinearForm(0);
        AddTo(sum, left, false);
        AddTo(sum, right, subtract);
        return sum;
    }

    public static LinearForm Map(LinearForm form, Func<Number, Number> change)
    {
        var result = new LinearForm(form.Terms.Count > 0 && form.Constant.IsZero ? 0 : change(form.Constant));
        foreach (var term in form.Terms)
            result.Terms[term.Key] = change(term.Value);
        return result;
    }

    private Number Code(string code) => code.Length > LongestCode ? Local(code) : new Number(0, code);
}
