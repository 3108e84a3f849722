using System.Text.Json.Serialization;

namespace EffOpt;

/// <summary>A variable of a <see cref="Problem"/>.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ProblemVariable
{
    private readonly Problem _problem;
    private readonly int _index;

    internal ProblemVariable(Problem problem, int index) => (_problem, _index) = (problem, index);

    /// <summary>The variable's name.</summary>
    public string Name => _problem.Names.Column(_index);

    /// <summary>Its least value, or −∞.</summary>
    public double Min => _problem.Program.ColumnLower[_index];

    /// <summary>Its greatest value, or +∞.</summary>
    public double Max => _problem.Program.ColumnUpper[_index];

    /// <summary>Whether it takes whole values only.</summary>
    public bool IsInteger => _problem.Program.IsInteger(_index);

    /// <summary>The variable's name.</summary>
    public override string ToString() => Name;
}
