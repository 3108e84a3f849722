using EffOpt.Answers;

namespace EffOpt.Solving.Many;

/// <summary>What a solve or a trace with many criteria comes to.</summary>
internal sealed record Finding(SolveStatus Status, Plan? Best = null)
{
    public RunawayVariable[] Runaway { get; init; } = [];

    public IFrontierShape? Shape { get; init; }

    public TreeResult? Tree { get; init; }
}
