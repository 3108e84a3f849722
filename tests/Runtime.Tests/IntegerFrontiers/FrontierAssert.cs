using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.IntegerFrontiers;

/// <summary>Holds frontiers with gaps, and their plans, against the oracle and against the model's own numbers.</summary>
internal static class FrontierAssert
{
    /// <summary>The same points, open ends and edges. The frontier's criteria are the oracle's times the units.</summary>
    public static void Matches(MixedOracle oracle, Frontier frontier, double firstUnit = 1, double secondUnit = 1)
    {
        Assert.Equal(oracle.Points.Count == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal, frontier.Status);
        Assert.True(frontier.IsComplete);
        Assert.Equal(oracle.Points.Select(point => point.IsOpen), frontier.Points.Select(point => point.IsOpen));
        foreach (var (exact, point) in oracle.Points.Zip(frontier.Points))
            Near.Equal(oracle.CriteriaOf(exact.At), [point.Criteria[0] / firstUnit, point.Criteria[1] / secondUnit], "A point");
        Assert.Equal(
            oracle.Points.Index().Where(point => point.Item.IsJoined)
                .Select(point => (frontier.Points[point.Index - 1], frontier.Points[point.Index])),
            frontier.Edges.Select(edge => (edge.From, edge.To)));
    }

    /// <summary>The plan is whole and feasible, and worth what it claims.</summary>
    public static void IsSound(MixedModel model, Plan? plan)
    {
        PlanAssert.IsSound(model.Model, plan);
        Assert.All(plan!.Values.Take(model.Integers), value => Assert.True(double.IsInteger(value), $"{value} is not whole."));
    }

    /// <summary>No plan that is as good on one criterion is better on the other, so this one is no open end either.</summary>
    public static void IsEfficient(MixedModel model, MixedOracle oracle, Plan plan)
    {
        for (int criterion = 0; criterion < 2; criterion++)
        {
            double limit = plan.Criteria[criterion] - (model.Model.Criteria[criterion].Sign * 1e-12);
            double[] best = oracle.CriteriaOf(oracle.AtLimit(criterion, limit)!.Value);
            Near.Equal(best, plan.Criteria, "The best plan within this one", Near.Loose);
        }
    }

    /// <summary>Each of some points has one of a frontier's within a share of both criteria's ranges.</summary>
    public static void Covers(Frontier frontier, IEnumerable<IReadOnlyList<double>> points, double share)
    {
        double[] reach = [.. frontier.Ideal.Zip(frontier.Nadir, (best, worst) => (share + 1e-9) * Math.Abs(best - worst) + 1e-9)];
        Assert.All(points, wanted => Assert.Contains(frontier.Points, point => !point.IsOpen
            && Math.Abs(point.Criteria[0] - wanted[0]) <= reach[0] && Math.Abs(point.Criteria[1] - wanted[1]) <= reach[1]));
    }

    /// <summary>Some plans along an edge, without its ends.</summary>
    public static IEnumerable<double[]> Along(IReadOnlyList<double> from, IReadOnlyList<double> to) =>
        new[] { 0.001, 0.25, 0.5, 0.75, 0.999 }.Select(share => from.Zip(to, (start, end) => start + (share * (end - start))).ToArray());
}
