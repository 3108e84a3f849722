using EffOpt.Generator.Output;

namespace EffOpt.Generator.Reading;

/// <summary>The marked members that one class declares itself, in order.</summary>
internal sealed class Declarations
{
    public Declarations(INamedTypeSymbol type, Compilation compilation)
    {
        Type = type;
        Marked = type.IsFramework() ? [] : [.. type.GetMembers().Where(member => Attributes.IsMarked(member) && !RepeatsBase(member))];
        foreach (ISymbol member in Marked)
        {
            AttributeData mark = Attributes.Of(member).First();
            switch (mark.AttributeClass!.Name)
            {
                case Attributes.Variable when member is IFieldSymbol or IPropertySymbol:
                    Variables.Add(new VariableMember(member, mark, compilation));
                    break;
                case Attributes.Constraint:
                    Constraints.Add(member);
                    break;
                case Attributes.Objective:
                    Objectives.Add(new ObjectiveMember(member, mark));
                    break;
            }
        }

        foreach (VariableMember variable in Variables.Where(variable => variable.Kind is VariableKind.Scalar or VariableKind.Cells))
        {
            Numbers[variable.Symbol] = variable;
            if (variable.BackingField is { } field)
                Numbers[field] = variable;
            foreach (ISymbol written in variable.SetAlongside)
                Derived[written] = variable;
        }
    }

    public INamedTypeSymbol Type { get; }

    public List<ISymbol> Marked { get; }

    public List<VariableMember> Variables { get; } = [];

    public List<ISymbol> Constraints { get; } = [];

    public List<ObjectiveMember> Objectives { get; } = [];

    /// <summary>The members whose numbers or bools are variables, backing fields included.</summary>
    public Dictionary<ISymbol, VariableMember> Numbers { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The members that a variable's setter also writes, and which therefore depend on it.</summary>
    public Dictionary<ISymbol, VariableMember> Derived { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Whether code is generated for it. Another assembly's private members cannot be seen, but its interface can.</summary>
    public bool IsPart => Marked.Count > 0
        || Type.Interfaces.Any(contract => contract is { Name: "IModelPart" or "IModel", ContainingNamespace.Name: "CompilerServices" });

    /// <summary>Whether setting one of its scalars may do more, or less, than store the value.</summary>
    public bool HasEffects(VariableMember variable) => variable.Kind == VariableKind.Scalar && (!variable.OnlyStores
        || (variable.BackingField is { } field
            && Variables.Any(other => other != variable && field.Is(other.BackingField ?? other.Symbol))));

    // The base class's member already stands for whatever overrides it.
    private static bool RepeatsBase(ISymbol member) => Attributes.MarkedBase(member) is { } original
        && Attributes.Of(original).First().ToString() == Attributes.Of(member).First().ToString();
}

/// <summary>An [Objective] member.</summary>
internal sealed class ObjectiveMember(ISymbol symbol, AttributeData mark)
{
    public ISymbol Symbol => symbol;

    public int? Sense { get; } = mark.ConstructorArguments is [{ Kind: TypedConstantKind.Enum, Value: int sense }] ? sense : null;

    public int Role { get; } = mark.Named<int>("Role") ?? 0;

    public int? Order { get; } = mark.Named<int>("Order");

    public double RelativeTolerance { get; } = mark.Named<double>("RelativeTolerance") ?? 0;

    public string? Unit { get; } = mark.Text("Unit")?.Trim() is { Length: > 0 } unit ? unit : null;

    public bool Maximizes => Sense == 1;

    public bool IsPreference => Role == 1;
}
