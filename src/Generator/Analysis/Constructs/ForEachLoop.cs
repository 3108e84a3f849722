using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>foreach</c>.</summary>
internal static class ForEachLoop
{
    public static AbstractValue Analyze(Walker walker, IForEachLoopOperation loop)
    {
        IOperation collection = loop.Collection.WithoutImplicitConversions();
        Expression source = walker.Visit(collection);
        AbstractValue items = source.Value;
        ForEachStatementInfo info = loop.Syntax is CommonForEachStatementSyntax syntax
            ? loop.SemanticModel!.GetForEachStatementInfo(syntax)
            : default;
        if (info.GetEnumeratorMethod is { IsExtensionMethod: true } extension)
        {
            walker.Unseen.Call(extension, null, collection.Syntax);
            walker.Flow.RequireData(items, collection.Syntax);
        }

        if (info.ElementConversion.MethodSymbol is { } converter)
            walker.Unseen.Call(converter, null, collection.Syntax);
        AbstractValue item = ItemOf(walker, collection, items, info.ElementType);
        if (loop.LoopControlVariable is IVariableDeclaratorOperation { Symbol: var symbol })
        {
            AbstractValue local = walker.Locals.Of(symbol);
            if (symbol.RefKind == RefKind.Ref)
                Place.Mutate(walker, items, loop);
            walker.Flow.Connect(item, local, collection.Syntax, isShared: symbol.RefKind == RefKind.Ref, isNested: true);
            walker.Mention((loop.Syntax as ForEachStatementSyntax)?.Type, local);
        }
        else
        {
            Deconstruction.Unpack(walker, item, loop.LoopControlVariable, collection);
        }

        Region region = walker.Control.Enter(RegionKind.Loop, loop.Syntax);
        items.Flow.Trigger(Taints.Filtered, region.Gate, Taints.Variable);
        return Loop.Finish(walker, loop, region, source);
    }

    /// <summary>The items of a collection that is enumerated.</summary>
    public static AbstractValue ItemOf(Walker walker, IOperation collection, AbstractValue items, ITypeSymbol? type)
    {
        walker.Callbacks.Check(collection.Type, Callbacks.Enumeration, collection.Syntax);
        return items.Item ?? walker.Flow.Unfollowed(items, collection.Syntax, type);
    }
}
