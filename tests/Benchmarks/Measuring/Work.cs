namespace EffOpt.Benchmarks.Measuring;

/// <summary>What a benchmark returns to have counts beside its time. Counts are steady where a clock is not. Zero means not counted.</summary>
/// <param name="Pivots">Simplex iterations.</param>
/// <param name="Corners">The corners of the frontier.</param>
/// <param name="Operations">The entries that the pivots touched.</param>
public readonly record struct Work(long Pivots = 0, int Corners = 0, long Operations = 0)
{
    public int Nonzeros { get; init; }

    /// <summary>All that a trace allocated in a fresh process, where no pool has anything to lend. Its peak is no higher.</summary>
    public long FreshBytes { get; init; }

    /// <summary>All that the trace of a surface allocated. Nothing of it is pooled, so its peak is no higher.</summary>
    public long SurfaceBytes { get; init; }

    /// <summary>The heap after a full collection.</summary>
    public long LiveBytes { get; init; }

    public long WorkingSetBytes { get; init; }

    /// <summary>The time of the call alone, as a fresh process measured it.</summary>
    public double FirstCallMilliseconds { get; init; }

    public static Work Of(Solution solution) => new(Optimal(solution.Status, solution.Pivots), 0, solution.Operations);

    public static Work Of(Frontier frontier) => new(Optimal(frontier.Status, frontier.Pivots), frontier.Points.Count, frontier.Operations);

    // A search that gave up must not pass for a fast one.
    private static long Optimal(SolveStatus status, long pivots) =>
        status == SolveStatus.Optimal ? pivots : throw new InvalidOperationException($"The solver ended with {status}.");
}
