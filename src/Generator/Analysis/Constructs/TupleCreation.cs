using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>Tuples and anonymous objects, whose members are positions of their values.</summary>
internal static class TupleCreation
{
    public static AbstractValue Analyze(Walker walker, ITupleOperation tuple)
    {
        AbstractValue result = AbstractValue.Around(tuple.Type, tuple.Elements.Select(walker.New));
        for (int index = 0; index < tuple.Elements.Length; index++)
            walker.Flow.Into(tuple.Elements[index], result.Parts[index]);
        if (tuple is not { Syntax: TupleExpressionSyntax syntax, NaturalType: INamedTypeSymbol { IsTupleType: true } type })
            return result;
        foreach (var (argument, element) in syntax.Arguments.Zip(type.TupleElements, (argument, element) => (argument, element)))
        {
            if (argument.NameColon is null && !element.Is(element.CorrespondingTupleField))
                walker.Add(new InferredName(argument, element.Name));
        }

        return result;
    }

    public static AbstractValue Analyze(Walker walker, IAnonymousObjectCreationOperation creation)
    {
        AbstractValue result = walker.New(creation);
        foreach (var (member, part) in creation.Initializers.Zip(result.Parts, (member, part) => (member, part)))
            walker.Flow.Into((member as IAssignmentOperation)?.Value ?? member, part);
        if (creation is not { IsImplicit: false, Syntax: AnonymousObjectCreationExpressionSyntax syntax, Type: { } type })
            return result;
        foreach (var (member, name) in syntax.Initializers.Zip(NamesOf(type), (member, name) => (member, name)))
        {
            if (member.NameEquals is null)
                walker.Add(new InferredName(member, name));
        }

        return result;
    }

    public static AbstractValue Item(Walker walker, AbstractValue tuple, IFieldReferenceOperation reference)
    {
        static string Position(IFieldSymbol field) => (field.CorrespondingTupleField ?? field).Name;
        int index = reference.Field.ContainingType.TupleElements.Select(Position).ToList().IndexOf(Position(reference.Field));
        return tuple.Parts.ElementAtOrDefault(index) ?? walker.Flow.Unfollowed(tuple, reference.Syntax, reference.Type);
    }

    public static AbstractValue Member(Walker walker, AbstractValue owner, IPropertyReferenceOperation reference) =>
        owner.Parts.ElementAtOrDefault(NamesOf(reference.Property.ContainingType).IndexOf(reference.Property.Name))
            ?? walker.Flow.Unfollowed(owner, reference.Syntax, reference.Type);

    private static List<string> NamesOf(ITypeSymbol anonymous) =>
        [.. anonymous.GetMembers().OfType<IPropertySymbol>().Select(member => member.Name)];
}
