using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A pattern. It may compare variables with constants: themselves, in a tuple, or as an object's own properties.</summary>
/// <param name="walker">The walk.</param>
/// <param name="matches">Whether it matches.</param>
/// <param name="site">What to blame.</param>
internal sealed class Pattern(Walker walker, AbstractValue matches, SyntaxNode site)
{
    private Case _case = null!;

    public static Expression Analyze(Walker walker, IIsPatternOperation test)
    {
        Expression tested = walker.Visit(test.Value);
        AbstractValue result = walker.New(test);
        Case matched = new Pattern(walker, result, test.Syntax).Match(test.Pattern, tested.Value);
        return walker.Add(new PatternTest(test, result, tested, matched)
        {
            Limits = tested.Value.IsNumber ? RangePattern.Limits(test.Pattern) : null,
            StrictPart = RangePattern.StrictPart(test.Pattern),
        });
    }

    /// <summary>Matches a pattern, or the constant of a <c>case</c>.</summary>
    public Case Match(IOperation label, AbstractValue tested)
    {
        _case = new Case(label, null);
        Match(label, tested, mayCompare: true);
        return _case;
    }

    private void Match(IOperation pattern, AbstractValue tested, bool mayCompare)
    {
        switch (pattern)
        {
            case IDiscardPatternOperation:
            case IConstantPatternOperation { Value.ConstantValue: { HasValue: true, Value: null } }:
            case { ConstantValue: { HasValue: true, Value: null } }:
                break;
            case ITypePatternOperation:
                walker.Mention((pattern.Syntax as TypePatternSyntax)?.Type, tested);
                break;
            case IDeclarationPatternOperation declaration:
                Bind(declaration.DeclaredSymbol, tested, pattern);
                break;
            case INegatedPatternOperation or IBinaryPatternOperation:
                foreach (IPatternOperation inner in pattern.ChildOperations.OfType<IPatternOperation>())
                    Match(inner, tested, mayCompare);
                break;
            case IRecursivePatternOperation recursive:
                MatchMembers(recursive, tested, mayCompare);
                break;
            case IListPatternOperation list:
                MatchItems(list, tested);
                break;
            case var _ when mayCompare && tested.IsScalar:
                _case.Compared[pattern] = tested;
                tested.FlowTo(matches);
                break;
            default:
                walker.Flow.RequireDecidable(tested, site);
                break;
        }
    }

    private void MatchMembers(IRecursivePatternOperation pattern, AbstractValue tested, bool mayCompare)
    {
        Bind(pattern.DeclaredSymbol, tested, pattern);
        ITypeSymbol?[] types = [.. pattern.DeconstructionSubpatterns.Select(inner => inner.InputType)];
        AbstractValue[] pieces = Deconstruction.Pieces(walker, tested, pattern.MatchedType, pattern, types);
        bool isTuple = tested.Type is { IsTupleType: true } && pattern is { DeclaredSymbol: null, PropertySubpatterns: [] };
        for (int index = 0; index < pieces.Length; index++)
            Match(pattern.DeconstructionSubpatterns[index], pieces[index], mayCompare && isTuple);

        foreach (IPropertySubpatternOperation property in pattern.PropertySubpatterns)
        {
            walker.Tested = tested;
            Expression member = walker.Visit(property.Member);
            bool isCompared = mayCompare && pieces.Length == 0 && member is VariableRead { Value.IsScalar: true }
                && property.Syntax is SubpatternSyntax { NameColon: not null } && RangePattern.IsAboutValue(property.Pattern);
            if (isCompared)
            {
                walker.Body.Nodes.RemoveAt(walker.Body.Nodes.Count - 1);
                _case.Read[property] = (VariableRead)member;
            }
            Match(property.Pattern, member.Value, isCompared);
        }
    }

    private void MatchItems(IListPatternOperation list, AbstractValue tested)
    {
        Bind(list.DeclaredSymbol, tested, list);
        walker.Callbacks.Check(list.InputType, Callbacks.Indexing, list.Syntax);
        walker.Flow.RequireUnfiltered(tested, site);
        foreach (IPatternOperation inner in list.Patterns)
        {
            if (inner is not ISlicePatternOperation slice)
                Match(inner, tested.Item ?? walker.Flow.Unfollowed(tested, site, inner.InputType), mayCompare: false);
            else if (slice.Pattern is not null)
                Match(slice.Pattern, tested, mayCompare: false);
        }
    }

    private void Bind(ISymbol? declared, AbstractValue value, IOperation pattern)
    {
        AbstractValue local = declared is ILocalSymbol ? walker.Locals.Of(declared) : value;
        walker.Flow.Connect(value, local, pattern.Syntax, isNested: true);
        walker.Mention((pattern.Syntax as DeclarationPatternSyntax)?.Type, local);
    }
}
