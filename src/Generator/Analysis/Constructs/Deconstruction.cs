using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>Taking a value apart, in an assignment, a loop or a pattern.</summary>
internal static class Deconstruction
{
    public static void Unpack(Walker walker, AbstractValue value, IOperation target, IOperation change)
    {
        if ((target is IDeclarationExpressionOperation declaration ? declaration.Expression : target) is not ITupleOperation tuple)
        {
            walker.Flow.Connect(value, Place.Written(walker, target, change), change.Syntax, isNested: true);
            return;
        }

        AbstractValue[] pieces = Pieces(walker, value, value.Type, change, [.. tuple.Elements.Select(element => element.Type)]);
        for (int index = 0; index < pieces.Length; index++)
            Unpack(walker, pieces[index], tuple.Elements[index], change);
    }

    public static AbstractValue[] Pieces(Walker walker, AbstractValue value, ITypeSymbol? type, IOperation site, ITypeSymbol?[] types)
    {
        if (types.Length == 0)
            return [];
        if (value.Parts.Length == types.Length && (value.IsTuple || value.Type is { Name: "KeyValuePair" or "Tuple" }))
            return value.Parts;
        List<IMethodSymbol> methods = type is null ? [] : [.. site.SemanticModel!
            .LookupSymbols(site.Syntax.SpanStart, type, "Deconstruct", includeReducedExtensionMethods: true)
            .OfType<IMethodSymbol>().Where(method => method.Parameters.Length == types.Length)];
        foreach (IMethodSymbol method in methods)
        {
            if (method.IsImplicitlyDeclared)
                ReadProperties(walker, method, site.Syntax);
            else
                walker.Unseen.Call(method.ReducedFrom ?? method, type, site.Syntax);
        }

        IPropertySymbol[] numbers = PlainRecords.NumbersOf(type);
        if (numbers.Length == 0 || value.As(type) is not { } record || methods is not [{ IsImplicitlyDeclared: true } positional])
            return [.. types.Select(piece => walker.Flow.Unfollowed(value, site.Syntax, piece))];
        return [.. positional.Parameters.Select(piece =>
            record.Parts.ElementAtOrDefault(Array.FindIndex(numbers, number => number.Name == piece.Name))
                ?? walker.Flow.Held(value, site.Syntax, piece.Type))];
    }

    // A record's own Deconstruct reads its properties by name.
    private static void ReadProperties(Walker walker, IMethodSymbol method, SyntaxNode site)
    {
        IEnumerable<ISymbol> members = method.Parameters
            .SelectMany(piece => method.ContainingType.SelfAndBases().SelectMany(level => level.GetMembers(piece.Name)));
        foreach (ISymbol member in members)
        {
            if (walker.Context.NumbersOf(member) is not null || member.Getter()?.Code() is not null)
                walker.Add(new Violation(site, Reason.Deconstruction));
            else
                StoredRead.NoteDoubts(walker, site, member, isListed: false);
        }
    }
}
