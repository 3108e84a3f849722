using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A run of <c>&amp;&amp;</c> or of <c>||</c>.</summary>
internal static class ShortCircuitOperator
{
    public static bool Is(IBinaryOperation binary) => binary.Type.IsBool()
        && binary is { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr, OperatorMethod: null };

    public static Expression Analyze(Walker walker, IBinaryOperation whole)
    {
        var run = new ShortCircuit(whole, walker.New(whole), whole.OperatorKind == BinaryOperatorKind.ConditionalOr, []);
        var open = new Stack<IOperation>([whole]);
        while (open.Count > 0)
        {
            IOperation next = open.Pop();
            if (next is IBinaryOperation link && link.OperatorKind == whole.OperatorKind && Is(link))
            {
                open.Push(link.RightOperand);
                open.Push(link.LeftOperand);
                continue;
            }

            Expression operand = walker.Visit(next);
            operand.Value.FlowTo(run.Value);
            if (run.IsOr)
                operand.Value.Flow.MarkDeciding();
            run.Operands.Add(operand);
        }

        return walker.Add(run);
    }
}
