using EffOpt.Answers;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Sweeping;

namespace EffOpt.Solving;

/// <summary>Holds a sweep's findings against the user's own numbers. It takes from the scaling only how large a unit is.</summary>
internal sealed class Recheck
{
    private readonly OptimalityCheck _optimality = new();

    public bool Confirms(LinearProgram program, PreparedProblem prepared, Trace trace, PlanSheet plan, in Blend blend)
    {
        Scaling scaling = prepared.Scaling;
        bool needsOptimum = trace.Status == SolveStatus.Optimal;
        return plan.IsFeasible
            && (trace.Status == SolveStatus.NoEfficientPoint || IsEnd(program, scaling, trace.OpeningRay, 0))
            && IsEnd(program, scaling, trace.ClosingRay, 1)
            && (trace.PrimalRay is null || RunsAway(program, scaling, trace.Status, trace.PrimalRay, blend, out needsOptimum))
            && (!needsOptimum || _optimality.Confirms(program, prepared, blend, plan));
    }

    /// <summary>A ray at an end of the frontier improves one criterion and worsens the other.</summary>
    private static bool IsEnd(LinearProgram program, Scaling scaling, Ray? ray, int improved) =>
        ray is null || (Certificates.ShowRay(program, scaling, ray, out Triple gains) && gains[improved] > 0 && gains[1 - improved] < 0);

    private static bool RunsAway(LinearProgram program, Scaling scaling, SolveStatus status, Ray ray, in Blend blend, out bool needsOptimum)
    {
        bool isOpen = Certificates.ShowRay(program, scaling, ray, out Triple gains);
        needsOptimum = status == SolveStatus.Unbounded && (program.CriterionCount == 2 || gains.First == 0);
        if (!isOpen)
            return false;
        if (status == SolveStatus.NoEfficientPoint)
            return gains is { First: >= 0, Second: >= 0 } and not { First: 0, Second: 0 };
        if (program.CriterionCount == 1)
            return gains.First > 0 || (gains.First == 0 && gains.Preference > 0);

        // The plan is optimal for weights above zero, and so is every plan on a ray that keeps their sum. All of those are efficient.
        return (program.HasPreference ? gains.Preference : gains.First) > 0
            && blend.User is { First: > 0, Second: > 0 }
            && Certificates.KeepsBlend(program, scaling, ray, [blend.User.First, blend.User.Second]);
    }
}
