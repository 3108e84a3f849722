using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Compares records with the builder's comparer, which leaves their variables out.</summary>
internal static class RecordLowering
{
    public static string Lower(BodyLowering code, RecordEquality test) =>
        $"{(test.IsNegated ? "!" : "")}{Comparer(code, test.Record)}.Equals({code.Print(test.Left)}, {code.Print(test.Right)})";

    public static string Lower(BodyLowering code, RecordSearch search)
    {
        InvocationExpressionSyntax call = search.Invocation;
        string comparer = Comparer(code, search.Record);
        if (!search.IsIndexOf)
        {
            IEnumerable<string> arguments = call.ArgumentList.Arguments.Select(code.Print).Append($"comparer: {comparer}");
            return $"{code.Print(call.Expression)}({string.Join(", ", arguments)})";
        }

        string list = code.ReceiverIn(call.Expression) ?? code.Self, sought = code.Temporary("sought"), type = search.Record.FullName();
        return $"{list}.FindIndex((({type})({code.Print(call.ArgumentList.Arguments[0].Expression)})) switch "
            + $"{{ var {sought} => (global::System.Predicate<{type}>)(__item => {comparer}.Equals(__item, {sought})) }})";
    }

    private static string Comparer(BodyLowering code, INamedTypeSymbol record)
    {
        IEnumerable<string> zeros = code.Class.Context.Of(record).Variables.Where(variable => variable.Kind == VariableKind.Scalar)
            .Select(scalar => $"{Names.Escape(scalar.Symbol.Name)} = default");
        return $"{Names.Builder}.Comparer<{record.FullName()}>(static __record => __record with {{ {string.Join(", ", zeros)} }})";
    }
}
