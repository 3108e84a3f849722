using System.Text.Json.Serialization;
using EffOpt.Answers;

namespace EffOpt;

/// <summary>A variable in a plan.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public readonly struct VariableResult
{
    internal VariableResult(Plan plan, int column, double value, double reducedCost)
    {
        Origin = new(plan, column);
        Name = plan.Names.Column(column);
        (Value, ReducedCost) = (value, reducedCost);
    }

    /// <summary>The variable's name.</summary>
    public string Name { get; }

    /// <summary>Its value.</summary>
    public double Value { get; }

    /// <summary>
    /// What a unit rise of the bound that it is at would change, in the terms of <see cref="ConstraintResult.ShadowPrice"/>.
    /// Zero between its bounds.
    /// </summary>
    public double ReducedCost { get; }

    /// <summary><see cref="ReducedCost"/> in the terms of <see cref="ConstraintResult.PriceInFirstCriterion"/>.</summary>
    public double PriceInFirstCriterion => Origin.InFirstCriterion(ReducedCost);

    internal ResultOrigin Origin { get; }

    /// <summary>The name and the value.</summary>
    public override string ToString() => $"{Name} = {Wording.Number(Value)}";
}
