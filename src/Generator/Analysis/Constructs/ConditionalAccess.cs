using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>?.</c> and <c>?[]</c>.</summary>
internal static class ConditionalAccess
{
    public static Expression Analyze(Walker walker, IConditionalAccessOperation access)
    {
        AbstractValue result = walker.New(access), outer = walker.Accessed;
        walker.Accessed = walker.ValueOf(access.Operation);
        int first = walker.Body.Nodes.Count;
        walker.Flow.Connect(walker.ValueOf(access.WhenNotNull), result, access.Syntax, isNested: true);
        walker.Accessed = outer;
        List<Call> calls = [.. walker.Body.Nodes.Skip(first).OfType<Call>().Where(call => HangsFrom(call.Operation, access))];
        return walker.Add(new NullConditional(access, result, calls));
    }

    private static bool HangsFrom(IOperation inner, IConditionalAccessOperation access)
    {
        SyntaxNode head = inner is IConditionalAccessOperation chained ? chained.Operation.Syntax : CallSyntax.Split(inner.Syntax).Head;
        return CallSyntax.IsConditional(head) && inner.AccessAround() is { } around && (around == access || HangsFrom(around, access));
    }
}
