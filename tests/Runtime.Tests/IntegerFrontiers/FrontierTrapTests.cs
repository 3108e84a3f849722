using EffOpt.TestModels;
using EffOpt.Tests.Support;
using static EffOpt.TestModels.Goal;
using static EffOpt.TestModels.Limits;

namespace EffOpt.Tests.IntegerFrontiers;

/// <summary>Models on which a search of an integer frontier could easily go wrong, or never end.</summary>
public class FrontierTrapTests
{
    private static readonly Limits Binary = new(0, 1);

    // Every search here needs a few nodes. One that has lost its way runs into this limit instead of hanging.
    private static readonly SolveOptions Short = new() { NodeLimit = 5000 };

    [Theory]
    [InlineData(1e6, false)]
    [InlineData(1e6, true)]
    [InlineData(1e9, false)]
    public void Points_a_cent_apart_are_all_found(double fee, bool hasContinuous)
    {
        Limits[] variables = [Exactly(1), new(0, 2), hasContinuous ? new(1, 2) : Exactly(1)];
        var model = new Model(variables, [], [Min([fee, 0.01, 1]), Min([0, -1, 0])], Min([0, -1, 0]));
        Frontier frontier = Trace(model, hasContinuous ? 2 : 3);
        Assert.Equal([0, -1, -2], frontier.Points.Select(point => point.Criteria[1]));
        Assert.Equal(fee + 1.02, frontier.Best!.Criteria[0], 1e-6);
    }

    [Fact]
    public void A_switch_of_a_millionth_lets_nothing_through()
    {
        var model = new Model([Binary, new(0, 3)], [new([-1e9, 1], AtMost(0))], [Min([4, 0]), Max([0, 1])]);
        Assert.Equal([[0, 0], [4, 3]], Trace(model, 1).Points.Select(point => point.Criteria));
    }

    [Fact]
    public void The_best_plan_beside_an_open_end_is_efficient_and_nearly_as_good()
    {
        // Buying costs 4 and emits 1. Making in part costs from 0 to 8 and emits from 4 down to 0, and the preference is for that.
        var model = new Model([Binary, new(0, 4)], [new([4, 1], AtMost(4))], [Min([4, 2]), Min([-3, -1], 4)], Min([9, -1]));
        Model cheap = model with { Variables = [Binary, new(0, 2.5)] };
        Frontier frontier = Trace(model, 1);
        Assert.Equal([[0, 4], [4, 2], [4, 1], [6, 1], [8, 0]], frontier.Points.Select(point => point.Criteria));
        Assert.Equal([false, true, false, true, false], frontier.Points.Select(point => point.IsOpen));
        Assert.Equal([4, 1], frontier.PlanAtLimit(1, 2)!.Criteria);
        Assert.Equal([4, 1], frontier.PlanAtLimit(0, 6)!.Criteria);
        Plan best = Solver.Solve(new MixedModel(cheap, 1).ToProblem()).Plan!;
        Assert.InRange(best.Values[1], 2 - 1e-6, 2 - 1e-10);
        Assert.Equal(-best.Values[1], best.Value, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Choices_that_no_criterion_sees_are_not_enumerated(double liking)
    {
        const int Idle = 60;
        static double[] Pad(double each, params double[] rest) => [.. Enumerable.Repeat(each, Idle), .. rest];
        var model = new Model(
            [.. Enumerable.Repeat(Binary, Idle + 1), new(0, 4)],
            [new(Pad(0, 4, 1), AtMost(4)), new(Pad(1, 0, 0.1), AtMost(Idle / 2))],
            [Min(Pad(0, 4, Math.PI)), Min(Pad(0, -3, -1))],
            Max(Pad(liking * Math.E, -9, 1)));
        Frontier frontier = Trace(model, Idle + 1);
        Assert.Equal(5, frontier.Points.Count);
        Assert.Equal(4 + (liking * Math.E * ((Idle / 2) - 1)), frontier.Best!.Value, 1e-6);
        Assert.Equal(frontier.Best.Value, Solver.Solve(frontier.Problem, Short).Value, 1e-6);
    }

    [Fact]
    public void Integers_need_no_bounds_where_the_criteria_limit_them()
    {
        // The last two only ever move together.
        var model = new Model(
            [AtLeast(0), AtLeast(0), Free, Free],
            [new([3, 5, 0, 0], AtLeast(14)), new([1, 0, 1, -1], Exactly(0))],
            [Min([2, 4, 0, 0]), Min([3, 1, 0, 0])],
            Max([0, 0, -1, 1]));
        Frontier frontier = Trace(model, 4);
        Assert.Equal([[10, 10], [12, 3]], frontier.Points.Select(point => point.Criteria));
        Assert.Equal(3, frontier.Best!.Value);
    }

    [Theory]
    [InlineData(0, SolveStatus.NoEfficientPoint, SolveStatus.NoEfficientPoint)]
    [InlineData(-1, SolveStatus.Unbounded, SolveStatus.Optimal)]
    public void A_criterion_that_improves_for_ever_leaves_no_points(double onFirst, SolveStatus status, SolveStatus inOrder)
    {
        var model = new Model([AtLeast(0), Binary], [], [Max([onFirst, 1]), Max([1, -1])], Min([1, 1]));
        Frontier frontier = Trace(model, 2);
        Assert.Equal((status, status), (frontier.Status, Solver.Solve(frontier.Problem).Status));
        Assert.Empty(frontier.Points);
        Assert.Equal("x1", Assert.Single(frontier.Runaway).Name);
        Assert.Equal(inOrder, Solver.Solve(new MixedModel(model with { Preference = null }, 2).ToProblem()).Status);
    }

    [Fact]
    public void A_ray_is_no_verdict_without_a_whole_plan()
    {
        var model = new Model([AtLeast(0), new(0, 5)], [new([0, 2], Exactly(3))], [Max([1, 0]), Max([1, 1])]);
        Assert.Equal(SolveStatus.Infeasible, Trace(model, 2).Status);
        Assert.Equal(SolveStatus.Infeasible, Solver.Solve(new MixedModel(model, 2).ToProblem()).Status);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_preference_that_gains_for_ever_leaves_the_frontier_and_no_best_plan(int integers)
    {
        Frontier frontier = Trace(new Model([new(0, 2), AtLeast(0)], [], [Max([1, 0]), Min([1, 0])], Max([0, 1])), integers);
        Assert.Equal((SolveStatus.Unbounded, SolveStatus.Unbounded), (frontier.Status, Solver.Solve(frontier.Problem).Status));
        Assert.Equal([2, 1, 0], frontier.Points.Select(point => point.Values[0]));
        Assert.Null(frontier.Best);
        Assert.Equal("x2", Assert.Single(frontier.Runaway).Name);
    }

    [Fact]
    public void A_preference_that_gains_only_on_dominated_plans_has_a_best_plan()
    {
        Frontier frontier = Trace(new Model([new(0, 2), AtLeast(0)], [], [Max([1, -1]), Min([1, 0])], Max([1, 5])), 2);
        Assert.Equal([2, 0], frontier.Best!.Values);
    }

    [Fact]
    public void An_end_that_a_tie_beats_is_replaced_before_a_gap_is_skipped()
    {
        var model = new Model(
            [new(0, 3), Binary, Binary, Binary], [], [Max([1, -1, -1, 0]), Max([0, 0, 1, 1])], Min([1, -1, 1, 1]));
        var bare = new SolveOptions { IntegerPartsLeftOut = ~0, StartsThreadsAtOnce = true };
        Near.Equal(4, Solver.Solve(new MixedModel(model, 4).ToProblem(), bare).Value, "The best value");
    }

    private static Frontier Trace(Model model, int integers) => Solver.TraceFrontier(new MixedModel(model, integers).ToProblem(), Short);
}
