using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A pattern. One that compares a number with constants may be a constraint, and any other must test data.</summary>
internal static class Pattern
{
    public static Expression Analyze(Walker walker, IIsPatternOperation test)
    {
        Expression tested = walker.Visit(test.Value);
        AbstractValue result = walker.New(test);
        if (!tested.Value.IsNumber || !RangePattern.IsAboutValue(test.Pattern))
        {
            Match(walker, test.Pattern, tested.Value, test.Syntax);
            return new Verbatim(test, result);
        }

        tested.Value.FlowTo(result);
        return walker.Add(new RangeTest(test, result, tested)
        {
            Limits = RangePattern.Limits(test.Pattern),
            StrictPart = RangePattern.StrictPart(test.Pattern),
        });
    }

    public static void Match(Walker walker, IPatternOperation pattern, AbstractValue tested, SyntaxNode site)
    {
        switch (pattern)
        {
            case IDiscardPatternOperation or ITypePatternOperation:
            case IConstantPatternOperation { Value.ConstantValue: { HasValue: true, Value: null } }:
                break;
            case IDeclarationPatternOperation declaration:
                Bind(walker, declaration.DeclaredSymbol, tested, pattern);
                break;
            case INegatedPatternOperation or IBinaryPatternOperation:
                foreach (IPatternOperation inner in pattern.ChildOperations.OfType<IPatternOperation>())
                    Match(walker, inner, tested, site);
                break;
            case IRecursivePatternOperation recursive:
                MatchMembers(walker, recursive, tested, site);
                break;
            case IListPatternOperation list:
                MatchItems(walker, list, tested, site);
                break;
            default:
                walker.Flow.RequireDecidable(tested, site);
                break;
        }
    }

    private static void MatchMembers(Walker walker, IRecursivePatternOperation pattern, AbstractValue tested, SyntaxNode site)
    {
        Bind(walker, pattern.DeclaredSymbol, tested, pattern);
        ITypeSymbol?[] types = [.. pattern.DeconstructionSubpatterns.Select(inner => inner.InputType)];
        AbstractValue[] pieces = Deconstruction.Pieces(walker, tested, pattern.MatchedType, pattern, types);
        for (int index = 0; index < pieces.Length; index++)
            Match(walker, pattern.DeconstructionSubpatterns[index], pieces[index], site);
        foreach (IPropertySubpatternOperation property in pattern.PropertySubpatterns)
        {
            walker.Tested = tested;
            Match(walker, property.Pattern, walker.ValueOf(property.Member), site);
        }
    }

    private static void MatchItems(Walker walker, IListPatternOperation list, AbstractValue tested, SyntaxNode site)
    {
        Bind(walker, list.DeclaredSymbol, tested, list);
        walker.Callbacks.Check(list.InputType, Callbacks.Indexing, list.Syntax);
        foreach (IPatternOperation inner in list.Patterns)
        {
            if (inner is not ISlicePatternOperation slice)
                Match(walker, inner, tested.Item ?? walker.Flow.Unfollowed(tested, site, inner.InputType), site);
            else if (slice.Pattern is not null)
                Match(walker, slice.Pattern, tested, site);
        }
    }

    private static void Bind(Walker walker, ISymbol? declared, AbstractValue value, IOperation pattern)
    {
        if (declared is not ILocalSymbol)
            return;
        AbstractValue local = walker.Locals.Of(declared);
        walker.Flow.Connect(value, local, pattern.Syntax, isNested: true);
        walker.Mention((pattern.Syntax as DeclarationPatternSyntax)?.Type, local);
    }
}
