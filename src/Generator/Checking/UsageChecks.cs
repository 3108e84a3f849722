using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Checking;

/// <summary>The checks that need all of a project's classes: for parts, variables and constraints that no model would count.</summary>
/// <param name="context">The compilation's types.</param>
/// <param name="usage">What the project's constraints and objectives read.</param>
internal sealed class UsageChecks(CompilationContext context, Usage usage)
{
    private readonly PartGraph _graph = new(context);

    /// <summary>A class with no criterion must be a part of some model.</summary>
    public DiagnosticInfo? CheckUse(Declarations declared)
    {
        List<ObjectiveMember> objectives = [.. context.Lineage(declared.Type).SelectMany(level => level.Objectives)];
        if (objectives.Exists(objective => !objective.IsPreference) || declared.Type.IsAbstract || HasUse(declared))
            return null;

        // A library may hold only the entities, for a model in another assembly.
        bool mayBeUsedElsewhere = objectives.Count == 0 && declared.Type.IsVisibleOutside() && context.IsLibrary;
        DiagnosticSeverity severity = mayBeUsedElsewhere ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
        return DiagnosticInfo.At(Rules.NoObjective, declared.Type) with { Severity = severity };
    }

    public IEnumerable<DiagnosticInfo> Warn(Declarations declared) => UnusedVariables(declared).Concat(UnreachedConstraints(declared));

    // What derives from another assembly's class may be held by a model of that assembly's, or be one.
    private bool HasUse(Declarations declared) => context.Lineage(declared.Type).Any(level => !context.IsOwn(level.Type))
        || _graph.Parts.Exists(other => other != declared && (_graph.Closure(other).Contains(declared) || Mentions(other, declared)));

    // A model that holds the objects without marking them is told so, which says more.
    private bool Mentions(Declarations holder, Declarations declared) => holder.Objectives.Count > 0
        && holder.Type.SelfAndBases().Where(context.IsOwn).SelectMany(Holders).Any(member =>
            HeldTypes(member).Any(item => item is ITypeParameterSymbol
                ? Attributes.Has(member, Attributes.Variable)
                : item.OriginalDefinition.Is(declared.Type) || (declared.Constraints.Count > 0 && declared.Type.Extends(item))));

    private IEnumerable<DiagnosticInfo> UnusedVariables(Declarations declared)
    {
        IEnumerable<VariableMember> unread = declared.Variables
            .Where(variable => variable.Kind != VariableKind.Parts && usage.IsComplete && !usage.Members.Contains(variable.Symbol.Key()));

        // Without a model here, the objectives that use it are in another assembly.
        return unread.Where(_ => _graph.Parts.Exists(other => other.Objectives.Count > 0 && _graph.Closure(other).Contains(declared)))
            .Select(variable => DiagnosticInfo.At(Rules.UnusedVariable, variable.Symbol));
    }

    private IEnumerable<DiagnosticInfo> UnreachedConstraints(Declarations declared)
    {
        if (declared.Objectives.Count == 0)
            yield break;
        List<Declarations> reached = _graph.Closure(declared);
        foreach (ISymbol member in reached.Where(part => context.IsOwn(part.Type)).SelectMany(part => Holders(part.Type)))
        {
            if (HeldTypes(member).SelectMany(Kinds).FirstOrDefault(IsLeftOut) is { } item)
                yield return DiagnosticInfo.At(Rules.UnreachedConstraints, member, item.Name);
        }

        bool IsLeftOut(ITypeSymbol type) => context.Lineage(type) is var lineage && lineage.TrueForAll(part => part.Objectives.Count == 0)
            && lineage.Exists(part => part.Constraints.Count > 0 && !reached.Contains(part));
    }

    private IEnumerable<ITypeSymbol> Kinds(ITypeSymbol type) => context.Subtypes(type).Prepend(type);

    private IEnumerable<ISymbol> Holders(INamedTypeSymbol type) => type.GetMembers()
        .Where(member => member is IPropertySymbol or IFieldSymbol && member is { IsStatic: false, IsImplicitlyDeclared: false })
        .Concat(type.PrimaryParameters().Where(parameter => usage.Members.Contains(parameter.Key())));

    // The user's types that a member holds, itself or as the items or keys of its collections and tuples.
    private static IEnumerable<ITypeSymbol> HeldTypes(ISymbol member) =>
        member.ValueType()!.InnermostTypes().Append(VariableMember.Unwrap(member.ValueType()!).Item).Where(type => !type.IsFramework());
}
