using System.Text.Json.Serialization;
using EffOpt.CompilerServices;

namespace EffOpt;

/// <summary>A criterion or the preference of a <see cref="Problem"/>.</summary>
[JsonConverter(typeof(AnswerJsonConverter))]
public sealed class ProblemObjective
{
    private readonly Problem _problem;
    private readonly int _index;

    internal ProblemObjective(Problem problem, int index) => (_problem, _index) = (problem, index);

    /// <summary>The objective's name.</summary>
    public string Name => _problem.Names.Objective(_index);

    /// <summary>What it is measured in, such as "t", or null if no unit was given.</summary>
    public string? Unit => _problem.Names.Unit(_index);

    /// <summary>The direction in which it improves.</summary>
    public Sense Sense => _problem.Program.Objectives[_index].Sense;

    /// <summary>One coefficient for each of <see cref="Problem.Variables"/>.</summary>
    public ReadOnlySpan<double> Coefficients => _problem.Program.Objectives[_index].Coefficients.AsSpan(0, _problem.Program.Columns);

    /// <summary>The term that no variable multiplies.</summary>
    public double Constant => _problem.Program.Objectives[_index].Constant;

    /// <summary>The objective's name.</summary>
    public override string ToString() => Name;
}
