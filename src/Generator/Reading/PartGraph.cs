using EffOpt.Generator.Output;

namespace EffOpt.Generator.Reading;

/// <summary>Which classes' objects the [Variable] members of a project's classes may hold.</summary>
internal sealed class PartGraph(CompilationContext context)
{
    private readonly Dictionary<Declarations, List<Declarations>> _closures = [];

    public List<Declarations> Parts => context.Project.Parts;

    /// <summary>The classes whose objects a model's [Variable] members may hold, at any depth, and the model's own.</summary>
    public List<Declarations> Closure(Declarations model)
    {
        if (_closures.TryGetValue(model, out List<Declarations> reached))
            return reached;
        reached = context.Lineage(model.Type);
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (VariableMember variable in reached[next].Variables.Where(variable => variable.Kind == VariableKind.Parts))
                reached.AddRange([.. PossibleParts(variable.Item).Except(reached)]);
        }

        return _closures[model] = reached;
    }

    /// <summary>The classes from which a value of this type may have marked members.</summary>
    public IEnumerable<Declarations> PossibleParts(ITypeSymbol type) => type is ITypeParameterSymbol parameter
        ? parameter.ConstraintTypes.SelectMany(PossibleParts)
        : Parts.Select(part => part.Type).Where(part => part.Extends(type)).Concat(context.Subtypes(type))
            .Prepend(type).SelectMany(context.Lineage);
}
