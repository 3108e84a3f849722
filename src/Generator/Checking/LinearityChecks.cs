using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Checking;

/// <summary>Which operations on variables a linear model can hold.</summary>
internal static class LinearityChecks
{
    /// <summary>What is wrong with a symbolic node, if anything.</summary>
    public static DiagnosticInfo? Check(Node node) => node switch
    {
        Arithmetic binary => Arithmetic(node, binary.Kind, binary.Left, binary.Right),
        Update { Source: { } source } update => Arithmetic(node, update.Kind, update.Target, source),

        ShortCircuit run => ConditionalChange(run),

        // Whether a strict comparison that decides something leaves a best plan depends on the data.
        Expression { Value: var value } when value.Flow.Decides || !value.Has(Taints.Continuous) => null,
        Comparison { Kind: BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThan or BinaryOperatorKind.NotEquals } strict =>
            Strict(node.Syntax, strict.Kind),
        PatternTest { StrictPart: { } strict } => Strict(strict.Syntax, strict.OperatorKind),
        _ => null,
    };

    /// <summary>The diagnostic for a change that C# would skip for some plans, and a lowered copy cannot.</summary>
    public static DiagnosticInfo SkippedChange(IOperation change) => DiagnosticInfo.At(Rules.Unsupported, change.Syntax,
        "whether it runs depends on a variable, and only a statement that assigns a number or a bool "
            + "to a local or to its item can do that");

    private static DiagnosticInfo Strict(SyntaxNode syntax, BinaryOperatorKind kind) =>
        DiagnosticInfo.At(Rules.StrictComparison, syntax, Closed(kind));

    private static string Closed(BinaryOperatorKind strict) => strict switch
    {
        BinaryOperatorKind.LessThan => "<=",
        BinaryOperatorKind.GreaterThan => ">=",
        _ => "a <= b - gap || a >= b + gap",
    };

    private static DiagnosticInfo? Arithmetic(Node node, BinaryOperatorKind kind, Expression left, Expression right) => kind switch
    {
        BinaryOperatorKind.Add or BinaryOperatorKind.Subtract => null,
        BinaryOperatorKind.Multiply =>
            left.Value.HasVariable && right.Value.HasVariable ? DiagnosticInfo.At(Rules.Product, node.Syntax) : null,
        BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder when right.Value.HasVariable =>
            DiagnosticInfo.At(Rules.Quotient, node.Syntax),
        BinaryOperatorKind.Divide when left.Value.Scalar!.IsFractional => null,
        BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder => DiagnosticInfo.At(Rules.WholeQuotient, node.Syntax),
        _ => Advice.For(new Violation(node.Syntax, Reason.NotLinear)),
    };

    private static DiagnosticInfo? ConditionalChange(ShortCircuit run) => run.Operands
        .SkipWhile(operand => !operand.Value.HasVariable).Skip(1)
        .SelectMany(operand => operand.Operation.DescendantsAndSelf().Where(inner => Outlives(inner, operand)))
        .Select(SkippedChange)
        .FirstOrDefault();

    private static bool Outlives(IOperation change, Expression operand) =>
        change.Changed().SelfAndOwners().LastOrDefault() is ILocalReferenceOperation local && !local.Local.IsDeclaredIn(operand.Syntax);
}
