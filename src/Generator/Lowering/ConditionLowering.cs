using EffOpt.Generator.Output;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Turns comparisons into calls of the builder. Conditions have the logical operators themselves, so those mostly stay.</summary>
internal static class ConditionLowering
{
    public static string Lower(BodyLowering code, Comparison comparison) =>
        Compare(comparison.Kind, code.Number(comparison.Left), code.Number(comparison.Right));

    public static string Compare(BinaryOperatorKind kind, string left, string right)
    {
        string name = kind switch
        {
            BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals => "Equal",
            BinaryOperatorKind.LessThanOrEqual => "AtMost",
            BinaryOperatorKind.GreaterThanOrEqual => "AtLeast",
            BinaryOperatorKind.LessThan => "Below",
            _ => "Above",
        };
        return $"{(kind == BinaryOperatorKind.NotEquals ? "!" : "")}{Names.Builder}.{name}({left}, {right})";
    }

    /// <summary><c>==</c> or <c>!=</c> between bools.</summary>
    public static string Lower(BodyLowering code, Logic equality) =>
        $"{(equality.Syntax.IsKind(SyntaxKind.NotEqualsExpression) ? "!" : "")}{Names.BuilderType}"
        + $".Same({string.Join(", ", equality.Operands.Select(operand => code.Print(operand.Syntax)))})";

    public static bool NeedsRegrouping(ShortCircuit run) =>
        run.Operands.Count > ArithmeticLowering.LongestNesting || run.Operands.Exists(IsGuard);

    public static string Lower(BodyLowering code, ShortCircuit run)
    {
        List<string> texts = [.. run.Operands.Select(operand => $"({code.Print(operand.Syntax)})")];
        for (int index = run.Operands.Count - 2; index >= 0; index--)
        {
            if (!IsGuard(run.Operands[index]))
                continue;
            string rest = $"({Names.Condition}){Join(texts, index + 1, texts.Count - index - 1, run.IsOr)}";
            texts = [.. texts.Take(index), run.IsOr ? $"({texts[index]} ? true : {rest})" : $"({texts[index]} ? {rest} : false)"];
        }

        return Join(texts, 0, texts.Count, run.IsOr);
    }

    // In 'Quota is { } quota && X <= quota', the compiler knows that quota is assigned only while the left side is a plain bool.
    private static bool IsGuard(Expression operand) => !operand.Value.HasVariable && operand.Syntax.DescendantNodes()
        .Any(node =>
            node is SingleVariableDesignationSyntax or AssignmentExpressionSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 });

    // As a balanced tree, which no length makes deep.
    private static string Join(List<string> texts, int start, int count, bool isOr) => count == 1
        ? texts[start]
        : $"({Join(texts, start, count / 2, isOr)} {(isOr ? "||" : "&&")} {Join(texts, start + (count / 2), count - (count / 2), isOr)})";
}
