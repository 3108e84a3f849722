using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>An item or a slice of an array, or an item that is counted from the end.</summary>
internal static class ItemRead
{
    public static AbstractValue Analyze(Walker walker, IOperation reference, AbstractValue collection, IEnumerable<IOperation> indices)
    {
        walker.Flow.RequireUnfiltered(collection, reference.Syntax);
        bool isSlice = false;
        foreach (IOperation index in indices)
        {
            walker.Flow.Decide(index);
            isSlice |= index.Type is { Name: "Range" };
        }

        if (isSlice)
            return AbstractValue.IsSpan(collection.Type) ? collection : AbstractValue.Around(collection.Type, collection.Parts);
        return collection.Item ?? walker.Flow.Unfollowed(collection, reference.Syntax, reference.Type);
    }

    public static AbstractValue FromEnd(Walker walker, IImplicitIndexerReferenceOperation reference, AbstractValue collection)
    {
        walker.Callbacks.Check(reference.Instance.Type, Callbacks.Indexing, reference.Syntax);
        return Analyze(walker, reference, collection, [reference.Argument]);
    }
}
