using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

/// <summary>Finds the reads that go to another instance of the model, such as last week's, and never to the one being solved.</summary>
/// <remarks>
/// Such a read is lowered like any other, and gives a number at run time. Only where that is not linear, as in
/// <c>Last.Price * Sold</c>, is the class analysed again with these reads as data, which the guard then checks.
/// </remarks>
internal static class EarlierPlans
{
    /// <summary>Whether it is a model's unmarked member that holds models of the same kind.</summary>
    public static bool AreHeldBy(CompilationContext context, ISymbol member) =>
        member.ContainingType is { } model && !Attributes.IsMarked(member) && !member.IsStatic
        && member.ValueType()!.InnermostTypes().Any(type => type.TypeKind == TypeKind.Class && type.Extends(model))
        && context.Lineage(model).Exists(level => level.Objectives.Count > 0);

    public static HashSet<SyntaxNode> ReadsIn(ClassTree tree) => [.. tree.Bodies.SelectMany(body => body.Nodes).OfType<Access>()
        .GroupBy(access => access.Syntax)
        .Where(same => same.All(access => access.Owner.Has(Taints.Earlier) && !access.Owner.Has(Taints.Solved)))
        .Select(same => same.Key)];
}

/// <summary>A read of a variable, or a call, on an object.</summary>
internal sealed record Access(SyntaxNode Syntax, AbstractValue Owner) : Node(Syntax);
