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

    /// <summary>Whether its members read nothing but variables and constants.</summary>
    public bool IsConstant => DataRead.Count == 0 && Members.Keys.All(member => DoubtsOf(member).Count == 0);

    /// <summary>Whether it has a kink, or logic beyond <c>&amp;&amp;</c>.</summary>
    public bool HasChoices => Members.Keys.Any(IsDiscrete) || Bodies.SelectMany(body => body.Nodes).Any(node => node.IsSymbolic
        && node is Kink or Reduction { Name: not ("Sum" or "Average" or "All") } or PatternTest { Limits: null }
            or ShortCircuit { IsOr: true } or Logic { Kind: not Connective.And });

    /// <summary>What may make a member's value depend on a variable out of sight, the gravest first.</summary>
    public List<Doubt> DoubtsOf(ISymbol member) => [.. Body.ReachedFrom([Members[member]])
        .SelectMany(body => body.Nodes)
        .Select(node => node.AsDoubt).OfType<Doubt>()
        .OrderByDescending(doubt => doubt.Kind)];

    public bool HasVerdict(ISymbol member) => Members[member].Result.SelfAndParts.Any(position => position.Has(Taints.Verdict));

    /// <summary>
    /// Whether a member makes a choice or computes in whole numbers, where C# may overflow or throw and the problem not.
    /// </summary>
    public bool IsDiscrete(ISymbol member) => Body.ReachedFrom([Members[member]]).SelectMany(body => body.Nodes).Any(node =>
        node is ValueChoice or FunctionBlock or SelectionStep or Expression { Value.Scalar.IsWhole: true }
            or Reduction { Result.Scalar.IsWhole: true }
        && node.IsSymbolic);
}
