using EffOpt.Integers.Model;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Many;

/// <summary>Random small integer models with three to five criteria, against the enumeration of all their plans.</summary>
public class PointSetTests
{
    private static readonly SolveOptions[] Ways =
    [
        new(),
        new() { IntegerPartsLeftOut = (int)IntegerParts.QuickSearch, MaxDegreeOfParallelism = 2 },
        new() { MaxDegreeOfParallelism = 3, StartsThreadsAtOnce = true },
    ];

    [Fact]
    public void Every_nondominated_point_and_the_best_plan() => ForModels(60, (model, _) =>
    {
        Problem problem = model.ToProblem(prefers: true);
        foreach (SolveOptions options in Ways)
        {
            Frontier frontier = Solver.TraceFrontier(problem, options);
            Solution solution = Solver.Solve(problem, options);
            SolveStatus status = model.Efficient.Length > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible;
            Assert.Equal((status, status, true), (frontier.Status, solution.Status, frontier.IsComplete));
            Assert.Equal(model.Points, frontier.Points.Select(point => model.GainsAt(point.Values)));
            foreach (Plan best in new[] { frontier.Best, solution.Plan }.OfType<Plan>())
            {
                Assert.Contains(model.GainsAt(best.Values), model.Points);
                Near.Equal(model.Efficient.Max(plan => model.BestLikingAt(plan)), best.Value, "The best value");
            }

            Assert.All(frontier.Points, point => Assert.All(point.Constraints, row => Assert.True(row.Slack >= 0)));
        }
    });

    [Fact]
    public void With_no_preference_the_criteria_go_in_order_with_their_tolerances() => ForModels(120, (model, random) =>
    {
        double[] shares = random.GetItems([0, 0, 0.13, 0.57], model.Count - 1);
        IEnumerable<double[]> left = model.Plans;
        foreach (var (stage, criterion) in Enumerable.Range(0, model.Count).Concat(Enumerable.Range(0, model.Count)).Index())
        {
            double best = left.Select(plan => model.GainsAt(plan)[criterion]).DefaultIfEmpty().Max();
            left = [.. left.Where(plan => model.GainsAt(plan)[criterion] >= best - (shares.ElementAtOrDefault(stage) * Math.Abs(best)))];
        }

        Solution solution = Solver.Solve(model.ToProblem(prefers: false, shares));
        Assert.Equal(left.Select(model.GainsAt).FirstOrDefault(), solution.Plan is { } found ? model.GainsAt(found.Values) : null);
        Assert.Equal(left.Any() ? SolveStatus.Optimal : SolveStatus.Infeasible, solution.Status);
    });

    [Fact]
    public void A_resolution_leaves_every_efficient_plan_near_a_point()
    {
        int dropped = 0;
        ForModels(80, (model, random) =>
        {
            double share = random.GetItems([0.05, 0.2, 0.5], 1)[0];
            var options = new SolveOptions { Resolution = share, MaxDegreeOfParallelism = random.Next(1, 4), StartsThreadsAtOnce = true };
            Frontier frontier = Solver.TraceFrontier(model.ToProblem(prefers: false), options);
            double[][] found = [.. frontier.Points.Select(point => model.GainsAt(point.Values))];
            Assert.All(found, point => Assert.Contains(point, model.Points));
            double Margin(int at) => share * (model.Points.Max(point => point[at]) - model.Points.Min(point => point[at]));
            Assert.All(model.Points, point =>
                Assert.Contains(found, near => point.Select((gain, at) => gain - near[at] <= Margin(at)).All(holds => holds)));
            Assert.True(found.Length == model.Points.Length || !frontier.IsComplete);
            dropped += model.Points.Length - found.Length;
        });
        Assert.True(dropped > 0);
    }

    [Fact]
    public void Questions() => ForModels(60, (model, random) =>
    {
        Frontier frontier = Solver.TraceFrontier(model.ToProblem(prefers: false));
        foreach (FrontierPoint near in frontier.Points.Take(5))
        {
            double?[] limits = [.. near.Criteria.Select(value => random.Next(3) == 0 ? (double?)null : value)];
            double[] floors = [.. model.GainsAt(near.Values).Select((gain, at) => limits[at] is null ? double.NegativeInfinity : gain)];
            IEnumerable<double[]> within = model.Points.Where(point => point.Zip(floors).All(pair => pair.First >= pair.Second));
            foreach (int criterion in Enumerable.Range(0, model.Count).OrderBy(at => limits[at].HasValue).Reverse())
                within = within.OrderByDescending(point => point[criterion]);
            Assert.Equal(within.First(), model.GainsAt(frontier.PlanWithinLimits(limits)!.Values));

            double[] weights = [.. model.Units.Select(unit => random.Next(1, 5) / Math.Abs(unit))];
            double Sum(double[] gains) => gains.Select((gain, at) => gain * weights[at] * Math.Abs(model.Units[at])).Sum();
            Near.Equal(model.Points.Max(Sum), Sum(model.GainsAt(frontier.PlanForWeights(weights)!.Values)), "The weighted sum");
        }

        for (int criterion = 0; criterion < frontier.Nadir.Count; criterion++)
        {
            Near.Equal(model.Points.Min(point => point[criterion]), frontier.Nadir[criterion] / model.Units[criterion], "The nadir");
            Near.Equal(model.Points.Max(point => point[criterion]), frontier.Ideal[criterion] / model.Units[criterion], "The ideal");
        }
    });

    private static void ForModels(int count, Action<WholeModel, Random> check)
    {
        for (int seed = 0; seed < Property.Scaled(count); seed++)
            Property.InContext($"Seed {seed}", () => check(new WholeModel(new Random(seed)), new Random(seed)));
    }
}
