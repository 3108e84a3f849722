using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>for</c>, <c>while</c> and <c>do</c>, whose conditions must be data.</summary>
internal static class Loop
{
    public static AbstractValue Analyze(Walker walker, ILoopOperation loop)
    {
        var counted = loop as IForLoopOperation;
        foreach (IOperation start in (counted?.Before).OrEmpty())
            walker.Visit(start);

        Region region = walker.Control.Enter(RegionKind.Loop, loop.Syntax);
        walker.Flow.Decide(counted?.Condition ?? (loop as IWhileLoopOperation)?.Condition);

        // A 'continue' does not skip these, so they are walked before any is met.
        foreach (IOperation step in (counted?.AtLoopBottom).OrEmpty())
            walker.Visit(step);
        return Finish(walker, loop, region, null);
    }

    /// <summary>Walks the body of the loop whose region has been entered, and leaves that.</summary>
    public static AbstractValue Finish(Walker walker, ILoopOperation loop, Region region, Expression? items)
    {
        walker.Visit(loop.Body);
        walker.Control.Leave(loop);
        walker.Add(new LoopStatement(region, loop.Body.Syntax, items));
        return AbstractValue.Nothing();
    }
}
