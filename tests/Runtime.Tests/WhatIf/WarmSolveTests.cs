using CsCheck;
using EffOpt.Control;
using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.WhatIf;

public class WarmSolveTests
{
    private static readonly EngineChoice[] Engines = [EngineChoice.Dense, EngineChoice.Sparse];

    [Fact]
    public void A_warm_solve_gives_the_oracles_answer() => Property.Holds(TinyModels.Any.InEveryForm(), 600, (model, random) =>
    {
        if (model is { Criteria.Length: 2, Preference: not null })
            model = model with { Preference = random.Next(3) == 0 ? model.Preference : model.Blend(random.Next(-2, 3), random.Next(-2, 3)) };
        Revision today = Revision.Of(model), yesterday = today.WithOtherData(random, 0.3).Shuffled(random).Thinned(random, 0.15);
        today = random.Next(2) == 0 ? today : today.Thinned(random, 0.2);
        Solution earlier = Solver.Solve(yesterday.ToProblem());
        Answer expected = ExactOracle.Solve(today.Model);
        foreach (EngineChoice engine in Engines)
        {
            Solution warm = Solver.Solve(today.ToProblem(), new SolveOptions { StartFrom = earlier, Engine = engine });
            AnswerAssert.Matches(today.Model, expected, warm);
            if (warm.Plan is { } plan)
                PlanAssert.IsProvedByItsPrices(today.Model, plan);
        }
    });

    [Theory]
    [MemberData(nameof(MidSized.Names), MemberType = typeof(MidSized))]
    public void A_chain_of_warm_solves_gives_the_cold_answers(string name) => Property.HoldsOnGenerated(name, 2, (model, random) =>
    {
        Model ranked = model with { Preference = null }, three = ranked.WithMoreCriteria(3);
        Model yielding = three with { Criteria = [three.Criteria[0] with { Tolerance = 0.02 }, .. three.Criteria[1..]] };
        foreach (Model form in (Model[])[model.Optimizing(model.Criteria[0], model.Preference), ranked, three, yielding, model])
            FollowChain(Revision.Of(form), random, steps: 4, change: 0.125);
    });

    [Theory]
    [InlineData("dispatch-100")]
    [InlineData("depots-8x30")]
    public void Bounds_that_are_stated_as_rows_start_as_warm_and_keep_their_prices(string name)
    {
        var random = new Random(1);
        Model model = GeneratedModels.Create(name);
        model = model.Optimizing(model.Criteria[0]) with
        {
            Variables = [.. model.Variables.Select(limits => Limits.AtLeast(limits.Min))],
            Rows = [.. model.Rows, .. model.Variables.Select((limits, column) => new Row([column], [-2], Limits.AtLeast(-2 * limits.Max)))],
        };
        Solution cold = Solver.Solve(Revision.Of(model).ToProblem());
        Revision next = Revision.Of(model).WithOtherData(random, 0.01, 1.0 / 16).Shuffled(random);

        Solution warm = Solver.Solve(next.ToProblem(), new SolveOptions { StartFrom = cold });

        Near.Equal(Solver.Solve(next.ToProblem()).Value, warm.Value, "The value");
        PlanAssert.IsProvedByItsPrices(next.Model, warm.Plan!);
        Assert.InRange(warm.Pivots, 1, cold.Pivots / 3);
        FollowChain(Revision.Of(model), random, steps: 4, change: 0.125);
    }

    [Fact]
    public void With_whole_values_a_warm_solve_gives_the_cold_answer() =>
        Property.Holds(TinyModels.Boxed.InEveryForm(), 250, (model, random) =>
        {
            model = model is { Preference: null } && random.Next(2) == 0 ? model.WithMoreCriteria(3) : model;
            FollowChain(Revision.Of(model, integers: random.Next(1, model.Variables.Length + 1)), random, steps: 2, change: 1);
        });

    [Fact]
    public void With_whole_values_and_no_bounds_the_status_is_the_cold_one() =>
        Property.Holds(TinyModels.Any.Select(model => model.Optimizing(model.Criteria[0])), 150, (model, random) =>
            FollowChain(Revision.Of(model, integers: 1), random, steps: 2, change: 1));

    [Fact]
    public void Mixed_models_give_the_cold_answers()
    {
        foreach (MixedModel mixed in (MixedModel[])[MixedModels.Sites(5, 8, 1), MixedModels.Batches(2, 4, 1), MixedModels.Projects(14, 2, 1)])
        {
            foreach (Model form in (Model[])[mixed.Model, mixed.Model.Optimizing(mixed.Model.Criteria[0])])
                FollowChain(Revision.Of(form, mixed.Integers), new Random(1), steps: 2, change: 1);
        }
    }

    [Theory]
    [InlineData("dispatch-100", 1)]
    [InlineData("dispatch-100", 2)]
    [InlineData("supply-4x6", 1)]
    [InlineData("transport-30x60", 3)]
    [InlineData("assignment-30", 1)]
    [InlineData("depots-8x30", 1)]
    public void A_small_change_takes_few_pivots_in_any_order(string name, int criteria)
    {
        var random = new Random(1);
        Model model = GeneratedModels.Create(name).WithMoreCriteria(3);
        Revision first = Revision.Of(model with { Criteria = model.Criteria[..criteria], Preference = null });
        Solution cold = Solver.Solve(first.ToProblem());
        var options = new SolveOptions { StartFrom = cold };

        Solution same = Solver.Solve(first.Shuffled(random).ToProblem(), options);
        Solution changed = Solver.Solve(first.WithOtherData(random, 0.01, 1.0 / 16).Shuffled(random).ToProblem(), options);

        Near.Equal(cold.Criteria, same.Criteria, "A criterion");
        Assert.InRange(same.Pivots, 0, criteria == 1 ? 0 : cold.Pivots / 10);
        Assert.Equal(SolveStatus.Optimal, changed.Status);
        Assert.InRange(changed.Pivots, 0, cold.Pivots / 3);
    }

    [Fact]
    public void The_earlier_plan_is_there_before_the_first_node()
    {
        MixedModel projects = MixedModels.Projects(60, 8, 1);
        Revision first = Revision.Of(projects.Model.Optimizing(projects.Model.Criteria[0]), projects.Integers);
        Solution earlier = Solver.Solve(first.ToProblem());
        Problem shuffled = first.Shuffled(new Random(1)).ToProblem();

        Solution cold = Solver.Solve(shuffled, new SolveOptions { NodeLimit = 0 });
        Solution warm = Solver.Solve(shuffled, new SolveOptions { NodeLimit = 0, StartFrom = earlier });

        Assert.NotEqual(earlier.Value, cold.Value);
        Assert.Equal(earlier.Value, warm.Value);
    }

    [Fact]
    public void Threads_share_an_earlier_solution_and_leave_it_as_it_was()
    {
        Model model = GeneratedModels.Create("dispatch-24");
        Revision first = Revision.Of(model.Optimizing(model.Criteria[0]));
        Solution earlier = Solver.Solve(first.ToProblem());
        (VariableResult[] variables, ConstraintResult[] rows) = ([.. earlier.Plan!.Variables], [.. earlier.Plan.Constraints]);
        var options = new SolveOptions { StartFrom = earlier };

        Parallel.For(0, 24, new ParallelOptions { MaxDegreeOfParallelism = 4 }, seed =>
        {
            Problem problem = first.WithOtherData(new Random(seed), 0.05, 0.125).ToProblem();
            Near.Equal(Solver.Solve(problem).Value, Solver.Solve(problem, options).Value, "The value");
        });

        Assert.Equal(variables, earlier.Plan.Variables);
        Assert.Equal(rows, earlier.Plan.Constraints);
    }

    [Fact]
    public void A_solution_with_no_plan_or_of_another_model_is_a_cold_start()
    {
        Model model = GeneratedModels.Create("transport-8x14");
        Problem problem = Revision.Of(model.Optimizing(model.Criteria[0])).ToProblem();
        Solution cold = Solver.Solve(problem), cutShort = Solver.Solve(problem, new SolveOptions { PivotLimit = 0 });
        Solution other = Solver.Solve(GeneratedModels.Create("dense-15x25").ToProblem());

        Assert.All([cutShort, other], earlier =>
        {
            Solution warm = Solver.Solve(problem, new SolveOptions { StartFrom = earlier });
            Assert.Equal((cold.Value, cold.Pivots), (warm.Value, warm.Pivots));
        });
    }

    /// <summary>Each revision starts from the last one that had a plan.</summary>
    private static void FollowChain(Revision whole, Random random, int steps, double change)
    {
        Solution earlier = Solver.Solve(whole.ToProblem());
        for (int step = 0; step < steps; step++)
        {
            Revision next = whole.WithOtherData(random, 0.1, change).Shuffled(random).Thinned(random, step % 2 == 0 ? 0.05 : 0);
            Problem problem = next.ToProblem();
            Solution cold = Solver.Solve(problem);
            Solution warm = Solver.Solve(problem, new SolveOptions { StartFrom = earlier, Engine = Engines[random.Next(2)] });
            Assert.Equal(cold.Status, warm.Status);
            Near.Equal(cold.Value, warm.Value, "The value", Near.Loose);
            if (next.Model.Preference is null)
                Near.Equal(cold.Criteria, warm.Criteria, "A criterion", Near.Loose);
            if (warm.Plan is null)
                continue;
            PlanAssert.IsSound(next.Model, warm.Plan);
            earlier = warm;
        }
    }
}
