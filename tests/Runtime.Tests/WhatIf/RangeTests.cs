using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.WhatIf;

/// <summary>Holds each range against solving again: at its ends the promise must hold, and a step beyond them it must not.</summary>
public class RangeTests
{
    private const double Beyond = 0.25, Far = 64;

    private static readonly Model Workshop = new(
        [new(0, 8), Limits.AtLeast(0)], [new([1, 2], Limits.AtMost(14)), new([2, 1], new(4, 16))], [Goal.Max([30, 70]), Goal.Min([4, 15])]);

    [Fact]
    public void The_workshops_ranges_are_those_worked_out_by_hand()
    {
        Problem problem = Workshop.Optimizing(Workshop.Criteria[0]).ToProblem();
        Plan plan = Solver.Solve(problem).Plan!;

        Is(8, 32, Solver.FindRange(problem, plan.Constraints[0]));
        Is(double.NegativeInfinity, 7, Solver.FindRange(problem, plan.Constraints[1]));
        Is(double.NegativeInfinity, 35, Solver.FindRange(problem, plan.Variables[0]));
        Is(60, double.PositiveInfinity, Solver.FindRange(problem, plan.Variables[1]));

        static void Is(double min, double max, (double Min, double Max) range) => Near.Equal([min, max], [range.Min, range.Max], "An end");
    }

    [Fact]
    public void Ranges_are_exact_on_degenerate_models() => Property.Holds(
        TinyModels.Any.InEveryForm(),
        250,
        (model, random) => CheckRanges(model, Solver.Solve(model.ToProblem()).Plan!, random),
        when: model => ExactOracle.Solve(model).Status == SolveStatus.Optimal);

    [Theory]
    [MemberData(nameof(MidSized.Names), MemberType = typeof(MidSized))]
    public void Ranges_hold_on_mid_sized_models(string name) => Property.HoldsOnGenerated(name, 1, (model, random) =>
    {
        Model single = model.Optimizing(model.Criteria[0]), three = (model with { Preference = null }).WithMoreCriteria(3);
        CheckRanges(single, Solver.Solve(single.ToProblem()).Plan!, random);
        Model inexact = Revision.Of(single).WithOtherData(random, 1, 1.0 / 700).Model;
        if (Solver.Solve(inexact.ToProblem()).Plan is { } rounded)
            CheckRanges(inexact, rounded, random);
        CheckRanges(model, Solver.TraceFrontier(model.ToProblem()).PlanForWeights(3, 1)!, random);
        CheckRanges(three, Solver.TraceFrontier(three.ToProblem(), new SolveOptions { Resolution = 0.3 }).Points[^1], random);
    });

    [Fact]
    public void With_whole_values_the_ranges_are_those_of_the_fixed_program()
    {
        MixedModel sites = MixedModels.Sites(4, 6, 1);
        sites = sites with { Model = sites.Model.Optimizing(sites.Model.Criteria[0]) };
        Problem problem = sites.ToProblem();
        Plan plan = Solver.Solve(problem).Plan!;

        CheckRanges(sites.Fixing(plan.Values), plan, new Random(1), problem, firstColumn: sites.Integers);
        Assert.Equal((double.NaN, double.NaN), Solver.FindRange(problem, plan.Variables[0]));
    }

    [Fact]
    public void A_plan_that_no_weights_make_optimal_still_has_prices_and_ranges()
    {
        Problem problem = MixedModels.Sites(4, 6, 1).ToProblem();
        Plan plan = Solver.Solve(problem).Plan!;

        Assert.All(plan.Weights, weight => Assert.Equal(double.NaN, weight));
        Assert.All(plan.Constraints.Take(6), served =>
        {
            (double least, double most) = Solver.FindRange(problem, served);
            Assert.InRange(served.Activity, least - Near.Tight, most + Near.Tight);
            Assert.InRange(served.PriceInFirstCriterion, served.ShadowPrice, double.MaxValue);
        });
    }

    [Fact]
    public void A_price_in_the_first_criterion_is_what_a_unit_more_gains_with_the_second_held() =>
        Property.HoldsOnGenerated("transport-8x14", 2, (model, _) =>
        {
            const double Step = 1.0 / 1024;
            Frontier frontier = Solver.TraceFrontier(model.ToProblem());
            double cap = (0.37 * frontier.Ideal[1]) + (0.63 * frontier.Nadir[1]);
            Plan plan = frontier.PlanAtLimit(1, cap)!;
            foreach ((int row, ConstraintResult result) in plan.Constraints.Index().TakeLast(4))
            {
                Model moved = WithRow(model, row, model.Rows[row].Limits.Plus(Step));
                double change = Solver.TraceFrontier(moved.ToProblem()).PlanAtLimit(1, cap)!.Criteria[0] - plan.Criteria[0];
                Near.Equal(change / Step, result.PriceInFirstCriterion, result.Name, 1e-6);
            }
        });

    [Theory]
    [InlineData(1e-13, -5)]
    [InlineData(1e-3, 0)]
    public void A_variable_keeps_its_reduced_cost_a_rounding_away_from_its_bound(double value, double expected)
    {
        LinearProgram program = Workshop.Optimizing(Workshop.Criteria[0]).ToProblem().Program;
        var prepared = new PreparedProblem(new Meter());
        prepared.Prepare(program, Treatment.Scaled);
        var sheet = new PlanSheet(program);
        (sheet.Values[0], sheet.ReducedCosts[0]) = (value, -5);

        sheet.Tidy(program, prepared, prepared.BlendOf(Triple.OnlyFirst));

        Assert.Equal(expected, sheet.ReducedCosts[0]);
    }

    [Fact]
    public void A_plan_of_other_data_is_refused()
    {
        Model model = Workshop.Optimizing(Workshop.Criteria[0]);
        Plan plan = Solver.Solve(model.ToProblem()).Plan!;
        Model[] others =
        [
            WithRow(model, 0, Limits.AtMost(15)),
            WithRow(model, 0, Limits.AtMost(13)),
            model.Optimizing(Goal.Max([31, 70])),
            model.Optimizing(Goal.Min([30, 70])),
            model with { Variables = [new(-1, 8), Limits.AtLeast(0)] },
            model with { Rows = [new([1, 3], Limits.AtMost(14)), model.Rows[1]] },
            model with { Rows = model.Rows[..1] },
        ];

        Assert.All(others, other => Assert.Contains(
            "present data", Assert.Throws<ArgumentException>(() => Solver.FindRange(other.ToProblem(), plan.Constraints[0])).Message));
        Assert.Throws<ArgumentException>(() => Solver.FindRange(model.ToProblem(), default(VariableResult)));
    }

    [Fact]
    public void A_range_heeds_the_time_limit_and_the_token()
    {
        Problem problem = Workshop.ToProblem();
        ConstraintResult wood = Solver.Solve(problem).Plan!.Constraints[0];

        Assert.Throws<TimeoutException>(() => Solver.FindRange(problem, wood, new SolveOptions { TimeLimit = TimeSpan.Zero }));
        Assert.Throws<OperationCanceledException>(() => Solver.FindRange(problem, wood, null, new CancellationToken(canceled: true)));
    }

    private static Model WithRow(Model model, int row, Limits limits) =>
        model with { Rows = [.. model.Rows.Select((other, index) => index == row ? other with { Limits = limits } : other)] };

    private static void CheckRanges(Model model, Plan plan, Random random, Problem? problem = null, int firstColumn = 0)
    {
        problem ??= model.ToProblem();
        double[] values = [.. plan.Values];
        double Best(Model other) => Solver.Solve(other.Optimizing(other.Blend(plan.Weights)).ToProblem()).Value;
        double best = Best(model);
        foreach ((int row, ConstraintResult result) in plan.Constraints.Index().OrderBy(_ => random.Next()).Take(3))
        {
            Limits limits = model.Rows[row].Limits;
            bool isUpper = limits.Max - result.Activity <= result.Activity - limits.Min;
            double limit = isUpper ? limits.Max : limits.Min;
            Limits At(double moved) => limits.Min == limits.Max ? Limits.Exactly(moved)
                : isUpper ? limits with { Max = moved }
                : limits with { Min = moved };
            Check(result.Name, Solver.FindRange(problem, result), limit, moved =>
                (best + (model.Criteria[0].Sign * result.ShadowPrice * (moved - limit)), Best(WithRow(model, row, At(moved)))));
        }

        foreach ((int column, VariableResult result) in plan.Variables.Index().Skip(firstColumn).OrderBy(_ => random.Next()).Take(3))
        {
            Check(result.Name, Solver.FindRange(problem, result), model.Criteria[0].Coefficients[column], moved =>
            {
                double[] costs = [.. model.Criteria[0].Coefficients];
                costs[column] = moved;
                Model other = model with { Criteria = [model.Criteria[0] with { Coefficients = costs }, .. model.Criteria[1..]] };
                return (other.Blend(plan.Weights).At(values), Best(other));
            });
        }
    }

    private static void Check(string name, (double Min, double Max) range, double present, Func<double, (double Promised, double Found)> at)
    {
        if (double.IsInfinity(present))
        {
            Assert.Equal((double.NaN, double.NaN), range);
            return;
        }

        Assert.InRange(present, range.Min, range.Max);
        foreach ((double end, int side) in (ReadOnlySpan<(double, int)>)[(range.Min, -1), (range.Max, 1)])
        {
            (double promised, double found) = at(double.IsFinite(end) ? end : present + (side * Far));
            Near.Equal(promised, found, $"At the end {end} of the range of {name}, the best value", Near.Loose);
            if (!double.IsFinite(end))
                continue;
            (promised, found) = at(end + (side * Beyond * (1 + Math.Abs(end))));
            Assert.False(Math.Abs(promised - found) <= 1e-11 * (1 + Math.Abs(found)), $"The range of {name} goes on past {end}.");
        }
    }
}
