using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Answers;

/// <summary>A frontier's plan is rebuilt when it is read: the same to the last bit each time, and never without a recheck.</summary>
public class RebuiltPlanTests
{
    [Theory]
    [InlineData("transport-20x40")]
    [InlineData("dense-60x80")]
    public void A_plan_has_the_same_bits_whatever_was_read_before_it(string name)
    {
        Problem problem = GeneratedModels.Create(name).ToProblem();
        IReadOnlyList<FrontierPoint> points = Solver.TraceFrontier(problem).Points, again = Solver.TraceFrontier(problem).Points;
        double[][] values = [.. points.Select(point => point.Values.ToArray())];
        double[][] prices = [.. points.Select(point => point.Constraints.Select(row => row.ShadowPrice).ToArray())];
        Assert.True(points.Count > 32);

        int[] order = [.. Enumerable.Range(0, points.Count)];
        new Random(1).Shuffle(order);
        foreach (int index in order)
        {
            Assert.Equal(prices[index], again[index].Constraints.Select(row => row.ShadowPrice));
            Assert.Equal(values[index], again[index].Values);
        }

        GC.Collect();
        foreach (int index in order)
            Assert.Equal(values[index], points[index].Values);
    }

    [Fact]
    public void A_plan_that_cannot_be_rebuilt_is_an_exception_and_not_a_wrong_plan()
    {
        var model = new Model([new(0, 4), new(0, 4)], [new([1, 2], Limits.AtMost(9))], [Goal.Max([1, 0]), Goal.Max([0, 1])]);
        Problem problem = model.ToProblem();
        Frontier frontier = Solver.TraceFrontier(problem, Setups.With(EngineChoice.Sparse, presolve: false));

        // The replay now meets other numbers than the sweep did, as it would if rounding had misled one of them.
        problem.Program.RowUpper[0] = 8;

        Assert.Contains("'model'", Assert.Throws<ArithmeticException>(() => frontier.Points[0].Values).Message);
    }

    [Fact]
    public void A_broken_row_has_a_negative_slack_however_large_its_terms()
    {
        var model = new Model([new(0, 1e20), new(0, 1e20)], [new([1, -1], Limits.Exactly(40))], [Goal.Min([4, -4])]);
        Problem problem = model.ToProblem();
        var prepared = new EffOpt.Presolving.PreparedProblem(new Meter());
        prepared.Prepare(problem.Program, EffOpt.Presolving.Treatment.Scaled);
        var sheet = new PlanSheet(problem.Program);
        sheet.Values.Fill(1e20);

        sheet.Complete(problem.Program, prepared, [0], prepared.BlendOf(new(1, 0, 0)));

        Assert.Equal(-40, new Plan(problem.Names, problem.Program, default, default, sheet).Constraints[0].Slack);
    }
}
