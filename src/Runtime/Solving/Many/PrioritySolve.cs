using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Solving.WhatIf;
using EffOpt.Surfaces;

namespace EffOpt.Solving.Many;

/// <summary>Solves a continuous problem's criteria in order of priority. Its preference plays no part.</summary>
internal sealed class PrioritySolve(LinearProgram program, ProblemNames names, SolveOptions options, Meter meter)
{
    // Only the first attempt starts there.
    private StartingPoint? _start;

    /// <summary>In the criteria's own order, with their tolerances.</summary>
    public Finding Solve()
    {
        _start = options.Start;
        var limits = new double?[program.CriterionCount];
        return Attempts.Run(
            program,
            options,
            meter,
            (criteria, engine, tolerance) => Solve(criteria, engine, tolerance, limits, heedsTolerances: true),
            isWarm: _start is not null);
    }

    /// <summary>Within limits on some criteria. Those that have none come first.</summary>
    public Finding SolveWithin(double?[] limits) => Attempts.Run(program, options, meter, (criteria, engine, tolerance) =>
        Solve(criteria, engine, tolerance, limits, heedsTolerances: false));

    private Finding Solve(ScaledCriteria criteria, EngineChoice engine, double tolerance, double?[] limits, bool heedsTolerances)
    {
        meter.Enter(SolvePhase.FirstPlan);
        Simplex simplex = criteria.NewSimplex(engine, tolerance, meter);
        if (_start is { } start)
        {
            _start = null;
            simplex.SetBasis(StartingBasis.Of(criteria.Prepared, start, meter));
        }

        var stages = new Lexicographic(criteria, simplex);
        List<int> order = [.. Enumerable.Range(0, criteria.Count).OrderBy(criterion => limits[criterion].HasValue)];
        int[] limited = [.. order.Where(criterion => limits[criterion] is { } limit && double.IsFinite(limit))];
        foreach (int criterion in limited)
            stages.AddFloor(criterion, criteria.ToScaled(criterion, limits[criterion]!.Value));
        for (int stage = 0; stage < order.Count; stage++)
        {
            int criterion = order[stage];
            SimplexOutcome outcome = stages.Maximize(criterion);
            if (outcome == SimplexOutcome.Unbounded)
                return RunAway(criteria, engine, simplex.ReadPrimalRay(), criterion);
            if (outcome == SimplexOutcome.Infeasible)
            {
                if (limited.Length == 0)
                    Verdicts.RequireInfeasible(criteria, simplex.ReadFarkasCertificate());
                return new Finding(SolveStatus.Infeasible);
            }

            // What a criterion gave up and no later one needed, it takes back at the end. So the plan is efficient.
            LinearObjective objective = program.Objectives[criterion];
            if (heedsTolerances && objective.RelativeTolerance > 0 && stage < criteria.Count - 1)
            {
                double best = criteria.ToUser(criterion, stages.Value);
                stages.AddFloor(criterion, stages.Value - (objective.RelativeTolerance * Math.Abs(best * criteria.FactorOf(criterion))));
                order.Add(criterion);
            }
            else
            {
                stages.Hold(criterion);
            }
        }

        (double[] weights, double[] prices) = stages.Prove();
        Blend blend = criteria.Prepared.BlendOfAll(weights);
        PlanSheet sheet = Verdicts.Confirm(criteria, stages.ReadValues(), prices, blend) ?? throw SolveInterruption.Trouble();
        return new Finding(SolveStatus.Optimal, Verdicts.PlanOf(program, names, sheet, blend.AllUser!));
    }

    private Finding RunAway(ScaledCriteria criteria, EngineChoice engine, Ray ray, int criterion)
    {
        Verdicts.Require(Verdicts.RequireRay(criteria, ray).Criteria[criterion] > 0);
        if (Recession.Examine(criteria, engine, meter).FreeGain is not { } gain)
            return new Finding(SolveStatus.Unbounded) { Runaway = Verdicts.Runaway(criteria, ray, names) };
        Verdicts.RequireFreeGain(criteria, gain);
        return new Finding(SolveStatus.NoEfficientPoint) { Runaway = Verdicts.Runaway(criteria, gain, names) };
    }
}
