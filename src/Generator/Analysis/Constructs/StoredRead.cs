using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A read of stored data: a field, an automatic property, an event or a captured parameter.</summary>
internal static class StoredRead
{
    public static AbstractValue Analyze(Walker walker, IMemberReferenceOperation reference, ISymbol member) =>
        Analyze(walker, reference.Syntax, member, reference.Instance is null ? null : walker.ValueOf(reference.Instance));

    public static AbstractValue Analyze(Walker walker, SyntaxNode site, ISymbol member, AbstractValue? owner)
    {
        AbstractValue value = walker.Flow.Foreign(member.ValueType(), site);
        if (owner is not null && PlainRecords.NumbersOf(owner.Type).Length == 0)
            walker.Flow.RequireData(owner, site);
        bool isEarlier = EarlierPlans.AreHeldBy(walker.Context, member);
        foreach (AbstractValue holder in value.Holders)
        {
            if (isEarlier)
                holder.Flow.Taint(Taints.Model | Taints.Earlier);
            else if (!member.IsStatic)
                (owner ?? walker.Body.This).FlowTo(holder);
            else if (walker.IsInModel)
                holder.Flow.Taint(Taints.Model);
        }

        ISymbol definition = member.OriginalDefinition;
        bool isListed = owner == walker.Body.This && definition.ContainingType.Is(walker.Analysis.Tree.Declared.Type);
        NoteDoubts(walker, site, member, isListed && definition.CanBeReferencedByName);
        if (definition.IsFramework() || definition.ContainingType is null)
            return value;
        foreach (AbstractValue function in value.SelfAndParts.Where(position => MayJudgeVariables(walker, position)))
            UnseenCode.MarkVerdict(function.Parts[^1]);
        if (walker.Context.Of(definition.ContainingType).Derived.TryGetValue(definition, out VariableMember source))
            walker.Add(new Violation(site, Reason.SetAlongside) { Detail = source.Symbol.Name });
        if (walker.Body.Method is not null)
            walker.Analysis.Tree.DataRead.Add(definition);
        foreach (var (origin, body) in walker.Analysis.OriginsOf(definition))
            walker.Add(new ImplicitCall(site, Reason.StoredQuery, body) { Cause = origin });
        return value;
    }

    /// <summary>Notes the ways in which stored data could depend on a variable.</summary>
    /// <param name="walker">The walk.</param>
    /// <param name="site">The read.</param>
    /// <param name="member">What is read.</param>
    /// <param name="isListed">Whether the class lists it as its data, so that its collections are compared with the variables'.</param>
    public static void NoteDoubts(Walker walker, SyntaxNode site, ISymbol member, bool isListed)
    {
        AbstractValue value = walker.Body.NewValue(member.ValueType());
        Doubts doubts = IsFixed(member) && (Library.IsValue(value.Type) || IsUsers(value.Type)) ? Doubts.None : Doubts.ChangeableData;
        if (value.SelfAndParts.Any(position => MayRunCode(position.Type) || MayCompareVariables(walker, member, position)))
            doubts |= Doubts.UnseenCode;
        foreach (AbstractValue numbers in isListed && IsSearchedWhole(value) ? [] : value.SelfAndParts.Where(HoldsNumbers))
            doubts |= numbers.Parts[^1].HasCarrier ? Doubts.SharedCarried : Doubts.SharedNumbers;
        if (doubts != Doubts.None)
            walker.Add(new Doubt(site, doubts) { Name = member.Name });
    }

    private static bool IsFixed(ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true } };

    // Its own members are judged where they are read. What it inherits from .NET, such as a list's items, is not.
    private static bool IsUsers(ITypeSymbol? type) => type is INamedTypeSymbol { TypeKind: not TypeKind.Delegate } && !type.IsFramework()
        && type.SelfAndBases().All(level => !level.IsFramework() || level.SpecialType != SpecialType.None);

    private static bool MayRunCode(ITypeSymbol? type) =>
        type is not (null or ITypeParameterSymbol or { SpecialType: SpecialType.System_Void } or { IsAnonymousType: true })
        && !Library.IsValue(type) && !Library.IsStore(type.WithoutNullable()!) && !IsUsers(type.WithoutNullable());

    // It has a comparer of its own, which is handed its keys.
    private static bool MayCompareVariables(Walker walker, ISymbol member, AbstractValue position) =>
        position is { Type.Name: "Dictionary" or "HashSet" or "FrozenDictionary" or "FrozenSet", Parts: [var key, ..] }
        && (walker.Context.Reaches(key.Type) || walker.Context.MakesComparers(key.Type, member.ContainingType));

    private static bool HoldsNumbers(AbstractValue position) =>
        position is { Type: { IsValueType: false, IsRecord: false }, Parts: [.., { IsScalar: true }] }
            && !Library.ComparesItems(position.Type);

    // The search at run time opens arrays, lists and the values of dictionaries, and nothing else.
    private static bool IsSearchedWhole(AbstractValue value) => value.IsScalar
        || (value.Type is IArrayTypeSymbol or { Name: "List" or "Dictionary" } && value.Parts.Length > 0
            && IsSearchedWhole(value.Parts[^1])
            && !value.Parts.Take(value.Parts.Length - 1).Any(key => key.SelfAndParts.Any(HoldsNumbers)));

    // A delegate that is handed objects with variables, or that takes nothing and so can only report hidden state.
    private static bool MayJudgeVariables(Walker walker, AbstractValue position) => position is { IsDelegate: true, Parts.Length: > 0 }
        && (position.Parts.Length == 1 || position.Parts.Any(part => walker.Context.Reaches(part.Type)));
}
