using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Solving;
using EffOpt.Sweeping;
using EffOpt.TestModels;
using static EffOpt.TestModels.Limits;

namespace EffOpt.Tests.Solving;

/// <summary>The recheck is handed findings that a faulty sweep might give.</summary>
public class RecheckTests
{
    // Every plan with x3 = 0 is efficient, and the preference likes x1 and x3.
    private static readonly Model Open = new(
        [AtLeast(0), AtLeast(0), AtLeast(0)], [], [Goal.Max([1, -1, -1]), Goal.Max([-1, 1, 0])], Goal.Max([1, 0, 1]));

    [Fact]
    public void An_efficient_ray_shows_the_preference_unbounded() => Assert.True(ConfirmsUnbounded([0, 0, 0], [1, 0, 0], weight: 1));

    [Fact]
    public void A_ray_of_dominated_plans_does_not() => Assert.False(ConfirmsUnbounded([0, 0, 0], [0, 0, 1], weight: 1));

    [Fact]
    public void Nor_does_a_ray_from_a_dominated_plan() => Assert.False(ConfirmsUnbounded([0, 0, 5], [1, 0, 0], weight: 1));

    [Fact]
    public void Nor_does_a_ray_that_only_one_criterion_has_judged() => Assert.False(ConfirmsUnbounded([0, 0, 0], [1, 1, 0], weight: 0));

    private static bool ConfirmsUnbounded(double[] values, double[] direction, double weight)
    {
        Problem problem = Open.ToProblem();
        var prepared = new PreparedProblem(new Meter());
        prepared.Prepare(problem.Program, Treatment.Light);
        var sheet = new PlanSheet(problem.Program);
        values.CopyTo(sheet.Values);
        Blend blend = prepared.BlendOf(Triple.AtWeight(weight));
        sheet.Complete(problem.Program, prepared, [], blend);
        var trace = new Trace { Status = SolveStatus.Unbounded, PrimalRay = new Ray(direction, default) };
        return new Recheck().Confirms(problem.Program, prepared, trace, sheet, blend);
    }
}
