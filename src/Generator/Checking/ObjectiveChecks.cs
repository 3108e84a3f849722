using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Checking;

/// <summary>Checks that a class and its bases have one or two criteria in a clear order, and at most one preference.</summary>
internal static class ObjectiveChecks
{
    public static IEnumerable<DiagnosticInfo> Check(CompilationContext context, Declarations declared)
    {
        foreach (ObjectiveMember objective in declared.Objectives
            .Where(objective => objective.Sense is not (null or 0 or 1) || objective.Role is not (0 or 1)))
        {
            yield return DiagnosticInfo.At(
                Rules.WrongMember, objective.Symbol, "an objective", "Give it a named Sense and a named ObjectiveRole");
        }

        List<ObjectiveMember> all = [.. context.Lineage(declared.Type).SelectMany(level => level.Objectives)];
        List<ObjectiveMember> criteria = [.. all.Where(objective => !objective.IsPreference)];
        List<ObjectiveMember> preferences = [.. all.Where(objective => objective.IsPreference)];
        foreach (ObjectiveMember extra in criteria.Skip(2).Intersect(declared.Objectives))
            yield return DiagnosticInfo.At(Rules.ThirdCriterion, extra.Symbol);
        foreach (ObjectiveMember extra in preferences.Skip(1).Intersect(declared.Objectives))
            yield return DiagnosticInfo.At(Rules.SecondPreference, extra.Symbol, preferences[0].Symbol.Name);
        if (criteria is [var first, var second] && declared.Objectives.Contains(second) && !IsOrdered(first, second))
        {
            EquatableArray<Location> other = new(first.Symbol.Locations.Where(place => place.IsInSource));
            yield return DiagnosticInfo.At(Rules.UnclearOrder, second.Symbol, first.Symbol.Name) with { Related = other };
        }
    }

    private static bool IsOrdered(ObjectiveMember first, ObjectiveMember second)
    {
        if (first.Order is not null || second.Order is not null)
            return first.Order is not null && second.Order is not null && first.Order != second.Order;
        return !first.Symbol.ContainingType.Is(second.Symbol.ContainingType)
            || first.Symbol.Locations[0].SourceTree == second.Symbol.Locations[0].SourceTree;
    }
}
