using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Kernels;

namespace EffOpt.Surfaces;

/// <summary>
/// Maximises one weighted sum of the criteria after another, each from the last basis. The simplex's first objective is that sum.
/// Its second breaks ties, by weights that are all above zero and stand in no simple ratio, so that the plan is an efficient vertex.
/// </summary>
internal sealed class WeightedSums(ScaledCriteria criteria, Simplex simplex, Meter meter)
{
    // The sparse engine's estimate of its error starts anew with each change of costs, so the pivots are counted here too.
    private const long PivotsBetweenRefreshes = 200;

    // A face's tolerance stays this far below its least weight, or a loss on that criterion alone would count as a tie.
    private const double ShareOfLeastWeight = 1e-4;

    private readonly double[] _costs = new double[criteria.Program.Columns], _values = new double[criteria.Program.Columns];
    private double[] _weights = [];
    private long _pivotsAtRefresh;

    public double[] TieBreak { get; private set; } = [];

    public ReadOnlySpan<VariableStatus> Basis => simplex.Basis.Statuses;

    public double Preference => simplex.Basis.Totals.Preference;

    /// <summary>The weighted sum at the basis.</summary>
    public double Value => simplex.Basis.Totals.First;

    /// <summary>Null once a feasible basis is found, and otherwise the Farkas certificate.</summary>
    public double[]? Start(double[] weights)
    {
        WriteCosts(0, weights);
        WriteCosts(1, weights);
        TieBreak = weights;
        simplex.Load(simplex.Program, simplex.Basis.Tolerance);
        simplex.Objective = Triple.OnlyFirst;
        if (!simplex.FindFeasibleBasis())
            return simplex.ReadFarkasCertificate();
        simplex.Refresh(Triple.OnlyFirst);
        return null;
    }

    public void BreakTiesBy(double[] weights)
    {
        TieBreak = weights;
        double tolerance = criteria.Blend(weights, _costs);
        simplex.Program.CostTolerance = simplex.Program.CostTolerance with { Second = tolerance };
        simplex.Reprice(1, _costs);
    }

    /// <summary>False if there is a ray.</summary>
    /// <param name="weights">They sum to 1.</param>
    /// <param name="leniency">Widens the tolerance, for a ray that gains too little to be told from a tie.</param>
    public bool Maximize(double[] weights, double leniency = 1)
    {
        _weights = weights;
        double tolerance = criteria.Blend(weights, _costs);
        foreach (double weight in weights)
            tolerance = weight > 0 ? Math.Min(tolerance, Math.Max(ShareOfLeastWeight * weight, Tolerances.SmallestCost)) : tolerance;
        simplex.Program.CostTolerance = simplex.Program.CostTolerance with { First = tolerance * leniency };
        simplex.Reprice(0, _costs);
        meter.Spend((long)weights.Length * _costs.Length);
        simplex.HoldTo(Face.Everything);
        if (!simplex.Maximize(Triple.OnlyFirst))
            return false;
        if (!simplex.NeedsRefresh && meter.Pivots - _pivotsAtRefresh < PivotsBetweenRefreshes)
            return true;
        _pivotsAtRefresh = meter.Pivots;
        return !simplex.Refresh(Triple.OnlyFirst) || simplex.MaximizeEverywhere(Triple.OnlyFirst);
    }

    /// <summary>For weights at which no ray gains more than rounding.</summary>
    public void MaximizeWithinCone(double[] weights)
    {
        for (double leniency = 1; !Maximize(weights, leniency); leniency *= 10)
        {
            if (leniency >= Tolerances.RecheckCostFactor)
                throw SolveInterruption.Trouble();
        }
    }

    /// <summary>Goes to an efficient vertex among the optima. False if there is a ray.</summary>
    public bool BreakTies() => simplex.BreakTies(Triple.OnlyFirst, Triple.OnlySecond);

    /// <summary>Maximises the preference among all the optima. False if there is a ray.</summary>
    public bool MaximizePreference()
    {
        long pivots = meter.Pivots;
        bool isBounded = simplex.BreakTies(Triple.OnlyFirst, Triple.OnlyPreference);
        meter.FaceSteps += meter.Pivots > pivots || !isBounded ? 1 : 0;
        return isBounded;
    }

    /// <summary>After <see cref="BreakTies"/>: the vertex, by the plan there that the preference likes best, if it is asked.</summary>
    public Extreme ReadVertex(bool asksPreference)
    {
        // Halfway to the next critical weight, no other vertex is optimal.
        double share = Math.Min(simplex.NextCriticalWeight(0) / 2, 1);
        if (asksPreference && share > Tolerances.FaintWeight)
            simplex.BreakTies(Triple.AtWeight(share), Triple.OnlyPreference);
        share = Math.Max(share, Tolerances.SmallestCost);
        var weights = new double[_weights.Length];
        for (int criterion = 0; criterion < weights.Length; criterion++)
            weights[criterion] = (_weights[criterion] + (share * TieBreak[criterion])) / (1 + share);
        (double[] values, double[] errors) = ReadCriteria();
        return new Extreme(values, errors) { Weights = weights, Preference = Preference };
    }

    public (double[] Criteria, double[] Errors) ReadCriteria()
    {
        simplex.Basis.ReadValues(_values);
        return criteria.At(_values);
    }

    /// <summary>After a step that found one.</summary>
    public Extreme ReadRay() => criteria.Along(simplex.ReadRay());

    private void WriteCosts(int objective, double[] weights)
    {
        double tolerance = criteria.Blend(weights, simplex.Program.Cost[objective].AsSpan(0, _costs.Length));
        simplex.Program.CostTolerance = simplex.Program.CostTolerance with { First = tolerance, Second = tolerance };
    }
}
