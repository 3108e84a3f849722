namespace EffOpt;

/// <summary>What a call is doing.</summary>
public enum SolvePhase
{
    /// <summary>Scaling and simplifying the problem.</summary>
    Preparing,

    /// <summary>Looking for a first optimal plan.</summary>
    FirstPlan,

    /// <summary>Moving along the frontier.</summary>
    Tracing,

    /// <summary>Narrowing down a conflict.</summary>
    Explaining,

    /// <summary>Searching among the whole values of integer variables.</summary>
    Branching,
}
