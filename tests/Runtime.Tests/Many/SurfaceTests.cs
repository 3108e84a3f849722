using EffOpt.TestModels;
using EffOpt.Tests.Support;
using static EffOpt.TestModels.Limits;

namespace EffOpt.Tests.Many;

/// <summary>Surfaces too large for the oracle, held against plain linear programs, and the traps and limits of many criteria.</summary>
public class SurfaceTests
{
    [Theory]
    [InlineData("dense-12x20", 4)]
    [InlineData("transport-4x8", 3)]
    [InlineData("assignment-6", 4)]
    [InlineData("covering-12x40", 3)]
    [InlineData("dense-4x6", 12)]
    public void Each_weighted_sum_is_best_at_a_vertex_and_each_vertex_at_its_weights(string name, int criteria)
    {
        Model model = GeneratedModels.Create(name).WithMoreCriteria(criteria);
        var random = new Random(criteria);
        Setups.ForEach(options =>
        {
            Frontier frontier = Solver.TraceFrontier(model.ToProblem(), options);
            Assert.True(frontier is { Status: SolveStatus.Optimal, IsComplete: true, Edges: [], Points.Count: > 10 });
            for (int trial = 0; trial < 10; trial++)
            {
                double[] weights = [.. model.Criteria.Select(_ => Math.Pow(random.NextDouble(), 4))];
                Goal sum = model.Blend(weights);
                Near.Equal(
                    Solver.Solve(model.Optimizing(sum).ToProblem()).Value, sum.At(frontier.PlanForWeights(weights)!.Values), "The sum");

                FrontierPoint point = frontier.Points[random.Next(frontier.Points.Count)];
                PlanAssert.IsSound(model, point);
                PlanAssert.IsProvedByItsPrices(model, point);
                Assert.True(point.Value >= frontier.Best!.Value - Near.Loose && double.IsNaN(point.MinWeight));
            }
        });
    }

    /// <summary>
    /// The efficient plans are (s, 1 − s, 1 − s): an edge between two facets that are only weakly efficient.
    /// The preference is best in its middle, and better still on the facets.
    /// </summary>
    [Fact]
    public void The_best_plan_may_lie_on_an_edge_between_weakly_efficient_facets()
    {
        var model = new Model(
            [new(0, 1), new(0, 1), new(0, 1), AtLeast(0)],
            [new([1, 1, 0, 0], AtMost(1)), new([1, 0, 1, 0], AtMost(1)), new([-2, 0, 0, 1], AtMost(0)), new([2, 0, 0, 1], AtMost(2))],
            [Goal.Max([1, 0, 0, 0]), Goal.Max([0, 1, 0, 0]), Goal.Max([0, 0, 1, 0])],
            Goal.Max([0, -1, -1, 10]));

        Setups.ForEach(options => Near.Equal([0.5, 0.5, 0.5, 1], Solver.Solve(model.ToProblem(), options).Plan!.Values, "A value"));
    }

    /// <summary>The single optima are (4, 1, 1), (1, 4, 1) and (1, 1, 4), so a payoff table would give 1 for each.</summary>
    [Fact]
    public void The_nadir_is_exact_where_a_payoff_table_is_not()
    {
        var model = new Model(
            [.. Enumerable.Repeat(AtLeast(0), 4)],
            [new([1, 1, 1, 1], Exactly(1))],
            [Goal.Max([4, 1, 1, 3]), Goal.Max([1, 4, 1, 3]), Goal.Max([1, 1, 4, -2])]);

        Frontier frontier = Solver.TraceFrontier(model.ToProblem());

        Near.Equal([4, 4, 4], frontier.Ideal, "The ideal");
        Near.Equal([1, 1, -2], frontier.Nadir, "The nadir");
    }

    [Theory]
    [InlineData("dense-30x60", 3, 0.05)]
    [InlineData("transport-6x12", 3, 0.2)]
    [InlineData("dense-12x20", 4, 0.3)]
    public void A_resolution_leaves_every_vertex_near_a_point(string name, int criteria, double share)
    {
        Problem problem = GeneratedModels.Create(name).WithMoreCriteria(criteria).ToProblem();
        Frontier whole = Solver.TraceFrontier(problem), coarse = Solver.TraceFrontier(problem, new SolveOptions { Resolution = share });
        double[][] points = [.. coarse.Points.Select(point => point.Criteria.ToArray())];
        double[] margins = [.. whole.Nadir.Zip(whole.Ideal, (worst, best) => share * (worst - best))];

        Assert.Equal((SolveStatus.Optimal, false), (coarse.Status, coarse.IsComplete));
        Assert.InRange(points.Length, 1, whole.Points.Count * 0.7);
        AreVertices(coarse, whole);
        Assert.All(whole.Points, vertex =>
            Assert.Contains(points, point => point.Select((cost, at) => cost - vertex.Criteria[at] <= margins[at]).All(holds => holds)));
    }

    [Theory]
    [InlineData(40, null)]
    [InlineData(1000, 400L)]
    public void A_limit_leaves_efficient_points_from_end_to_end(int points, long? pivots)
    {
        Problem problem = GeneratedModels.Create("dense-30x60").WithMoreCriteria(3).ToProblem();
        var options = new SolveOptions { PointLimit = points, PivotLimit = pivots };
        Frontier whole = Solver.TraceFrontier(problem), cut = Solver.TraceFrontier(problem, options);

        Assert.Equal((SolveStatus.LimitReached, false), (cut.Status, cut.IsComplete));
        Assert.InRange(cut.Points.Count, 10, Math.Min(points, whole.Points.Count - 1));
        AreVertices(cut, whole);
        Near.Equal(whole.Ideal, cut.Ideal, "The ideal");
        Assert.InRange(cut.Best!.Value, whole.Best!.Value - Near.Loose, cut.Points.Min(point => point.Value) + Near.Loose);
        Assert.Equal(
            (SolveStatus.LimitReached, null), Solver.Solve(problem, options) is var solution ? (solution.Status, solution.Plan) : default);
    }

    [Fact]
    public void A_plan_reads_the_same_whatever_was_read_before()
    {
        Frontier frontier = Solver.TraceFrontier(GeneratedModels.Create("dense-12x20").WithMoreCriteria(3).ToProblem());
        double[][] forwards = [.. frontier.Points.Select(point => point.Values.ToArray())];
        GC.Collect();

        Assert.Equal(forwards.AsEnumerable().Reverse(), frontier.Points.Reverse().Select(point => point.Values.ToArray()));
    }

    [Fact]
    public void A_question_needs_one_number_for_each_criterion()
    {
        Frontier frontier = Solver.TraceFrontier(GeneratedModels.Create("dense-4x6").WithMoreCriteria(3).ToProblem());

        Assert.Contains("needs 3 weights, not 2", Assert.Throws<ArgumentException>(() => frontier.PlanForWeights(1, 1)).Message);
        Assert.Contains("needs 3 limits, not 1", Assert.Throws<ArgumentException>(() => frontier.PlanWithinLimits(1.0)).Message);
        Assert.Contains("1, -1 and 1", Assert.Throws<ArgumentOutOfRangeException>(() => frontier.PlanForWeights(1, -1, 1)).Message);
        Assert.Contains("'C3'", Assert.Throws<ArgumentException>(() => frontier.PlanWithinLimits(null, 1, double.NaN)).Message);
    }

    private static void AreVertices(Frontier part, Frontier whole) => Assert.All(part.Points, point =>
        Assert.Contains(
            whole.Points, vertex => vertex.Criteria.Zip(point.Criteria).All(pair => Math.Abs(pair.First - pair.Second) < Near.Loose)));
}
