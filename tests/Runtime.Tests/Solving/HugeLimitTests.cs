using CsCheck;
using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;
using static EffOpt.TestModels.Limits;

namespace EffOpt.Tests.Solving;

/// <summary>A huge number written for "no limit" costs no accuracy while it does not bind, and means what it says when it does.</summary>
public class HugeLimitTests
{
    private static readonly double[] Finite = [1e9, int.MaxValue, 1e10, 1e12, 1e15, long.MaxValue, 1e20, 1e25, 9e29];
    private static readonly double[] Infinite = [1e30, float.MaxValue, 1e100, double.MaxValue];

    public static TheoryData<double> Sizes => [.. Finite, .. Infinite];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Buying_and_selling_keeps_its_balance(double huge) => AnswerAssert.EverySetupGives(
        new Model([new(0, huge), new(0, huge)], [new([1, -1], Exactly(40))], [Goal.Min([4, -4])]),
        new Answer(SolveStatus.Optimal, 160, [[160]], []));

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_column_in_no_row_does_not_hide_the_others(double huge) => AnswerAssert.EverySetupGives(
        new Model([new(0, huge), new(0, huge)], [new([2, 0], AtMost(28))], [Goal.Max([3, -3])]),
        new Answer(SolveStatus.Optimal, 42, [[42]], []));

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_contradiction_is_not_lost_in_rounding(double huge)
    {
        var model = new Model([new(0, huge), new(0, huge)], [new([1, -1], new(1, huge)), new([2, -2], new(-huge, 1))], [Goal.Max([1, 1])]);
        Setups.ForEach(options => Assert.Equal(SolveStatus.Infeasible, Solver.Solve(model.ToProblem(), options).Status));
        Assert.Equal(2, Solver.FindConflict(model.ToProblem())!.Constraints.Count);
    }

    [Fact]
    public void Huge_numbers_in_place_of_infinite_limits_change_no_bounded_answer() => Property.Holds(
        TinyModels.Any.InEveryForm(),
        500,
        (model, random) => AnswerAssert.EverySetupGives(WithHugeLimits(model, [.. Finite, .. Infinite], random), ExactOracle.Solve(model)),
        when: model => ExactOracle.Solve(model) is { Status: SolveStatus.Optimal or SolveStatus.Infeasible, Rays: [] });

    [Fact]
    public void From_1e30_a_limit_is_infinite() => Property.Holds(TinyModels.Any.InEveryForm(), 200, (model, random) =>
        AnswerAssert.EverySetupGives(WithHugeLimits(model, Infinite, random), ExactOracle.Solve(model)));

    [Theory]
    [InlineData("mixed-45x60")]
    [InlineData("transport-10x20")]
    public void Larger_frontiers_keep_their_corners(string name) => Property.HoldsOnGenerated(name, 5, (model, random) =>
        AnswerAssert.EverySetupGives(
            WithHugeLimits(model, [.. Finite, .. Infinite], random), Solver.TraceFrontier(model.ToProblem()).ToAnswer(), Near.Loose));

    [Fact]
    public void Below_1e30_a_limit_that_binds_means_what_it_says() => Property.Holds(
        TinyModels.Any.Select(model => model.Optimizing(model.Criteria[0])),
        200,
        (model, random) =>
        {
            Model bounded = WithHugeLimits(model, [Finite[random.Next(Finite.Length)]], random, share: 1);
            double expected = ExactOracle.Solve(bounded).Value;
            Setups.ForEach(options => Near.Equal(expected, Solver.Solve(bounded.ToProblem(), options).Value, "The value"));
        },
        when: model => ExactOracle.Solve(model).Status == SolveStatus.Unbounded);

    [Fact]
    public void A_frontier_that_runs_out_to_a_huge_limit_keeps_its_small_corners() => Property.Holds(
        TinyModels.Any.Select(model => model with { Preference = null }),
        150,
        (model, random) =>
        {
            Problem bounded = WithHugeLimits(model, [Finite[random.Next(Finite.Length)]], random, share: 1).ToProblem();
            double[][] corners = ExactOracle.Solve(model).Corners;
            Frontier open = Solver.TraceFrontier(model.ToProblem());
            Setups.ForEach(options =>
            {
                Frontier frontier = Solver.TraceFrontier(bounded, options);
                Assert.Equal(SolveStatus.Optimal, frontier.Status);
                Assert.Empty(frontier.Rays);
                Assert.All(frontier.Points, point => Assert.All(point.Constraints, constraint => Assert.True(constraint.Slack >= 0)));
                foreach (double[] corner in corners)
                    Near.Equal(corner, frontier.Points.MinBy(point => Math.Abs(point.Criteria[0] - corner[0]))!.Criteria, "A corner");
                foreach (double limit in corners.SelectMany(corner => new[] { corner[0] - 1, corner[0] + 1 }))
                {
                    Plan? expected = open.PlanAtLimit(0, limit), plan = frontier.PlanAtLimit(0, limit);
                    Near.Equal(expected?.Criteria ?? [], plan?.Criteria ?? [], "A criterion at the limit");
                    Assert.Equal(expected?.Values.Count, plan?.Values.Count);
                }
            });
        },
        when: model => ExactOracle.Solve(model) is { Status: not SolveStatus.NoEfficientPoint, Rays: not [], IsLine: false });

    [Fact]
    public void A_model_whose_limits_are_all_huge_is_solved_at_their_size() => Property.Holds(TinyModels.Boxed, 100, (model, _) =>
    {
        const double Factor = 1L << 40;
        Model large = model.WithGoals(goal => goal with { Constant = 0 }) with
        {
            Variables = [.. model.Variables.Select(limits => limits.Times(Factor))],
            Rows = [.. model.Rows.Select(row => row with { Limits = row.Limits.Times(Factor) })],
        };
        Answer expected = ExactOracle.Solve(large);
        Setups.ForEach(options =>
        {
            Solution solution = Solver.Solve(large.ToProblem(), options);
            Assert.Equal(expected.Status, solution.Status);
            Near.Equal(expected.Value / Factor, solution.Value / Factor, "The value");
        });
    });

    private static Model WithHugeLimits(Model model, double[] sizes, Random random, double share = 0.8)
    {
        double Replace(double limit) =>
            double.IsInfinity(limit) && random.NextDouble() < share ? Math.CopySign(sizes[random.Next(sizes.Length)], limit) : limit;
        Limits Both(Limits limits) => new(Replace(limits.Min), Replace(limits.Max));
        return model with
        {
            Variables = [.. model.Variables.Select(Both)],
            Rows = [.. model.Rows.Select(row => row with { Limits = Both(row.Limits) })],
        };
    }
}
