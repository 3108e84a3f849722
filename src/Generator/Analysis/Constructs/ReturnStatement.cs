using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>return</c> and <c>yield return</c>.</summary>
internal static class ReturnStatement
{
    public static Expression Analyze(Walker walker, IReturnOperation exit)
    {
        walker.Control.Exit(exit);
        if (exit.ReturnedValue is { } value && exit.Kind != OperationKind.YieldReturn)
            return new Return(exit, walker.Flow.Into(value, walker.Result));
        if (exit.ReturnedValue is { } item)
            walker.Flow.Into(item, walker.Result.Parts.FirstOrDefault() ?? AbstractValue.Nothing());
        return new Verbatim(exit, AbstractValue.Nothing());
    }
}
