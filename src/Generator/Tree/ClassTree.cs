using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

/// <summary>One class's constraints and objectives, with all the code that they reach.</summary>
internal sealed class ClassTree(Declarations declared)
{
    public Declarations Declared => declared;

    /// <summary>The body of each constraint and objective.</summary>
    public Dictionary<ISymbol, Body> Members { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The written-out getters of [Variable] members that hold objects.</summary>
    public List<Body> Getters { get; } = [];

    public HashSet<VariableMember> VariablesRead { get; } = [];

    /// <summary>The fields, stored properties and captured parameters that are read as data.</summary>
    public HashSet<ISymbol> DataRead { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The first code that does not compile. Nothing can be said of a class that has some.</summary>
    public Location? Unbound { get; set; }

    /// <summary>Whether its code is nested more deeply than the stack allows.</summary>
    public bool IsTooDeep { get; set; }

    public List<Body> Bodies => Body.ReachedFrom(Members.Values.Concat(Getters));

    /// <summary>What may make a member's value depend on a variable out of sight, the gravest first.</summary>
    public List<Doubt> DoubtsOf(ISymbol member) => [.. Body.ReachedFrom([Members[member]])
        .SelectMany(body => body.Nodes)
        .Select(node => node.AsDoubt).OfType<Doubt>()
        .OrderByDescending(doubt => doubt.Kind)];

    public bool HasVerdict(ISymbol member) => Members[member].Result.SelfAndParts.Any(position => position.Has(Taints.Verdict));
}
