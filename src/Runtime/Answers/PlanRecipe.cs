using EffOpt.Engines;
using EffOpt.Kernels;

namespace EffOpt.Answers;

/// <summary>Where on a frontier a plan lies, from which its numbers are rebuilt on demand.</summary>
/// <param name="record">The frontier's stages.</param>
/// <param name="stage">The stage at whose vertex the plan starts.</param>
/// <param name="priceStage">The stage whose basis prices it.</param>
/// <param name="weights">The scaled blend that it is priced at.</param>
internal sealed class PlanRecipe(FrontierRecord record, int stage, int priceStage, Triple weights) : PlanSource(record)
{
    private readonly FrontierRecord _record = record;

    public int Stage => stage;

    public int PriceStage => priceStage;

    public Triple Weights => weights;

    /// <summary>The stage towards whose vertex it lies, by <see cref="Distance"/> of the way, or −1.</summary>
    public int Towards { get; init; } = -1;

    /// <summary>The ray along which it lies, by <see cref="Distance"/>.</summary>
    public Ray? Ray { get; init; }

    public double Distance { get; init; }

    protected override double[] BuildValues() => _record.Replay.Values(this);

    protected override PlanSheet BuildSheet() => _record.Replay.Sheet(this);
}
