using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>Arithmetic, comparisons and logic. A chain of them leans left, and may be longer than the stack is deep.</summary>
internal static class BinaryOperator
{
    public static Expression Analyze(Walker walker, IBinaryOperation last)
    {
        if (IsSum(last))
            return Sum(walker, last);
        if (ShortCircuitOperator.Is(last))
            return ShortCircuitOperator.Analyze(walker, last);
        var links = last.Chain(link => !IsSum(link) && !ShortCircuitOperator.Is(link) && !link.ConstantValue.HasValue);
        Expression left = walker.Visit(links[0].Operand);
        foreach (var (operand, link) in links.Skip(1))
            left = Combine(walker, link!, left, walker.Visit(operand));
        return left;
    }

    public static Connective ConnectiveOf(BinaryOperatorKind kind, ITypeSymbol? type) => kind switch
    {
        BinaryOperatorKind.And when type.IsBool() => Connective.And,
        BinaryOperatorKind.Or when type.IsBool() => Connective.Or,
        _ => Connective.Other,
    };

    private static bool IsSum(IBinaryOperation binary) => binary.Type.IsNumber()
        && binary is
        {
            OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract,
            OperatorMethod: null, ConstantValue.HasValue: false
        };

    private static Sum Sum(Walker walker, IBinaryOperation last)
    {
        var sum = new Sum(last, walker.New(last), []);
        foreach (var (operand, link) in last.Chain(IsSum))
        {
            Expression term = walker.Visit(operand);
            term.Value.FlowTo(sum.Value);
            sum.Terms.Add((term, link?.OperatorKind == BinaryOperatorKind.Subtract));
        }

        return walker.Add(sum);
    }

    private static Expression Combine(Walker walker, IBinaryOperation binary, Expression left, Expression right)
    {
        if (binary.OperatorMethod is not null || !left.Value.IsScalar || !right.Value.IsScalar || ScalarKind.Of(binary.Type) is null)
            return new Verbatim(binary, OnData(walker, binary, left.Value, right.Value));
        AbstractValue result = walker.New(binary);
        left.Value.FlowTo(result);
        right.Value.FlowTo(result);
        if (left.Value.IsTruth && binary.OperatorKind != BinaryOperatorKind.And)
        {
            left.Value.Flow.MarkDeciding();
            right.Value.Flow.MarkDeciding();
        }
        return walker.Add<Expression>(
            left.Value.IsTruth ? new Logic(binary, result, ConnectiveOf(binary.OperatorKind, binary.Type), [left, right])
            : result.IsTruth ? new Comparison(binary, result, binary.OperatorKind, left, right)
            : new Arithmetic(binary, result, binary.OperatorKind, left, right));
    }

    private static AbstractValue OnData(Walker walker, IBinaryOperation binary, AbstractValue left, AbstractValue right)
    {
        if (binary.OperatorMethod is { } method)
        {
            walker.Unseen.Operator(binary, method, binary.LeftOperand, binary.RightOperand);
        }
        else if (binary.Type?.SpecialType == SpecialType.System_String)
        {
            walker.Callbacks.Check(binary.LeftOperand.WrittenType(), Callbacks.Text, binary.LeftOperand.Syntax);
            walker.Callbacks.Check(binary.RightOperand.WrittenType(), Callbacks.Text, binary.RightOperand.Syntax);
        }

        // Two references are the same or not whatever they hold.
        if (binary.OperatorMethod is not null || !binary.Type.IsBool())
        {
            walker.Flow.RequireData(left, binary.Syntax, Reason.NotLinear);
            walker.Flow.RequireData(right, binary.Syntax, Reason.NotLinear);
        }

        return walker.Flow.Foreign(binary.Type, binary.Syntax, Taints.None);
    }
}
