using System.Text.Json.Serialization;
using EffOpt.Answers;
using EffOpt.Control;

namespace EffOpt;

/// <summary>The outcome of a solve. It is immutable.</summary>
public sealed class Solution
{
    private readonly WorkCounts _work;
    private readonly IReadOnlyList<RunawayVariable>? _runaway;

    internal Solution(SolveStatus status, Plan? plan, RunawayVariable[] runaway, WorkCounts work)
    {
        (Status, Plan, _work) = (status, plan, work);
        if (runaway.Length > 0)
            _runaway = runaway.AsReadOnly();
    }

    /// <summary>How the solve ended. <see cref="SolveStatus.Optimal"/> has a plan, and with integer variables a limit may.</summary>
    public SolveStatus Status { get; }

    /// <summary>The best plan, with its constraints' slacks and prices, or null.</summary>
    public Plan? Plan { get; }

    /// <summary>The plan's preference, or with no preference its first criterion. NaN if there is no plan.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Value => Plan?.Value ?? double.NaN;

    /// <summary>
    /// What no plan's <see cref="Value"/> can be better than. It differs from the value only with integer variables, after a limit
    /// or within <see cref="SolveOptions.RelativeGap"/>. It is infinite if nothing was proven, and NaN if there is no best plan.
    /// </summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Bound => Tree?.Bound ?? Value;

    /// <summary>The distance from <see cref="Value"/> to <see cref="Bound"/>, as a share of the value. NaN if there is no plan.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Gap => TreeStanding.GapOf(Value, Bound);

    /// <summary>With integer variables, the nodes of the search. Zero where no branching was needed.</summary>
    public long Nodes => Tree?.Nodes ?? 0;

    /// <summary>The plan's criteria, in order. Empty if there is no plan.</summary>
    public IReadOnlyList<double> Criteria => Plan?.Criteria ?? [];

    /// <summary>The criteria's weights at which the plan is optimal. Empty if there is no plan.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public IReadOnlyList<double> Weights => Plan?.Weights ?? [];

    /// <summary>
    /// For <see cref="SolveStatus.Unbounded"/> and <see cref="SolveStatus.NoEfficientPoint"/>, the variables that move
    /// together without limit, the fastest first. Empty otherwise.
    /// </summary>
    public IReadOnlyList<RunawayVariable> Runaway => _runaway ?? [];

    /// <summary>The simplex steps taken.</summary>
    public long Pivots => _work.Pivots;

    /// <summary>The weights at which the sweep changed its basis. Zero where no sweep was needed.</summary>
    public int CriticalValues => _work.CriticalValues;

    /// <summary>The efficient faces on which the preference could be improved.</summary>
    public int FaceSteps => _work.FaceSteps;

    /// <summary>How long the call took, with the reading of a class.</summary>
    public TimeSpan Elapsed { get; internal set; }

    internal TreeResult? Tree { get; init; }

    internal long Operations => _work.Operations;

    /// <summary>The status and the plan in a few lines.</summary>
    public override string ToString() => Wording.Of(this);
}
