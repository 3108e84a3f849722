using EffOpt.Generator.Output;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Turns arithmetic on variables into calls of the builder.</summary>
internal static class ArithmeticLowering
{
    /// <summary>A longer run of nested calls reads badly, and a very long one overflows the compiler's stack.</summary>
    public const int LongestNesting = 8;

    /// <summary>The builder's methods have the operators' names.</summary>
    public static string Apply(BinaryOperatorKind kind, string left, string right) => $"{Names.Builder}.{kind}({left}, {right})";

    public static string Lower(BodyLowering code, Arithmetic binary) =>
        Apply(binary.Kind, code.Number(binary.Left), code.Number(binary.Right));

    public static string Lower(BodyLowering code, Sign sign) =>
        sign.IsMinus ? Negate(code.Print(sign.Operand.Syntax)) : $"({code.Print(sign.Operand.Syntax)})";

    public static string Lower(BodyLowering code, Sum sum)
    {
        List<(string Text, bool IsSubtracted)> terms = [.. sum.Terms.Select(term => (code.Number(term.Term), term.IsSubtracted))];
        if (terms.Count > LongestNesting)
        {
            IEnumerable<string> signed = terms.Select(term => term.IsSubtracted ? Negate(term.Text) : term.Text);
            return $"new double[] {{ {string.Join(", ", signed)} }}.LinearSum({Names.Builder})";
        }

        return terms.Skip(1).Aggregate(terms[0].Text, (total, term) =>
            Apply(term.IsSubtracted ? BinaryOperatorKind.Subtract : BinaryOperatorKind.Add, total, term.Text));
    }

    public static string Lower(BodyLowering code, Kink kink) =>
        kink.Name is null ? $"({code.Number(kink.Operands[0])})"
        : kink.Operands.Count == 0 ? $"{Names.Builder}.Kinks.{kink.Name}"
        : $"{Names.Builder}.Kinks.{kink.Name}({string.Join(", ", kink.Operands.Select(code.Number))})";

    private static string Negate(string number) => Apply(BinaryOperatorKind.Subtract, "0", number);
}
