using System.Text.Json.Serialization;
using EffOpt.Answers;

namespace EffOpt;

/// <summary>A constraint or a bound that some values break.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class Violation
{
    internal Violation(string name, ViolationKind kind, double value, double limit)
    {
        Name = name;
        Kind = kind;
        Value = value + 0.0;
        Limit = limit + 0.0;
    }

    /// <summary>The name of the constraint or the variable.</summary>
    public string Name { get; }

    /// <summary>What is broken.</summary>
    public ViolationKind Kind { get; }

    /// <summary>The variable's value, or the sum of the constraint's terms, as in <see cref="ConstraintResult.Activity"/>.</summary>
    public double Value { get; }

    /// <summary>The limit that the value is past.</summary>
    public double Limit { get; }

    /// <summary>How far it is past.</summary>
    public double Amount => Math.Abs(Value - Limit);

    /// <summary>What is broken and by how much, in a sentence.</summary>
    public override string ToString() => Kind switch
    {
        ViolationKind.Condition => $"{Name} does not hold",
        _ when !double.IsFinite(Value) => $"{Name} is {Wording.Number(Value)}",
        ViolationKind.WholeNumber => $"{Name} is {Wording.Number(Value)}, which is not whole",
        _ => $"{Name} is {Wording.Number(Value)}, which is {Wording.Number(Amount)} {(Value > Limit ? "above" : "below")} "
            + $"its {(Kind == ViolationKind.Bound ? "bound" : "limit")} of {Wording.Number(Limit)}",
    };
}
