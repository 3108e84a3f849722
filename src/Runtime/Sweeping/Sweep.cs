using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Sweeping;

/// <summary>
/// The parametric simplex of Dan and Muu. It maximises <c>first + weight · second</c> as the weight rises from 0 to ∞,
/// and at each critical weight maximises the preference over the optimal face, all of which is efficient.
/// </summary>
/// <remarks>Each job leaves its findings in the trace.</remarks>
internal sealed class Sweep(Simplex simplex, Trace trace, Meter meter)
{
    // The first solve gives the tie-breaking objective this weight, so that it ends near the lexicographic optimum.
    private const double Nudge = 1e-5;

    // A criterion with this share of the other's weight counts for far more than the tolerance on costs.
    private const double LeastClearWeight = 1.0 / 64;

    // A critical weight at which nothing enters is rounding. After this many in a row, no pivot is going to come.
    private const int MostIdleRounds = 100;

    // Beyond this weight or its inverse, a reduced cost within a thousand tolerances of zero can be critical.
    private const double DoubtfulWeight = 1e7, Leap = 100;

    /// <summary>The statuses that each job starts from, or null for a cold start.</summary>
    public VariableStatus[]? StartingBasis { get; set; }

    private ScaledProgram Program => simplex.Program;

    /// <summary>The frontier and the best plan, over every weight or over a lane's share of them.</summary>
    public void Run(ScaledProgram program, double tolerance, bool keepFrontier, Lane? lane)
    {
        double weight = lane?.Seed ?? 0;
        bool isFeasible = Start(program, Triple.AtWeight(Math.Max(weight, Nudge)), tolerance, keepFrontier);
        if (!isFeasible || !FindFirstFace(ref weight) || lane?.TryBegin(trace) == false)
            return;

        meter.Enter(SolvePhase.Tracing);
        bool hasSeenFace = false;
        for (int idleRounds = 0; ;)
        {
            long pivots = meter.Pivots;

            // At weight 0 dominated plans tie with efficient ones, so the preference has no say there.
            if (weight > 0)
            {
                hasSeenFace = true;
                MaximizePreferenceOnFace(weight);
            }

            if (trace.PrimalRay is not null && !keepFrontier)
                break;
            bool isCorner = LeaveFace(weight);
            double next = isCorner ? NextCriticalWeight(weight, ref isCorner) : weight;
            if (!isCorner)
            {
                EndOnRay(weight);
                break;
            }

            if (keepFrontier)
                AddStage(weight, next);
            if (double.IsPositiveInfinity(next) && !hasSeenFace)
            {
                simplex.HoldTo(FaceAt(1));
                MaximizePreferenceOnFace(1);
            }

            if (lane?.TryAdvance(next) == false || double.IsPositiveInfinity(next))
                break;

            // The meter looks at the limits only as pivots are made.
            idleRounds = meter.Pivots == pivots ? idleRounds + 1 : 0;
            if (idleRounds > MostIdleRounds)
                throw SolveInterruption.Trouble();
            meter.CriticalValues++;
            meter.Fraction = lane?.Covered ?? next / (1 + next);
            weight = next;
        }

        Finish();
    }

    /// <summary>One criterion, with ties broken by the preference.</summary>
    public void SolveLinear(ScaledProgram program, double tolerance)
    {
        if (!Start(program, new Triple(1, 0, Nudge), tolerance))
            return;
        bool isBounded = simplex.MaximizeEverywhere(Triple.OnlyFirst);
        if (isBounded && (program.HasPreference || simplex.Basis.LongSteps.Count > 0))
            isBounded = simplex.BreakTies(Triple.OnlyFirst, Triple.OnlyPreference);
        if (!isBounded)
            RunAway(SolveStatus.Unbounded, simplex.ReadRay());
        Keep(Triple.OnlyFirst);
        Finish();
    }

    /// <summary>The efficient plan that is best on the first criterion.</summary>
    public void SolveFirstEnd(ScaledProgram program, double tolerance)
    {
        double weight = 0;
        if (!Start(program, Triple.AtWeight(Nudge), tolerance) || !FindFirstFace(ref weight))
            return;
        bool isCorner = trace.OpeningRay is null && LeaveFace(0);
        double next = isCorner ? NextCriticalWeight(0, ref isCorner) : weight;
        if (trace.OpeningRay is { } ray)
            RunAway(SolveStatus.Unbounded, ray);
        else if (!isCorner)
            EndOnRay(0);
        Keep(Triple.AtWeight(isCorner ? Trace.Between(0, next) : weight));
        Finish();
    }

    /// <summary>An efficient plan that is best at one weight. <see cref="SolveStatus.Unbounded"/> says only that there is none.</summary>
    public void SolveAt(double weight, ScaledProgram program, double tolerance)
    {
        // Where one weight is only rounding, the optimal face holds dominated plans too. The sum of the criteria avoids them.
        Triple weights = Triple.AtWeight(weight);
        if (!Start(program, weights, tolerance))
            return;
        bool isBounded = simplex.MaximizeEverywhere(weights);
        if (isBounded && (weight is < LeastClearWeight or > 1 / LeastClearWeight || simplex.Basis.LongSteps.Count > 0))
            isBounded = simplex.BreakTies(weights, Triple.AtWeight(1));
        if (!isBounded)
            trace.Status = SolveStatus.Unbounded;
        Keep(weights);
        Finish();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Start(ScaledProgram program, Triple aim, double tolerance, bool keepsLog = false)
    {
        trace.Reset(program.Rows, program.Columns);
        meter.Enter(SolvePhase.FirstPlan);
        simplex.Load(program, tolerance);
        simplex.Objective = aim;
        if (StartingBasis is not null)
            simplex.SetBasis(StartingBasis);
        if (simplex.FindFeasibleBasis())
        {
            if (keepsLog || simplex.RecallsFromLog)
                simplex.Basis.StartLog(trace.Logs[0]);
            return true;
        }

        (trace.Status, trace.FarkasCertificate) = (SolveStatus.Infeasible, simplex.ReadFarkasCertificate());
        return false;
    }

    /// <summary>Raises the weight past every ray that the blend gains along, and holds to the optimal face there.</summary>
    private bool FindFirstFace(ref double weight)
    {
        while (!simplex.MaximizeEverywhere(Triple.AtWeight(weight)))
        {
            Ray ray = simplex.ReadRay();
            if (ray.Rates.Second >= -Program.CostTolerance.Second)
            {
                // No higher weight stops this ray, and no lower one stopped the last. Together they gain at no cost.
                RunAway(SolveStatus.NoEfficientPoint, ray.Rates.First < 0 && trace.OpeningRay is { } last ? ray.Plus(last, ray.Rates.Second / -last.Rates.Second) : ray);
                Finish();
                return false;
            }

            (weight, trace.OpeningRay) = (ray.Rates.First / -ray.Rates.Second, ray);
        }

        meter.CriticalValues += trace.OpeningRay is null ? 0 : 1;
        simplex.HoldTo(FaceAt(weight));
        return true;
    }

    private void MaximizePreferenceOnFace(double weight)
    {
        if (!Program.HasPreference || trace.PrimalRay is not null)
            return;
        long pivots = meter.Pivots;
        if (!simplex.MaximizeOnFace(Triple.AtWeight(weight), Triple.OnlyPreference))
        {
            // The plan and its prices show the ray to be efficient, so no other takes its place.
            RunAway(SolveStatus.Unbounded, simplex.ReadRay());
            Keep(Triple.AtWeight(weight));
            trace.Best.Worth = double.PositiveInfinity;
        }

        meter.FaceSteps += meter.Pivots > pivots || trace.PrimalRay is not null ? 1 : 0;
        if (simplex.Basis.Totals.Preference > trace.Best.Worth)
            Keep(Triple.AtWeight(weight));
    }

    /// <summary>Goes to the face's end that is best on the second criterion, the next corner. False if that is a ray.</summary>
    private bool LeaveFace(double weight) => simplex.MaximizeOnFace(Triple.AtWeight(weight), Triple.OnlySecond, mayRefresh: true);

    /// <summary>
    /// The end of the sweep is believed only from refreshed numbers. So is a leap to a weight at which one criterion hardly counts.
    /// Rounding in a reduced cost that should be zero makes such a weight, and the face there holds dominated plans.
    /// </summary>
    private double NextCriticalWeight(double weight, ref bool isCorner)
    {
        double next = simplex.NextCriticalWeight(weight);
        bool isInDoubt = (weight == 0 && next < 1 / DoubtfulWeight)
            || (next > DoubtfulWeight && next > Leap * weight && double.IsFinite(next));
        if ((double.IsFinite(next) && !isInDoubt) || !simplex.Refresh(Triple.AtWeight(weight), isInDoubt))
            return next;
        isCorner = ReturnToCorner(weight);
        return isCorner ? simplex.NextCriticalWeight(weight) : weight;
    }

    /// <summary>A refresh may show the vertex to be a little off, or move it.</summary>
    private bool ReturnToCorner(double weight) => simplex.ReturnToFace(Triple.AtWeight(weight), Triple.OnlySecond);

    private void AddStage(double weight, double next)
    {
        if (trace.Stages.Count == 0 && !Program.HasPreference)
            Keep(Triple.AtWeight(Trace.Between(weight, next)));
        trace.Stages.Add(new Stage(weight, simplex.Basis.Totals, 0, simplex.Basis.LogLength, simplex.Basis.Moves));
    }

    private void EndOnRay(double weight)
    {
        if (weight == 0)
        {
            RunAway(SolveStatus.NoEfficientPoint, simplex.ReadRay());
            return;
        }

        // With no corner yet the frontier is a whole line, and any vertex of the face stands for it.
        (trace.ClosingRay, trace.ClosingWeight) = (simplex.ReadRay(), weight);
        if (trace.Stages.Count == 0)
            AddStage(weight, weight);
    }

    private void RunAway(SolveStatus status, Ray ray)
    {
        (trace.Status, trace.PrimalRay) = (status, ray);
        if (double.IsNegativeInfinity(trace.Best.Worth))
            Keep(Triple.OnlyFirst);
    }

    private void Keep(Triple weights)
    {
        (trace.Best.Weights, trace.Best.Worth) = (weights, simplex.Basis.Totals.Preference);
        simplex.Remember(trace.Best);
    }

    private void Finish()
    {
        trace.WentFar = simplex.Basis.LongSteps.Count > 0;
        if (!double.IsNegativeInfinity(trace.Best.Worth))
            simplex.Recall(trace.Best);
    }

    private Face FaceAt(double weight) => Face.Of(Triple.AtWeight(weight), Program.CostTolerance);
}
