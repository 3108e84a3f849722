namespace EffOpt.Telemetry;

/// <summary>What listeners are told of one call. What the call did not get far enough to know is null.</summary>
internal readonly record struct CallReport(string Operation, string Model, TimeSpan Elapsed)
{
    public SolveStatus? Status { get; init; }

    public Exception? Error { get; init; }

    public long? Variables { get; init; }

    public long? Constraints { get; init; }

    public long? Pivots { get; init; }

    public long? Nodes { get; init; }
}
