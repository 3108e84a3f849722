using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A sign or a negation.</summary>
internal static class UnaryOperator
{
    public static Expression Analyze(Walker walker, IUnaryOperation unary)
    {
        Expression operand = walker.Visit(unary.Operand);
        if (unary.OperatorMethod is { } method)
            walker.Unseen.Operator(unary, method, unary.Operand);
        if (unary.OperatorMethod is not null || !operand.Value.IsScalar
            || unary.OperatorKind is not (UnaryOperatorKind.Plus or UnaryOperatorKind.Minus or UnaryOperatorKind.Not))
        {
            walker.Flow.RequireData(operand.Value, unary.Syntax, Reason.NotLinear);
            return new Verbatim(unary, walker.Flow.Foreign(unary.Type, unary.Syntax, Taints.None));
        }

        AbstractValue result = walker.New(unary);
        operand.Value.FlowTo(result);
        if (operand.Value.IsTruth)
            operand.Value.Flow.MarkDeciding();
        return walker.Add<Expression>(operand.Value.IsTruth
            ? new Logic(unary, result, Connective.Other, [operand])
            : new Sign(unary, result, unary.OperatorKind == UnaryOperatorKind.Minus, operand));
    }
}
