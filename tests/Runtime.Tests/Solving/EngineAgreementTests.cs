using EffOpt.Control;
using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Solving;

/// <summary>Models beyond the oracle, where the engines and the numbers of threads are held against each other.</summary>
public class EngineAgreementTests
{
    [Theory]
    [MemberData(nameof(MidSized.Names), MemberType = typeof(MidSized))]
    public void Every_setup_gives_one_frontier(string name) => Property.HoldsOnGenerated(name, 4, (model, _) =>
        AnswerAssert.EverySetupGives(model, Trace(model, Setups.With(EngineChoice.Dense, presolve: false)), Near.Loose));

    [Theory]
    [InlineData("dense-60x120")]
    [InlineData("transport-25x50")]
    [InlineData("dispatch-24")]
    [InlineData("mixed-200x260")]
    [InlineData("dense-120x160")]
    [InlineData("depots-10x40")]
    public void The_engines_agree_over_hundreds_of_pivots(string name) => Property.HoldsOnGenerated(name, 1, (model, _) =>
        AnswerAssert.Matches(model, Trace(model, Setups.With(EngineChoice.Dense)), Solver.TraceFrontier(model.ToProblem(), Setups.With(EngineChoice.Sparse)), Near.Loose));

    [Theory]
    [MemberData(nameof(MidSized.Names), MemberType = typeof(MidSized))]
    public void A_plain_linear_program_finds_the_frontiers_end(string name) => Property.HoldsOnGenerated(name, 4, (model, _) =>
    {
        double best = Trace(model, Setups.Default).Corners[0][0];
        AnswerAssert.EverySetupGives(model.Optimizing(model.Criteria[0]), new(SolveStatus.Optimal, best, [[best]], []), Near.Loose);
    });

    [Fact]
    public void Every_setup_gives_one_verdict_where_bounds_are_missing() => Property.HoldsOnGenerated("mixed-40x30", 30, (model, random) =>
    {
        Model opened = model with { Variables = [.. model.Variables.Select(limits => random.Next(5) == 0 ? limits : limits with { Max = Limits.Inf })] };
        AnswerAssert.EverySetupGives(opened, Trace(opened, Setups.With(EngineChoice.Dense, presolve: false)), Near.Loose);
    });

    [Theory]
    [InlineData("transport-40x80")]
    [InlineData("dispatch-100")]
    [InlineData("assignment-70")]
    [InlineData("dense-40x80")]
    public void The_number_of_threads_does_not_matter(string name) => Property.HoldsOnGenerated(name, 1, (model, _) =>
    {
        Problem problem = model.ToProblem();
        Answer alone = Trace(model, Setups.Default);
        AnswerAssert.Matches(model, alone, Solver.Solve(problem, Setups.OnThreads(2)), Near.Loose);
        Assert.All([2, 5], threads =>
        {
            Frontier joined = Solver.TraceFrontier(problem, Setups.OnThreads(threads));
            AnswerAssert.Matches(model, alone, joined, Near.Loose);
            foreach (FrontierPoint point in joined.Points.Where((_, index) => index % (joined.Points.Count / 12 + 1) == 0).Append(joined.Points[^1]))
            {
                PlanAssert.IsSound(model, point);
                PlanAssert.IsProvedByItsPrices(model, point);
            }
        });
    });

    [Fact]
    public void Threads_do_not_change_a_tiny_models_answer() => Property.Holds(TinyModels.Any, 100, (model, _) =>
        AnswerAssert.Matches(model, ExactOracle.Solve(model), Solver.TraceFrontier(model.ToProblem(), Setups.OnThreads(4))));

    private static Answer Trace(Model model, SolveOptions options)
    {
        Frontier frontier = Solver.TraceFrontier(model.ToProblem(), options);
        Assert.DoesNotContain(frontier.Status, new[] { SolveStatus.Infeasible, SolveStatus.LimitReached, SolveStatus.NumericalTrouble });
        return frontier.ToAnswer();
    }
}
