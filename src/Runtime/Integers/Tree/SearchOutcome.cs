namespace EffOpt.Integers.Tree;

/// <summary>How a search, or one stage of it, ended.</summary>
internal enum SearchOutcome
{
    /// <summary>No plan is better than the incumbent. If there is none, there is no plan.</summary>
    Finished,

    /// <summary>The incumbent is within the gap that the user allows.</summary>
    NearEnough,

    /// <summary>The limit on nodes or on work came first.</summary>
    LimitReached,

    /// <summary>The relaxation has no optimum, so neither has the program, unless it has no plan at all.</summary>
    RelaxationUnbounded,

    /// <summary>So many columns are fixed that presolve should run again.</summary>
    Restart,

    /// <summary>The root is solved, and its tree is to be searched.</summary>
    Branch,
}
