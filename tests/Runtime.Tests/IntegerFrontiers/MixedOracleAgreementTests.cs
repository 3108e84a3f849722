using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;
using static EffOpt.Tests.IntegerFrontiers.TinyMixedModels;

namespace EffOpt.Tests.IntegerFrontiers;

/// <summary>Holds every answer about a frontier with integer variables against exact arithmetic.</summary>
public class MixedOracleAgreementTests
{
    [Fact]
    public void The_models_have_every_feature_of_a_frontier()
    {
        Assert.Contains(Oracles, oracle => oracle.Points.Count == 0);
        Assert.Contains(Oracles, oracle => oracle.Points.Count >= 12);
        Assert.Contains(Oracles, oracle => oracle.Points.Exists(point => point is { IsOpen: true, IsJoined: true }));
        Assert.Contains(Oracles, oracle => oracle.Points.Exists(point => point is { IsOpen: true, IsJoined: false }));
    }

    [Theory]
    [InlineData(1, (int)EngineChoice.Dense, (int)IntegerParts.None)]
    [InlineData(1, (int)EngineChoice.Dense, (int)IntegerParts.QuickSearch)]
    [InlineData(1, (int)EngineChoice.Sparse, (int)IntegerParts.All)]
    [InlineData(2, (int)EngineChoice.Automatic, (int)IntegerParts.None)]
    public void The_frontier_and_the_best_plan_are_exact(int threads, int engine, int leftOut) => Check(
        (model, oracle, _) =>
        {
            var options = new SolveOptions
            {
                MaxDegreeOfParallelism = threads,
                StartsThreadsAtOnce = true,
                Engine = (EngineChoice)engine,
                IntegerPartsLeftOut = leftOut,
            };
            Frontier frontier = Solver.TraceFrontier(model.ToProblem(), options);
            Solution solution = Solver.Solve(model.ToProblem(), options);
            FrontierAssert.Matches(oracle, frontier);
            Assert.Equal(frontier.Status, solution.Status);
            foreach (Plan? best in oracle.Points.Count > 0 ? [frontier.Best, solution.Plan] : Array.Empty<Plan?>())
            {
                FrontierAssert.IsSound(model, best);
                FrontierAssert.IsEfficient(model, oracle, best!);
                Assert.Equal(oracle.Value, best!.Value, 1e-6);
            }
        },
        onlyFeasible: false);

    [Fact]
    public void With_no_preference_the_plan_is_the_first_point() => Check((model, oracle, _) =>
    {
        model = model with { Model = model.Model with { Preference = null } };
        Solution solution = Solver.Solve(model.ToProblem());
        FrontierAssert.IsSound(model, solution.Plan);
        PlanAssert.IsProvedByItsPrices(model.Fixing(solution.Plan!.Values), solution.Plan);
        Near.Equal(oracle.CriteriaOf(oracle.Points[0].At), solution.Criteria, "The solution");
        Near.Equal(solution.Value, solution.Bound, "The bound");
        Frontier frontier = Solver.TraceFrontier(model.ToProblem());
        FrontierAssert.Matches(oracle, frontier);
        Assert.Same(frontier.Points[0], frontier.Best);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_plan_at_a_limit_is_the_best_within_it(int threads) => Check((model, oracle, random) =>
    {
        Frontier frontier = Solver.TraceFrontier(model.ToProblem(), On(threads));
        for (int criterion = 0; criterion < 2; criterion++)
        {
            // Limits in eighths hit many points exactly, open ends among them, and fall in gaps and beyond both ends.
            foreach (double limit in frontier.Points.Select(point => (Math.Round(8 * point.Criteria[criterion]) + random.Next(-1, 2)) / 8))
            {
                Plan? plan = frontier.PlanAtLimit(criterion, limit);
                Image? exact = oracle.AtLimit(criterion, limit);
                Assert.Equal(exact is null, plan is null);
                if (exact is null)
                    continue;
                Near.Equal(oracle.CriteriaOf(exact.Value), plan!.Criteria, $"The plan at the limit {limit} on criterion {criterion}");
                FrontierAssert.IsSound(model, plan);
            }

            double unlimited = -model.Model.Criteria[criterion].Sign * double.PositiveInfinity;
            Assert.Equal(frontier.Nadir[criterion], frontier.PlanAtLimit(criterion, unlimited)!.Criteria[criterion]);
        }
    });

    [Fact]
    public void A_point_has_weights_exactly_when_some_make_it_best() => Check((model, oracle, _) =>
    {
        Frontier frontier = Solver.TraceFrontier(model.ToProblem());
        foreach (var (exact, point) in oracle.Points.Zip(frontier.Points))
        {
            FrontierAssert.IsSound(model, point);
            Assert.Equal(model.Model.Rows.Select(row => row.At(point.Values)), point.Constraints.Select(row => row.Activity), AreNear);
            (Rational least, Rational greatest) = WeightsOf(exact.At, oracle);
            bool isSupported = !exact.IsOpen && least.CompareTo(greatest) <= 0;
            double[] weights = isSupported ? [(double)least, (double)greatest] : [double.NaN, double.NaN];
            Near.Equal(weights, [point.MinWeight, point.MaxWeight], "A weight");
            if (isSupported)
                PlanAssert.IsProvedByItsPrices(model.Fixing(point.Values), point);
        }

        Assert.All(frontier.Edges, edge => Near.Equal(
            Math.Abs((edge.From.Criteria[0] - edge.To.Criteria[0]) / (edge.From.Criteria[1] - edge.To.Criteria[1])),
            edge.ExchangeRate,
            "A rate"));

        static bool AreNear(double one, double other) => Math.Abs(one - other) <= Near.Tight;
    });

    [Fact]
    public void The_plan_for_weights_has_the_best_sum() => Check((model, oracle, random) =>
    {
        Frontier frontier = Solver.TraceFrontier(model.ToProblem());
        foreach (var (first, second) in new[] { (1, 0), (0, 1), (random.Next(1, 5), random.Next(1, 5)) })
        {
            Plan plan = frontier.PlanForWeights(first, second)!;
            Goal sum = model.Model.Blend(first, second);
            Rational best = oracle.Points.Max(point => first * point.At.First + second * point.At.Second);
            Near.Equal((double)best, sum.RateAlong(plan.Values), "The sum");
            Near.Equal(first / (double)(first + second), plan.Weights[0], "The first weight");
            FrontierAssert.IsEfficient(model, oracle, plan);
            PlanAssert.IsProvedByItsPrices(model.Fixing(plan.Values), plan);
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_resolution_gives_efficient_points_near_every_efficient_plan(int threads) => Check((model, oracle, random) =>
    {
        double share = random.Next(5, 70) / 100.0;
        Frontier frontier = Solver.TraceFrontier(model.ToProblem(), On(threads, share));
        Assert.Equal((SolveStatus.Optimal, false), (frontier.Status, frontier.IsComplete));
        Plan[] closed = [.. frontier.Points.Where(point => !point.IsOpen)];
        Assert.All([.. closed, frontier.Best!], plan => FrontierAssert.IsSound(model, plan));
        Assert.All([.. closed, frontier.Best!], plan => FrontierAssert.IsEfficient(model, oracle, plan));
        Assert.DoesNotContain(closed, plan => model.Model.Decider.Sign * (plan.Value - frontier.Best!.Value) > Near.Tight);
        double[][] exact = [.. oracle.Points.Select(point => oracle.CriteriaOf(point.At))];
        Near.Equal([exact[0][0], exact[^1][1], exact[^1][0], exact[0][1]], [.. frontier.Ideal, .. frontier.Nadir], "An end");
        IEnumerable<double[]> between = exact.Index().Where(point => oracle.Points[point.Index].IsJoined)
            .SelectMany(to => FrontierAssert.Along(exact[to.Index - 1], to.Item));
        FrontierAssert.Covers(frontier, [.. exact, .. between], share);
    });

    [Fact]
    public void Units_that_leave_no_whole_step_do_not_matter() => Check((model, oracle, random) =>
    {
        double Unit(int widest) => Math.Pow(10, widest * ((2 * random.NextDouble()) - 1));
        double first = Unit(8), second = Unit(8), liking = Unit(3);
        double[] units = [.. model.Model.Variables.Select((_, column) => column < model.Integers ? 1 : Unit(3))];
        double[] InUnits(double[] coefficients) => [.. coefficients.Zip(units, (value, unit) => value * unit)];
        Model other = model.Model.WithGoals(goal => goal with { Coefficients = InUnits(goal.Coefficients) });
        other = new Model(
            [.. other.Variables.Zip(units, (limits, unit) => limits.Times(1 / unit))],
            [.. other.Rows.Select(row => new Row(InUnits(row.ToDense(units.Length)), row.Limits).Times(Unit(3)))],
            [other.Criteria[0].Times(first), other.Criteria[1].Times(second)],
            other.Preference!.Times(liking));
        Frontier frontier = Solver.TraceFrontier((model with { Model = other }).ToProblem());
        FrontierAssert.Matches(oracle, frontier, first, second);
        Assert.Equal(oracle.Value, frontier.Best!.Value / liking, 1e-6 * Math.Max(1, 1 / liking));
        FrontierAssert.IsSound(model with { Model = other }, frontier.Best);
    });

    [Fact]
    public void Huge_limits_change_nothing() => Check((model, oracle, random) =>
    {
        // The bounds become rows, so that the variables' own can be huge.
        double huge = new[] { int.MaxValue, 1e12, 1e20, double.MaxValue }[random.Next(4)];
        IEnumerable<Row> bounds = model.Model.Variables.Select((limits, column) => new Row([column], [1], limits));
        Model other = model.Model with
        {
            Variables = [.. model.Model.Variables.Select(_ => new Limits(-huge, huge))],
            Rows = [.. model.Model.Rows.Concat(bounds)
                .Select(row => row with { Limits = new(Math.Max(row.Limits.Min, -huge), Math.Min(row.Limits.Max, huge)) })],
        };
        var options = new SolveOptions { IntegerPartsLeftOut = (int)(random.Next(3) == 0 ? IntegerParts.Presolvers : 0) };
        Frontier frontier = Solver.TraceFrontier((model with { Model = other }).ToProblem(), options);
        FrontierAssert.Matches(oracle, frontier);
        Assert.Equal(oracle.Value, frontier.Best!.Value, 1e-6);
    });

    [Fact]
    public void Choices_that_change_nothing_are_not_enumerated() => Check((model, oracle, random) =>
    {
        // Forty switches come first, of which half may be on. The tree cannot afford to try even a few of them in every way.
        const int Idle = 40;
        static double[] Padded(double[] coefficients) => [.. new double[Idle], .. coefficients];
        Model other = model.Model.WithGoals(goal => (goal with { Coefficients = Padded(goal.Coefficients) }).Times(Math.PI)) with
        {
            Variables = [.. Enumerable.Repeat(new Limits(0, 1), Idle), .. model.Model.Variables],
            Rows =
            [
                new([.. Enumerable.Repeat(1.0, Idle)], Limits.AtMost(Idle / 2)),
                .. model.Model.Rows.Select(row => row with { Variables = [.. row.Variables.Select(column => column + Idle)] }),
            ],
        };
        Problem problem = new MixedModel(other, Idle + model.Integers).ToProblem();
        var options = new SolveOptions { NodeLimit = 20_000, Engine = random.Next(2) == 0 ? EngineChoice.Dense : EngineChoice.Sparse };
        FrontierAssert.Matches(oracle, Solver.TraceFrontier(problem, options), Math.PI, Math.PI);
        Solution solution = Solver.Solve(problem, options);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(oracle.Value, solution.Value / Math.PI, 1e-6);
    });

    private static SolveOptions On(int threads, double resolution = 0) =>
        new() { MaxDegreeOfParallelism = threads, StartsThreadsAtOnce = true, Resolution = resolution };

    /// <summary>Each other point bounds the first criterion's weight from one side.</summary>
    private static (Rational Least, Rational Greatest) WeightsOf(Image point, MixedOracle oracle)
    {
        Image[] leads = [.. oracle.Points.Where(other => !other.IsOpen).Select(other => point - other.At)];
        static Rational Tie(Image lead) => lead.Second / (lead.Second - lead.First);
        return (leads.Where(lead => lead.First.Sign > 0).Select(Tie).Append(0).Max(),
            leads.Where(lead => lead.Second.Sign > 0).Select(Tie).Append(1).Min());
    }
}
