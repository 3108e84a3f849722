namespace EffOpt.Engines;

/// <summary>How a solve of the <see cref="Simplex"/> ended. After any of these it can be changed and solved again.</summary>
internal enum SimplexOutcome
{
    Optimal,

    /// <summary>There is a Farkas certificate.</summary>
    Infeasible,

    /// <summary>The basis is feasible, and there is a primal ray.</summary>
    Unbounded,

    /// <summary>No feasible plan is worth more than the cutoff.</summary>
    Cutoff,

    IterationLimit,

    /// <summary>The meter's limit on time or pivots was reached.</summary>
    Interrupted,

    NumericalTrouble,
}
