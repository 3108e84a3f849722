using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A new array, or a collection expression.</summary>
internal static class CollectionCreation
{
    // The oldest compiler that is supported has no operation for these, and gives only their children.
    public static bool IsExpression(IOperation operation) => operation.Kind == OperationKind.None
        ? operation.Syntax is CollectionExpressionSyntax
        : operation.Kind.ToString() == "CollectionExpression";

    public static AbstractValue Analyze(Walker walker, IArrayCreationOperation creation)
    {
        AbstractValue result = walker.New(creation);
        foreach (IOperation size in creation.DimensionSizes)
            walker.Flow.Decide(size);
        Fill(walker, creation.Initializer, result.Item ?? AbstractValue.Nothing());
        if (creation is { IsImplicit: false, Syntax: ArrayCreationExpressionSyntax { Type: var type } })
            walker.Mention(type.ElementType, result.SelfAndParts.ElementAtOrDefault(type.RankSpecifiers.Count) ?? result);
        return result;
    }

    public static AbstractValue Expression(Walker walker, IOperation collection)
    {
        AbstractValue result = walker.New(collection), item = result.Item ?? AbstractValue.Nothing();
        if (Library.ComparesItems(result.Type) && item.HoldsScalar)
            walker.Flow.RequireDecidable(item, collection.Syntax);
        if (result.Type is INamedTypeSymbol type && !type.IsFramework())
        {
            // It may have a builder, which the oldest compiler does not name.
            walker.Unseen.Doubt(collection.Syntax);
            walker.Callbacks.Check(type, Callbacks.Filling, collection.Syntax);
        }

        foreach (IOperation element in collection.ChildOperations)
        {
            if (element.Syntax is SpreadElementSyntax
                && element.ChildOperations.FirstOrDefault()?.WithoutImplicitConversions() is { } spread)
            {
                AbstractValue items = walker.ValueOf(spread), source = ForEachLoop.ItemOf(walker, spread, items, item.Type);
                if (collection.ChildOperations.Count == 1 && result.Parts.Length == 1 && !Library.ComparesItems(result.Type))
                {
                    items.Flow.Trigger(Taints.Filtered, result.Flow, Taints.Filtered);
                    walker.Add(new SelectionCopy(collection.Syntax, spread.Syntax, result));
                }
                else
                {
                    walker.Flow.RequireUnfiltered(items, element.Syntax);
                }
                if (!walker.Flow.TryConvertItems(spread, items, item))
                    walker.Flow.Connect(source, item, spread.Syntax, isNested: true);
            }
            else
                walker.Flow.Into(element, item);
        }

        return result;
    }

    private static void Fill(Walker walker, IArrayInitializerOperation? initializer, AbstractValue item)
    {
        foreach (IOperation element in (initializer?.ElementValues).OrEmpty())
        {
            if (element is IArrayInitializerOperation row)
                Fill(walker, row, item);
            else
                walker.Flow.Into(element, item);
        }
    }
}
