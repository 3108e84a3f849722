using System.Text.Json.Serialization;
using EffOpt.CompilerServices;

namespace EffOpt;

/// <summary>A constraint of a <see cref="Problem"/>: a sum of terms that lies between two limits.</summary>
[JsonConverter(typeof(AnswerJsonConverter))]
public sealed class ProblemConstraint
{
    private readonly Problem _problem;
    private readonly int _index;

    internal ProblemConstraint(Problem problem, int index) => (_problem, _index) = (problem, index);

    /// <summary>The constraint's name.</summary>
    public string Name => _problem.Names.Row(_index);

    /// <summary>The sum's least value, or −∞.</summary>
    public double Min => _problem.Program.RowLower[_index];

    /// <summary>The sum's greatest value, or +∞.</summary>
    public double Max => _problem.Program.RowUpper[_index];

    /// <summary>Each term's variable, as its position in <see cref="Problem.Variables"/>. None occurs twice.</summary>
    public ReadOnlySpan<int> Variables => _problem.Program.ColumnsOf(_index);

    /// <summary>Each term's coefficient.</summary>
    public ReadOnlySpan<double> Coefficients => _problem.Program.ValuesOf(_index);

    /// <summary>The constraint's name.</summary>
    public override string ToString() => Name;
}
