using CsCheck;
using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Many;

/// <summary>Random tiny continuous models with three and four criteria, on each engine, against the exact oracle.</summary>
public class SurfaceOracleTests
{
    private static readonly Gen<Model> Models =
        Gen.Frequency((3, TinyModels.Any), (1, TinyModels.Boxed), (1, TinyModels.Reducible)).WithCriteria(3, 4);

    private static readonly Gen<Model> WithoutPreference =
        TinyModels.Any.WithCriteria(2, 4).Select(model => model with { Preference = null });

    [Fact]
    public void The_vertices_the_rays_and_the_best_plan() => Property.Holds(Models, 500, (model, _) =>
    {
        var oracle = new SurfaceOracle(model);
        var expected = new Expected(oracle);
        Problem problem = model.ToProblem();
        Setups.ForEach(options =>
        {
            Frontier frontier = Solver.TraceFrontier(problem, options);
            expected.Check(frontier, Solver.Solve(problem, options), values => [.. values], Near.Tight);
            foreach (Plan plan in frontier.Points.Append(frontier.Best).OfType<Plan>())
            {
                PlanAssert.IsSound(model, plan);
                PlanAssert.IsProvedByItsPrices(model, plan);
                Assert.All(plan.Weights, weight => Assert.True(weight > 0));
            }
        });
        foreach (FrontierRay ray in Solver.TraceFrontier(problem).Rays)
            Assert.InRange(oracle.RoomAbove([.. ray.From.Criteria.Zip(ray.Direction, (value, rate) => value + rate)]), -1e-6, 1e-6);
    });

    [Fact]
    public void The_order_and_the_units_of_the_criteria_do_not_matter() => Property.Holds(Models, 400, (model, random) =>
    {
        var expected = new Expected(new SurfaceOracle(model));
        var (shuffled, restore) = ManyModels.Shuffled(model, random);
        DisguiseKind kind = random.GetItems([DisguiseKind.ScaledRows, DisguiseKind.ScaledColumns, DisguiseKind.Reordered], 1)[0];
        Problem problem = Disguise.Of(shuffled, kind, random).Model.ToProblem();
        Setups.ForEach(
            options => expected.Check(Solver.TraceFrontier(problem, options), Solver.Solve(problem, options), restore, Near.Loose));
    });

    [Fact]
    public void Six_criteria() => Property.Holds(TinyModels.Any.WithCriteria(5, 6), 100, (model, _) =>
    {
        Problem problem = model.ToProblem();
        var expected = new Expected(new SurfaceOracle(model));
        expected.Check(Solver.TraceFrontier(problem), Solver.Solve(problem), values => [.. values], Near.Tight);
    });

    [Fact]
    public void Huge_limits_that_do_not_bind_change_nothing() => Property.Holds(TinyModels.Any.WithCriteria(3, 4), 150, (model, random) =>
    {
        double huge = random.GetItems([1e9, 1e12, 1e20, 1e25], 1)[0];
        Limits Cap(Limits limits) => new(Math.Max(limits.Min, -huge), Math.Min(limits.Max, huge));
        Problem problem = (model with
        {
            Variables = [.. model.Variables.Select(Cap)],
            Rows = [.. model.Rows.Select(row => row with { Limits = Cap(row.Limits) })],
        }).ToProblem();
        var expected = new Expected(new SurfaceOracle(model));
        Setups.ForEach(options =>
            expected.Check(Solver.TraceFrontier(problem, options), Solver.Solve(problem, options), values => [.. values], Near.Tight));
    }, when: model => new SurfaceOracle(model) is { HasEfficientPlans: true, Rays: [] } oracle && oracle.BestPreference() is not null);

    [Fact]
    public void With_no_preference_the_criteria_go_in_order_with_their_tolerances() =>
        Property.Holds(WithoutPreference, 500, (model, random) =>
        {
            int count = model.Criteria.Length;
            double[] shares = random.GetItems([0, 0, 0.125, 0.5, 2], count - 1);
            var oracle = new SurfaceOracle(model);
            int[] order = [.. Enumerable.Range(0, count), .. Enumerable.Range(0, count - 1).Where(criterion => shares[criterion] > 0)];
            double[]? expected = oracle.HasEfficientPlans ? oracle.InOrder(order, new double?[count], shares) : null;
            SolveStatus status = !oracle.IsFeasible ? SolveStatus.Infeasible
                : !oracle.HasEfficientPlans ? SolveStatus.NoEfficientPoint
                : expected is null ? SolveStatus.Unbounded : SolveStatus.Optimal;
            Goal[] tolerant = [.. model.Criteria.Select((goal, at) => goal with { Tolerance = shares.ElementAtOrDefault(at) })];
            Problem problem = (model with { Criteria = tolerant }).ToProblem();
            Setups.ForEach(options =>
            {
                Solution solution = Solver.Solve(problem, options);
                Assert.Equal(status, solution.Status);
                if (solution.Plan is not { } plan)
                    return;
                Near.Equal(expected!, plan.Criteria, "A criterion");
                PlanAssert.IsSound(model, plan);
                PlanAssert.IsProvedByItsPrices(model, plan);
                Assert.All(plan.Weights, weight => Assert.True(weight > 0));
            });
        });

    [Fact]
    public void Questions() => Property.Holds(WithoutPreference, 300, (model, random) =>
    {
        var oracle = new SurfaceOracle(model);
        Frontier frontier = Solver.TraceFrontier(model.ToProblem());
        int count = model.Criteria.Length;
        int[] all = [.. Enumerable.Range(0, count)];
        Assert.Equal(oracle.InOrder(all, new double?[count], []) is null, frontier.Best is null);
        foreach (int criterion in all)
        {
            double ideal =
                oracle.InOrder([criterion], new double?[count], [])?[criterion] ?? model.Criteria[criterion].Sign * double.PositiveInfinity;
            Near.Equal(ideal, frontier.Ideal[criterion], "The ideal");
        }

        for (int question = 0; question < 4; question++)
        {
            IReadOnlyList<double> near = frontier.Points[random.Next(frontier.Points.Count)].Criteria;
            double?[] limits =
                [.. near.Select(value => random.Next(3) == 0 ? (double?)null : Math.Round(value) + (random.Next(-4, 5) / 2.0))];
            double[]? expected = oracle.InOrder([.. all.OrderBy(criterion => limits[criterion].HasValue)], limits, []);
            Plan? within = frontier.PlanWithinLimits(limits);
            Near.Equal(expected ?? [], within?.Criteria ?? [], $"Within {string.Join(", ", limits)}, a criterion");

            double[] weights = [.. all.Select(criterion => (double)random.Next(criterion == question % count ? 1 : 0, 4))];
            Answer single = ExactOracle.Solve(model.Optimizing(model.Blend(weights)));
            Plan? weighted = frontier.PlanForWeights(weights);
            Near.Equal(single.Value, weighted is null ? double.NaN : model.Blend(weights).At(weighted.Values), "The weighted sum");
            foreach (Plan plan in new[] { within, weighted }.OfType<Plan>())
            {
                PlanAssert.IsSound(model, plan);
                PlanAssert.IsProvedByItsPrices(model, plan);
                Assert.InRange(oracle.RoomAbove(plan.Criteria), -1e-6, 1e-6);
            }
        }
    }, when: model => new SurfaceOracle(model).HasEfficientPlans);

    private sealed class Expected(SurfaceOracle oracle)
    {
        private readonly double? _best = oracle.HasEfficientPlans ? oracle.BestPreference() : null;
        private readonly bool _hasVertices = oracle.HasEfficientPlans && !oracle.HoldsLine;
        private double[][]? _vertices, _rays;

        private SolveStatus Status => !oracle.IsFeasible ? SolveStatus.Infeasible
            : !oracle.HasEfficientPlans ? SolveStatus.NoEfficientPoint
            : _best is null ? SolveStatus.Unbounded : SolveStatus.Optimal;

        public void Check(Frontier frontier, Solution solution, Func<IReadOnlyList<double>, double[]> restore, double tolerance)
        {
            Assert.Equal((Status, Status), (frontier.Status, solution.Status));
            Assert.Equal(Status is SolveStatus.Unbounded or SolveStatus.NoEfficientPoint, solution.Runaway.Count > 0);
            Near.Equal(_best ?? double.NaN, solution.Value, "The best value", tolerance);
            Near.Equal(_best ?? double.NaN, frontier.Best?.Value ?? double.NaN, "The frontier's best value", tolerance);
            Assert.Equal(oracle.HasEfficientPlans, frontier.Points.Count > 0);
            if (!_hasVertices)
                return;
            SameSet(_vertices ??= oracle.Vertices, [.. frontier.Points.Select(point => restore(point.Criteria))], tolerance);
            SameSet(_rays ??= [.. oracle.Rays.Select(Unit)], [.. frontier.Rays.Select(ray => Unit(restore(ray.Direction)))], tolerance);
        }

        private static double[] Unit(double[] ray) => [.. ray.Select(rate => rate / ray.Max(Math.Abs))];

        private static void SameSet(double[][] expected, double[][] actual, double tolerance)
        {
            bool IsNear(double[] one, double[] other) =>
                one.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * (1 + Math.Abs(pair.First)));
            if (expected.Length != actual.Length || !expected.All(one => actual.Any(other => IsNear(one, other))))
                Assert.Fail($"Found {ModelText.Write(actual)}, but expected {ModelText.Write(expected)}.");
        }
    }
}
