using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Turns arithmetic on variables into calls of the builder.</summary>
internal static class ArithmeticLowering
{
    /// <summary>A longer run of nested calls reads badly, and a very long one overflows the compiler's stack.</summary>
    public const int LongestNesting = 8;

    /// <summary>The builder's methods have the operators' names, and an overload for each kind of number.</summary>
    public static string Apply(BinaryOperatorKind kind, string left, string right) => $"{Names.Builder}.{kind}({left}, {right})";

    public static string Lower(BodyLowering code, Arithmetic binary) =>
        Apply(binary.Kind, code.Print(binary.Left.Syntax), code.Print(binary.Right.Syntax));

    public static string Lower(BodyLowering code, Sign sign) =>
        sign.IsMinus ? Negate(code.Print(sign.Operand.Syntax)) : $"({code.Print(sign.Operand.Syntax)})";

    public static string Lower(BodyLowering code, Sum sum)
    {
        List<(string Text, bool IsSubtracted)> terms = [.. sum.Terms.Select(term => (code.Print(term.Term.Syntax), term.IsSubtracted))];
        if (terms.Count > LongestNesting)
        {
            IEnumerable<string> signed = terms.Select(term => term.IsSubtracted ? Negate(term.Text) : term.Text);
            return $"new {TypeNames.Of(sum.Value)}[] {{ {string.Join(", ", signed)} }}.LinearSum({Names.Builder})";
        }

        return terms.Skip(1).Aggregate(terms[0].Text, (total, term) =>
            Apply(term.IsSubtracted ? BinaryOperatorKind.Subtract : BinaryOperatorKind.Add, total, term.Text));
    }

    public static string Lower(BodyLowering code, Reduction reduction)
    {
        var syntax = (InvocationExpressionSyntax)reduction.Syntax;
        bool hasReceiver = reduction.Invocation.Instance is not null || CallSyntax.ReducedReceiver(reduction.Invocation) is not null;
        string receiver = hasReceiver ? code.ReceiverIn(syntax.Expression) ?? code.Self : $"{Names.Services}.LinearSequences";
        IEnumerable<string> arguments = syntax.ArgumentList.Arguments.Select(code.Print);
        if (reduction.Item.IsNumber)
            arguments = arguments.Append($"model: {Names.Builder}");
        return $"{receiver}.Linear{reduction.Name}({string.Join(", ", arguments)})";
    }

    private static string Negate(string number) => Apply(BinaryOperatorKind.Subtract, "0", number);
}
