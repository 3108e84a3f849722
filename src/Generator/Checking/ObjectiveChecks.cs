using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Checking;

/// <summary>Checks that a class and its bases have up to twelve criteria in a clear order, and at most one preference.</summary>
internal static class ObjectiveChecks
{
    private const int MostCriteria = 12;

    public static IEnumerable<DiagnosticInfo> Check(CompilationContext context, Declarations declared)
    {
        foreach (ObjectiveMember objective in declared.Objectives
            .Where(objective => objective.Sense is not (null or 0 or 1) || objective.Role is not (0 or 1)))
        {
            yield return DiagnosticInfo.At(
                Rules.WrongMember, objective.Symbol, "an objective", "Give it a named Sense and a named ObjectiveRole");
        }

        foreach (ObjectiveMember objective in declared.Objectives.Where(objective => objective.RelativeTolerance != 0))
        {
            string? advice = objective.IsPreference ? "Remove its RelativeTolerance, which only a criterion can have"
                : objective.RelativeTolerance is > 0 and < double.PositiveInfinity ? null
                : "Give it a RelativeTolerance that is finite and not negative, such as 0.05";
            if (advice is not null)
                yield return DiagnosticInfo.At(Rules.WrongMember, objective.Symbol, "an objective", advice);
        }

        List<ObjectiveMember> all = [.. context.Lineage(declared.Type).SelectMany(level => level.Objectives)];
        List<ObjectiveMember> criteria = [.. all.Where(objective => !objective.IsPreference)];
        List<ObjectiveMember> preferences = [.. all.Where(objective => objective.IsPreference)];
        foreach (ObjectiveMember extra in criteria.Skip(MostCriteria).Intersect(declared.Objectives))
            yield return DiagnosticInfo.At(Rules.TooManyCriteria, extra.Symbol);
        foreach (ObjectiveMember extra in preferences.Skip(1).Intersect(declared.Objectives))
            yield return DiagnosticInfo.At(Rules.SecondPreference, extra.Symbol, preferences[0].Symbol.Name);
        foreach (ObjectiveMember second in criteria.Intersect(declared.Objectives))
        {
            if (criteria.TakeWhile(earlier => earlier != second).FirstOrDefault(earlier => !IsOrdered(earlier, second)) is not { } first)
                continue;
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
