using System.Runtime.InteropServices;
using EffOpt.Engines;
using EffOpt.Kernels;

namespace EffOpt.Sweeping;

/// <summary>A basis of the sweep, which is optimal from its weight up to the next stage's.</summary>
/// <param name="Weight">How many times the first criterion the second counts.</param>
/// <param name="Totals">The objectives' values.</param>
/// <param name="Log">Which of the trace's logs holds the basis.</param>
/// <param name="LogLength">At which length.</param>
/// <param name="Moves">Two stages of one log with the same count are at the same point.</param>
internal readonly record struct Stage(double Weight, Triple Totals, int Log, int LogLength, int Moves);

/// <summary>What a sweep found, in scaled units and not yet confirmed.</summary>
internal sealed class Trace
{
    public SolveStatus Status { get; set; }

    public List<Stage> Stages { get; } = [];

    /// <summary>This sweep's log, then those of the sweeps that were joined to it.</summary>
    public List<BasisLog> Logs { get; } = [new()];

    /// <summary>The best plan, or any feasible one where none is best. Unset when the problem is infeasible.</summary>
    public Snapshot Best { get; set; } = new();

    /// <summary>The efficient ray that improves the first criterion, from the first stage on.</summary>
    public Ray? OpeningRay { get; set; }

    /// <summary>The efficient ray that improves the second, from the last stage on.</summary>
    public Ray? ClosingRay { get; set; }

    /// <summary>The last stage's last weight: the closing ray's, or ∞.</summary>
    public double ClosingWeight { get; set; }

    /// <summary>The ray behind <see cref="SolveStatus.Unbounded"/> or <see cref="SolveStatus.NoEfficientPoint"/>.</summary>
    public Ray? PrimalRay { get; set; }

    /// <summary>The row multipliers behind <see cref="SolveStatus.Infeasible"/>.</summary>
    public double[]? FarkasCertificate { get; set; }

    /// <summary>Whether the sweep went out to values that swamp the ordinary ones.</summary>
    public bool WentFar { get; set; }

    public bool HasRay => OpeningRay is not null || ClosingRay is not null || PrimalRay is not null;

    public void Reset(int rows, int columns)
    {
        Status = SolveStatus.Optimal;
        OpeningRay = ClosingRay = PrimalRay = null;
        FarkasCertificate = null;
        ClosingWeight = double.PositiveInfinity;
        WentFar = false;
        Stages.Clear();
        if (Logs.Count > 1)
            Logs.RemoveRange(1, Logs.Count - 1);
        Buffers.Reserve(ref Best.Values, columns);
        Buffers.Reserve(ref Best.Prices, rows);
        Best.Worth = double.NegativeInfinity;
    }

    /// <summary>Turns the stages and the best plan of a sweep with swapped criteria into those of one from the first end.</summary>
    /// <param name="from">The weight, going forwards, at which the sweep stopped.</param>
    public void TurnRound(double from)
    {
        Best.Weights = Best.Weights.Mirrored();
        Span<Stage> stages = CollectionsMarshal.AsSpan(Stages);
        stages.Reverse();

        // Going forwards, a stage begins where it ended.
        for (int at = stages.Length - 1; at >= 0; at--)
            stages[at] = stages[at] with { Totals = stages[at].Totals.Mirrored(), Weight = at == 0 ? from : 1 / stages[at - 1].Weight };
    }

    /// <summary>A weight well inside a range.</summary>
    public static double Between(double from, double to) =>
        double.IsPositiveInfinity(to) ? (from == 0 ? 1 : 2 * from) : from == 0 ? to / 2 : Math.Sqrt(from) * Math.Sqrt(to);
}
