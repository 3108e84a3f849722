namespace EffOpt.Kernels;

/// <summary>
/// Every tolerance of the solver. Unless one says otherwise it applies to the scaled problem,
/// where a typical coefficient, limit and cost are each about 1.
/// </summary>
internal static class Tolerances
{
    /// <summary>How far a variable may overstep a limit: far above rounding, and far below what the recheck allows.</summary>
    public const double Feasibility = 1e-9;

    /// <summary>For a second attempt, when a plan that was good enough scaled failed the recheck unscaled.</summary>
    public const double TightFeasibility = 1e-12;

    /// <summary>For a last attempt, on a problem that is infeasible by too little to prove it.</summary>
    public const double LooseFeasibility = 1e-7;

    /// <summary>From this size on a bound is far: a sum that holds it rounds by a noticeable share of <see cref="Feasibility"/>.</summary>
    public const double FarBound = 1 << 18;

    /// <summary>A longer step rounds by more than <see cref="Feasibility"/>, so the values are worked out anew after it.</summary>
    public const double LongStep = 1 << 22;

    /// <summary>The presolve takes limits this close as equal. It is stricter than the engines, since its errors add up.</summary>
    public const double Presolve = 1e-11;

    /// <summary>The presolve solves a row for a variable only if its coefficient is this share of the largest, so errors barely grow.</summary>
    public const double Substitution = 0.01;

    /// <summary>A reduced cost below this is zero. It decides ties, so it must hide rounding and little else.</summary>
    public const double Cost = 1e-10;

    /// <summary>Where costs span many magnitudes, the cost tolerance shrinks to this share of the smallest, so that it still counts.</summary>
    public const double ShareOfSmallestCost = 1e-6;

    /// <summary>The cost tolerance shrinks no further than this, which is about the rounding in a reduced cost.</summary>
    public const double SmallestCost = 1e-13;

    /// <summary>Two weighted reduced costs cancel when they agree to this share. Large ones round by more than <see cref="Cost"/>.</summary>
    public const double RelativeTie = 1e-11;

    /// <summary>A sum below this share of its terms is zero: a few hundred roundings could have made it.</summary>
    public const double Cancellation = 1e-13;

    /// <summary>The first solve's allowance on reduced costs. It only steers: the primal simplex finishes to <see cref="Cost"/>.</summary>
    public const double FirstSolveCost = 1e-8;

    /// <summary>The first solve moves costs by about this share to break ties, well above <see cref="FirstSolveCost"/>.</summary>
    public const double Perturbation = 5e-7;

    /// <summary>No smaller entry is pivoted on, since it cannot be told from rounding.</summary>
    public const double Pivot = 1e-9;

    /// <summary>A smaller pivot is taken only from fresh factors, where it is surely no artefact.</summary>
    public const double DoubtfulPivot = 1e-6;

    /// <summary>The pivot as the row and as the column give it may differ by this share before the factors are renewed.</summary>
    public const double PivotAgreement = 1e-9;

    /// <summary>The same in the first solve, whose errors are all gone before the sweep.</summary>
    public const double DualPivotAgreement = 1e-7;

    /// <summary>A smaller entry of a solved vector is rounding, and is dropped to keep the vector sparse.</summary>
    public const double Drop = 1e-14;

    /// <summary>A column with no larger entry left depends on the others, so the basis is singular.</summary>
    public const double Singular = 1e-11;

    /// <summary>A factorisation's pivot is at least this share of its column's largest entry: the usual balance of fill and stability.</summary>
    public const double PivotThreshold = 0.1;

    /// <summary>The threshold once factors have proved inaccurate.</summary>
    public const double CarefulPivotThreshold = 0.6;

    /// <summary>The dense tableau is mended when it misses the original rows by this share, before ties can be missed.</summary>
    public const double TableauError = 1e-12;

    /// <summary>Up to this share its values and reduced costs are refined. Beyond it the tableau is rebuilt.</summary>
    public const double RefinableError = 3e-11;

    /// <summary>A shorter step goes nowhere, and makes no new corner.</summary>
    public const double Step = 1e-11;

    /// <summary>A basic variable that is within this share of the feasibility tolerance of its bound is at it.</summary>
    public const double NoRoom = 0.01;

    /// <summary>Corners that agree to this share are one.</summary>
    public const double SameCorner = 1e-12;

    /// <summary>Edges whose slopes agree to this share are one: what ties leave in the corners' values would hide the bend.</summary>
    public const double SameSlope = 1e-8;

    /// <summary>A point of a surface lies on a facet if it misses it by this share of its distance from the facet's own points.</summary>
    public const double SameFacet = 1e-10;

    /// <summary>The share of its terms by which a criterion's value at a vertex of a surface may be off.</summary>
    public const double VertexError = 2e-12;

    /// <summary>Vertices of a surface that agree to this many times that error are one.</summary>
    public const double SameVertexFactor = 50;

    /// <summary>Below this share of their sum, a weight may be too small to tell an efficient face from a weakly efficient one.</summary>
    public const double FaintWeight = 1e-6;

    /// <summary>A preference is a blend of the criteria if each coefficient agrees to this share, a few roundings.</summary>
    public const double Blend = 1e-13;

    /// <summary>The recheck lets a row miss its limit by this, in the user's units or scaled, whichever is stricter.</summary>
    public const double RecheckAbsolute = 3e-7;

    /// <summary>It also allows this share of the row's terms, since large terms round by more than any fixed amount.</summary>
    public const double RecheckRelative = 2e-9;

    /// <summary>That share applies to terms of up to this many units beyond the row's limit.</summary>
    public const double OrdinaryTerms = 1000;

    /// <summary>Larger terms are allowed only this share, and only as far as the problem's limits or the answer are large too.</summary>
    public const double LargeTermRounding = 1e-12;

    /// <summary>All the gains that the recheck lets pass may together add this share to the objective.</summary>
    public const double DualityGap = 1e-6;

    /// <summary>The recheck allows reduced costs this many times their tolerance, which undoing the presolve may magnify.</summary>
    public const double RecheckCostFactor = 1e3;

    /// <summary>A proof of infeasibility or a ray must hold by this share of its terms, or rounding could have made it.</summary>
    public const double Proof = 1e-11;

    /// <summary>Where rounding leaves a trace of an unbounded variable in a proof, the variable counts at this many times the largest limit.</summary>
    public const double ProofReach = 100;
}
