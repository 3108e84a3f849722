namespace EffOpt.Integers.Model;

/// <summary>The parts of branch and cut that can be left out. No answer depends on them, only the time that it takes.</summary>
[Flags]
internal enum IntegerParts
{
    None = 0,
    RowActivities = 1 << 0,
    WholeRows = 1 << 1,
    CoefficientTightening = 1 << 2,
    DualFixing = 1 << 3,
    Substitution = 1 << 4,
    ParallelRows = 1 << 5,
    ContinuousBounds = 1 << 6,
    Probing = 1 << 7,
    GomoryCuts = 1 << 8,
    MirCuts = 1 << 9,
    CoverCuts = 1 << 10,
    FlowCoverCuts = 1 << 11,
    CliqueCuts = 1 << 12,
    ImpliedBoundCuts = 1 << 13,
    Rounding = 1 << 14,
    Diving = 1 << 15,
    FeasibilityJump = 1 << 16,
    Rens = 1 << 17,
    Rins = 1 << 18,
    StrongBranching = 1 << 19,
    Restarts = 1 << 20,

    /// <summary>A short plain search comes first, which finishes a small problem before the other parts could be set up.</summary>
    QuickSearch = 1 << 21,

    /// <summary>A program of one row is searched without the simplex.</summary>
    KnapsackSearch = 1 << 22,

    Presolvers = RowActivities | WholeRows | CoefficientTightening | DualFixing | Substitution | ParallelRows | ContinuousBounds,
    Separators = GomoryCuts | MirCuts | CoverCuts | FlowCoverCuts | CliqueCuts | ImpliedBoundCuts,
    All = (1 << 23) - 1,
}
