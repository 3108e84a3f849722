using System.Text.Json.Serialization;
using EffOpt.Control;

namespace EffOpt;

/// <summary>How far a call has come.</summary>
public readonly struct SolveProgress
{
    private readonly TreeStanding? _standing;

    internal SolveProgress(SolvePhase phase, long pivots, int criticalValues, double? fraction, TreeStanding? standing = null)
    {
        (Phase, Pivots, CriticalValues, Fraction) = (phase, pivots, criticalValues, fraction);
        _standing = standing;
    }

    /// <summary>What the call is doing.</summary>
    public SolvePhase Phase { get; }

    /// <summary>The pivots so far, on the calling thread.</summary>
    public long Pivots { get; }

    /// <summary>The critical weights passed so far, on the calling thread.</summary>
    public int CriticalValues { get; }

    /// <summary>An estimate, from 0 to 1, of how much of this phase is done, or null where there is none.</summary>
    public double? Fraction { get; }

    /// <summary>With integer variables, the nodes searched so far.</summary>
    public long Nodes => _standing?.Nodes ?? 0;

    /// <summary>
    /// With integer variables, the best plan so far by what is being optimised: the criterion, then any preference. Or NaN.
    /// </summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Value => _standing?.Value ?? double.NaN;

    /// <summary>With integer variables, what no plan's <see cref="Value"/> can be better than. NaN until that is known.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Bound => _standing?.Bound ?? double.NaN;

    /// <summary>The distance from <see cref="Value"/> to <see cref="Bound"/>, as a share of the value. NaN without both.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Gap => TreeStanding.GapOf(Value, Bound);
}
