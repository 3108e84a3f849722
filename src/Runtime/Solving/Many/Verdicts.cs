using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Surfaces;

namespace EffOpt.Solving.Many;

/// <summary>Holds what a search with any number of criteria found against the user's own numbers.</summary>
internal static class Verdicts
{
    /// <summary>A plan's numbers, or null unless it is feasible and its prices show it to be optimal for the blend.</summary>
    public static PlanSheet? Confirm(ScaledCriteria criteria, double[] values, double[] prices, in Blend blend)
    {
        (LinearProgram program, PreparedProblem prepared) = (criteria.Source, criteria.Prepared);
        var sheet = new PlanSheet(program);
        prepared.RestoreValues(program, values, sheet.Values);
        sheet.Complete(program, prepared, prices, blend);
        if (!sheet.IsFeasible || !new OptimalityCheck().Confirms(program, prepared, blend, sheet))
            return null;
        sheet.Tidy(program, prepared, blend);
        return sheet;
    }

    public static Plan PlanOf(LinearProgram program, ProblemNames names, PlanSheet sheet, double[] weights)
    {
        double[] totals = [.. program.Objectives.Take(program.ObjectiveCount).Select(objective => objective.ValueAt(sheet.Values))];
        var outcome = new Outcome(totals.AsSpan(0, program.CriterionCount), program.HasPreference ? totals[^1] : totals[0], weights);
        return new Plan(names, program, outcome, sheet);
    }

    /// <exception cref="SolveInterruption">The certificate proves nothing.</exception>
    public static void RequireInfeasible(ScaledCriteria criteria, double[] certificate) =>
        Require(!criteria.Prepared.IsReduced && Certificates.ShowInfeasible(criteria.Source, criteria.Prepared.Scaling, certificate));

    /// <summary>How fast each criterion and the preference improve along a ray that nothing blocks.</summary>
    /// <exception cref="SolveInterruption">Something blocks it.</exception>
    public static (double[] Criteria, double Preference) RequireRay(ScaledCriteria criteria, Ray ray)
    {
        Require(!criteria.Prepared.IsReduced);
        Require(Certificates.ShowRay(criteria.Source, criteria.Prepared.Scaling, ray, out var gains));
        return (Certificates.Gains(criteria.Source, criteria.Prepared.Scaling, ray), gains.Preference);
    }

    /// <exception cref="SolveInterruption">The ray is blocked, worsens a criterion or improves none.</exception>
    public static void RequireFreeGain(ScaledCriteria criteria, Ray ray)
    {
        double[] gains = RequireRay(criteria, ray).Criteria;
        Require(gains.Min() >= 0 && gains.Max() > 0);
    }

    public static RunawayVariable[] Runaway(ScaledCriteria criteria, Ray ray, ProblemNames names) =>
        Results.Runaway(Certificates.UserDirection(criteria.Prepared.Scaling, ray), names);

    public static void Require(bool isConfirmed)
    {
        if (!isConfirmed)
            throw SolveInterruption.Trouble();
    }
}
