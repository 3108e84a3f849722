namespace EffOpt.Cli.Output;

/// <summary>What the command found for one file.</summary>
/// <param name="File">The file, as the user named it.</param>
/// <param name="Problem">Its problem.</param>
/// <param name="Status">How the solve or the trace ended.</param>
/// <param name="Plan">The best plan. A frontier has one only with a preference.</param>
/// <param name="Runaway">The variables that grow without limit.</param>
/// <param name="Pivots">The pivots of the solve or the trace.</param>
internal sealed record Answer(string File, Problem Problem, SolveStatus Status, Plan? Plan, IReadOnlyList<RunawayVariable> Runaway, long Pivots)
{
    /// <summary>The time in the solver, without reading and printing.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>The frontier, if one was asked for and there is one.</summary>
    public Frontier? Frontier { get; init; }

    /// <summary>The solution, if the problem has integer variables, for its bound, gap and nodes.</summary>
    public Solution? Search { get; init; }

    public Conflict? Conflict { get; init; }

    /// <summary>Set if a conflict was asked for and not found.</summary>
    public string? WhyNoConflict { get; init; }

    public IReadOnlyList<Reply> Replies { get; init; } = [];
}

/// <summary>The answer to a question put to a frontier.</summary>
/// <param name="Field">Its field in JSON.</param>
/// <param name="Title">The question in words.</param>
/// <param name="Plan">The plan, or null if there is none.</param>
/// <param name="WhyNone">What to say if there is none.</param>
internal sealed record Reply(string Field, string Title, Plan? Plan, string WhyNone);
