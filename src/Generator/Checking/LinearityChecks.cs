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

        // In a condition or a filter, the operator is not what is wrong.
        Expression { Value.Flow.Decides: true } => null,
        Comparison { Kind: BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThan } strict => Strict(node.Syntax, strict.Kind),
        Comparison { Kind: BinaryOperatorKind.NotEquals } or Logic { Kind: Connective.Other } => Choice(node),
        RangeTest { Limits: null } test => test.StrictPart is { } strict ? Strict(strict.Syntax, strict.OperatorKind) : Choice(node),
        Logic { Kind: Connective.Or } either when OffersChoice(either.Operands) => Choice(node),
        ShortCircuit { IsOr: true } run when OffersChoice(run.Operands) => Choice(node),
        ShortCircuit run => ConditionalChange(run),
        _ => null,
    };

    private static bool OffersChoice(List<Expression> operands) => operands.Count(operand => operand.Value.HasVariable) > 1;

    private static DiagnosticInfo Choice(Node node) => DiagnosticInfo.At(Rules.NotAConstraint, node.Syntax);

    private static DiagnosticInfo Strict(SyntaxNode syntax, BinaryOperatorKind kind) =>
        DiagnosticInfo.At(Rules.StrictComparison, syntax, kind == BinaryOperatorKind.LessThan ? "<=" : ">=");

    private static DiagnosticInfo? Arithmetic(Node node, BinaryOperatorKind kind, Expression left, Expression right) => kind switch
    {
        BinaryOperatorKind.Add or BinaryOperatorKind.Subtract => null,
        BinaryOperatorKind.Multiply =>
            left.Value.HasVariable && right.Value.HasVariable ? DiagnosticInfo.At(Rules.Product, node.Syntax) : null,
        BinaryOperatorKind.Divide when !right.Value.HasVariable => null,
        _ => DiagnosticInfo.At(Rules.Quotient, node.Syntax),
    };

    private static DiagnosticInfo? ConditionalChange(ShortCircuit run) => run.Operands
        .SkipWhile(operand => !operand.Value.HasVariable).Skip(1)
        .SelectMany(operand => operand.Operation.DescendantsAndSelf().Where(inner => Outlives(inner, operand)))
        .Select(change => DiagnosticInfo.At(
            Rules.Unsupported, change.Syntax, "whether it runs depends on a variable, so make it a statement of its own"))
        .FirstOrDefault();

    private static bool Outlives(IOperation change, Expression operand) =>
        change.Changed().SelfAndOwners().LastOrDefault() is ILocalReferenceOperation local && !local.Local.IsDeclaredIn(operand.Syntax);
}
