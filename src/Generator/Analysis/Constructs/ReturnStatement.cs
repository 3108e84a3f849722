using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>return</c> and <c>yield return</c>.</summary>
internal static class ReturnStatement
{
    public static Expression Analyze(Walker walker, IReturnOperation exit, IOperation value)
    {
        if (exit.Kind != OperationKind.YieldReturn)
            return new Return(exit, walker.Flow.Into(value, walker.Result));
        walker.Flow.Into(value, walker.Result.Parts.FirstOrDefault() ?? AbstractValue.Nothing());
        return new Verbatim(exit, AbstractValue.Nothing());
    }
}
