namespace EffOpt;

/// <summary>How a solve or a trace ended. Every verdict has been confirmed on the problem's own, unscaled numbers.</summary>
public enum SolveStatus
{
    /// <summary>The answer is complete: the best efficient plan, or the whole frontier.</summary>
    Optimal,

    /// <summary>No plan keeps every constraint and bound.</summary>
    Infeasible,

    /// <summary>There are plans, but none is efficient: one criterion improves for ever at no cost to the other.</summary>
    NoEfficientPoint,

    /// <summary>What is optimised improves without limit over the efficient plans: the preference, or else the first criterion.</summary>
    Unbounded,

    /// <summary>A limit of <see cref="SolveOptions"/> came first. With integer variables there may still be a plan, and a bound.</summary>
    LimitReached,

    /// <summary>Rounding kept every attempt from an answer that could be confirmed.</summary>
    NumericalTrouble,
}
