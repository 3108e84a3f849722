using System.Text.Json.Serialization;
using EffOpt.Answers;
using EffOpt.Kernels;

namespace EffOpt;

/// <summary>A corner of a frontier, and a plan that reaches it.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class FrontierPoint : Plan
{
    internal FrontierPoint(FrontierRecord record, in Corner corner, double weight)
        : base(record.UserTotals(corner.Totals), record.UserWeights(weight), Recipe(record, corner, weight))
    {
        (FromWeight, Stage) = (corner.FromWeight, corner.BestStage);
        (MinWeight, MaxWeight) = (record.FirstWeight(corner.ToWeight), record.FirstWeight(corner.FromWeight));
    }

    internal FrontierPoint(in Outcome outcome, PlanSource source, double minWeight = double.NaN, double maxWeight = double.NaN)
        : base(outcome, source) => (MinWeight, MaxWeight) = (minWeight, maxWeight);

    /// <summary>
    /// The least weight of the first criterion at which this corner is optimal. The second criterion has the rest of 1.
    /// NaN if no weights make it optimal, and with more than two criteria.
    /// </summary>
    public double MinWeight { get; }

    /// <summary>The greatest weight of the first criterion at which this corner is optimal.</summary>
    public double MaxWeight { get; }

    /// <summary>
    /// Whether this is the open end of an edge, which only a model with integer variables has.
    /// Efficient plans come as near to it as one likes, but another plan beats the end itself.
    /// </summary>
    public bool IsOpen { get; internal init; }

    /// <summary>Its place in <see cref="Frontier.Points"/>.</summary>
    internal int Position { get; set; }

    /// <summary>The scaled weight of the edge or ray that leads here.</summary>
    internal double FromWeight { get; }

    /// <summary>The stage whose vertex is this corner's plan.</summary>
    internal int Stage { get; }

    private static PlanRecipe Recipe(FrontierRecord record, in Corner corner, double weight) =>
        new(record, corner.BestStage, record.StageAt(weight, corner.FirstStage, corner.LastStage), Triple.AtWeight(weight));
}
