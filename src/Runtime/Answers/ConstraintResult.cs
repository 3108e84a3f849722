using System.Text.Json.Serialization;
using EffOpt.Answers;

namespace EffOpt;

/// <summary>A constraint in a plan.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public readonly struct ConstraintResult
{
    internal ConstraintResult(Plan plan, int row, double activity, double slack, double shadowPrice)
    {
        Origin = new(plan, row);
        Name = plan.Names.Row(row);
        (Activity, Slack, ShadowPrice) = (activity, slack, shadowPrice);
    }

    /// <summary>The constraint's name.</summary>
    public string Name { get; }

    /// <summary>The sum of its variables' terms.</summary>
    public double Activity { get; }

    /// <summary>How far that is inside the nearer limit. Only a broken constraint could have a negative slack.</summary>
    public double Slack { get; }

    /// <summary>Whether it is at a limit.</summary>
    public bool IsBinding => Slack == 0;

    /// <summary>
    /// The change in the criterion for a unit rise of the limit that binds. With two criteria it is the change in
    /// <c>Weights[0] · Criteria[0] ± Weights[1] · Criteria[1]</c>, with + where their senses agree and − where they differ.
    /// </summary>
    public double ShadowPrice { get; }

    /// <summary>
    /// <see cref="ShadowPrice"/> in the first criterion's own units, with any change in the others counted at the plan's exchange
    /// rates. With one criterion the two are the same. It is infinite if the plan gives the first criterion no weight.
    /// </summary>
    public double PriceInFirstCriterion => Origin.InFirstCriterion(ShadowPrice);

    internal ResultOrigin Origin { get; }

    /// <summary>The name, the activity, and the price or the slack.</summary>
    public override string ToString() =>
        $"{Name} = {Wording.Number(Activity)}, {(IsBinding ? $"binding, shadow price {Wording.Number(ShadowPrice)}" : $"slack {Wording.Number(Slack)}")}";
}
