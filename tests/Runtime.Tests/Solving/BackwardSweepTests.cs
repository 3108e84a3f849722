using EffOpt.Control;
using EffOpt.Presolving;
using EffOpt.Sweeping;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Solving;

/// <summary>A profit against a harm, which is swept from the harm's end whichever of them comes first.</summary>
public class BackwardSweepTests
{
    [Theory]
    [InlineData(false, true)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void The_frontier_is_that_of_the_criteria_the_other_way_round(bool hasRay, bool prefers)
    {
        for (int seed = 0; seed < Property.Scaled(4); seed++)
        {
            Model model = ProfitAndHarm(new Random(seed), hasRay, prefers);
            Model turned = model with { Criteria = [model.Criteria[1], model.Criteria[0]] };
            Assert.Equal((true, false), (GoesBackward(model), GoesBackward(turned)));
            Setups.ForEach(options => AssertMirrored(model, Solver.TraceFrontier(turned.ToProblem(), options), options));
        }
    }

    private static void AssertMirrored(Model model, Frontier forward, SolveOptions options)
    {
        Frontier backward = Solver.TraceFrontier(model.ToProblem(), options);
        Assert.Equal((forward.Status, forward.Rays.Count), (backward.Status, backward.Rays.Count));
        Near.Equal(
            [.. forward.Points.Reverse().SelectMany(point => new[] { point.Criteria[1], point.Criteria[0], 1 - point.MaxWeight })],
            [.. backward.Points.SelectMany(point => new[] { point.Criteria[0], point.Criteria[1], point.MinWeight })],
            "A corner",
            Near.Loose);

        // Reading a plan's prices rechecks them at its weights.
        Assert.All(backward.Points, point => Assert.All(point.Constraints, row => Assert.True(row.Slack >= 0)));
        if (model.Preference is null)
            return;
        Near.Equal(forward.Best!.Value, backward.Best!.Value, "The best value");
        Near.Equal(forward.Best.Value, Solver.Solve(backward.Problem, options).Value, "The value of a solve");
    }

    private static bool GoesBackward(Model model)
    {
        var meter = new Meter();
        meter.Start(SolveOptions.Default, default);
        var prepared = new PreparedProblem(meter);
        prepared.Prepare(model.ToProblem().Program, Treatment.Scaled);
        return BackwardSweep.Suits(prepared.Program);
    }

    /// <summary>With a ray, the first product uses no resource.</summary>
    private static Model ProfitAndHarm(Random random, bool hasRay, bool prefers)
    {
        const int Products = 45, Resources = 20;
        double[] Draw(int least, int most) => [.. Enumerable.Range(0, Products).Select(_ => (double)random.Next(least, most))];
        Row[] rows = [.. Enumerable.Range(0, Resources)
            .Select(_ => new Row([hasRay ? 0 : 1, .. Draw(0, 9)[1..]], Limits.AtMost(random.Next(50, 200))))];
        Goal[] criteria = [Goal.Max([1, .. Draw(1, 60)[1..]]), Goal.Min(Draw(1, 30))];
        Limits[] amounts = [.. Enumerable.Repeat(Limits.AtLeast(0), Products)];
        return new Model(amounts, rows, criteria, prefers ? Goal.Max([-1, .. Draw(-9, 10)[1..]]) : null);
    }
}
