using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>
/// The primal simplex on the optimal face of a blend, with the refreshes that keep it there. Each gives false if there is a ray.
/// </summary>
internal static class FaceSteps
{
    // Rounding can make each refresh find a trifle to improve. The final recheck judges what is left.
    private const int MostRefreshes = 6;

    /// <summary>An optimum stands only once a refresh has confirmed it.</summary>
    public static bool MaximizeEverywhere(this Simplex simplex, Triple objective)
    {
        simplex.Refresh(objective);
        for (int refreshes = 0; ; refreshes++)
        {
            simplex.HoldTo(Face.Everything);
            if (!simplex.Maximize(objective))
                return false;
            if (refreshes == MostRefreshes || !simplex.Refresh(objective))
                return true;
        }
    }

    /// <summary>From an optimum of the weights, the best of all their optima.</summary>
    public static bool BreakTies(this Simplex simplex, Triple weights, Triple objective)
    {
        simplex.HoldTo(Face.Of(weights, simplex.Program.CostTolerance));
        return simplex.MaximizeOnFace(weights, objective);
    }

    /// <summary>Within the face that the simplex is held to, which is that of the weights.</summary>
    public static bool MaximizeOnFace(this Simplex simplex, in Triple weights, in Triple objective, bool mayRefresh = false)
    {
        int longSteps = simplex.Basis.LongSteps.Count;
        if (!simplex.Maximize(objective))
            return false;

        // A long step cannot tell its blockers apart, so the basis that it ends on may have to be mended.
        bool isDue = simplex.Basis.LongSteps.Count > longSteps || (mayRefresh && simplex.NeedsRefresh);
        if (isDue && simplex.Refresh(weights) && !simplex.ReturnToFace(weights, objective))
            return false;
        return simplex.Basis.LongSteps.Count == 0
            || !simplex.LeaveFarBounds(weights, objective)
            || simplex.ReturnToFace(weights, objective);
    }

    /// <summary>After a refresh, which may have moved the basis off the face.</summary>
    public static bool ReturnToFace(this Simplex simplex, Triple weights, Triple objective)
    {
        simplex.HoldTo(Face.Everything);
        if (!simplex.Maximize(weights))
            throw SolveInterruption.Trouble();
        simplex.HoldTo(Face.Of(weights, simplex.Program.CostTolerance));
        return simplex.Maximize(objective);
    }
}
