using EffOpt.Integers.Model;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.IntegerFrontiers;

/// <summary>Models too large for the exact oracle, on which cuts, restarts, local search, threads and limits have work to do.</summary>
public class LargerFrontierTests
{
    private static readonly Lazy<Frontier> Projects = new(() => Solver.TraceFrontier(MixedModels.Projects(40, 1, 1).ToProblem()));

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void Points_agree_with_enumeration(int threads, bool isEager)
    {
        for (int seed = 0; seed < Property.Scaled(4); seed++)
        {
            // Every other model has criteria with no common measure.
            MixedModel model = MixedModels.Projects(12, 1 + (seed % 3), seed);
            Goal Blur(Goal goal) =>
                goal with { Coefficients = [.. goal.Coefficients.Select(value => seed % 2 == 0 ? value : Math.Sqrt(value))] };
            model = model with { Model = model.Model with { Criteria = [.. model.Model.Criteria.Select(Blur)] } };
            (Goal first, Goal second) = (model.Model.Criteria[0], model.Model.Criteria[1]);
            var plans = model.Assignments().Where(plan => model.Model.Rows.All(row => row.At(plan) <= row.Limits.Max))
                .Select(plan => (First: Math.Round(first.At(plan), 10), Second: Math.Round(second.At(plan), 10), Plan: plan))
                .GroupBy(entry => (entry.First, entry.Second), entry => model.Model.Decider.At(entry.Plan))
                .OrderByDescending(group => group.Key).ToList();
            double reached = double.NegativeInfinity;
            plans = plans.FindAll(group => reached < (reached = Math.Max(reached, group.Key.Second)));
            var options = new SolveOptions { MaxDegreeOfParallelism = threads, StartsThreadsAtOnce = isEager };
            Frontier frontier = Solver.TraceFrontier(model.ToProblem(), options);
            Near.Equal([.. plans.SelectMany(group => new[] { group.Key.First, group.Key.Second })], Flat(frontier), $"A point of {seed}");
            Assert.Equal(plans.Min(group => group.Min()), frontier.Best!.Value);
            Assert.Equal(frontier.Best.Value, Solver.Solve(frontier.Problem, options).Value);
        }
    }

    [Fact]
    public void Plans_at_limits_agree_with_searches_for_one_criterion()
    {
        foreach (MixedModel model in MixedOnes())
        {
            Frontier frontier = Solver.TraceFrontier(model.ToProblem());
            for (int step = 1; step < 8; step++)
            {
                int limited = step % 2;
                double limit = frontier.Ideal[limited] + ((frontier.Nadir[limited] - frontier.Ideal[limited]) * step / 8.1);
                Plan plan = frontier.PlanAtLimit(limited, limit)!;
                FrontierAssert.IsSound(model, plan);
                Solution single = Solver.Solve(model.Limiting(limited, limit).ToProblem());
                Near.Equal(single.Value, plan.Criteria[1 - limited], "The plan", Near.Loose);
            }
        }
    }

    [Fact]
    public void Cuts_restarts_and_threads_change_no_answer()
    {
        var eager = new SolveOptions { MaxDegreeOfParallelism = 2, StartsThreadsAtOnce = true };
        foreach (MixedModel model in MixedOnes())
        {
            Frontier bare = Solver.TraceFrontier(model.ToProblem(), new SolveOptions { IntegerPartsLeftOut = (int)IntegerParts.All });
            Frontier full = Solver.TraceFrontier(bare.Problem, eager);
            Near.Equal(Flat(bare), Flat(full), "A point");
            Assert.Equal(bare.Points.Select(point => point.IsOpen), full.Points.Select(point => point.IsOpen));
            Assert.Equal(bare.Edges.Count, full.Edges.Count);
            Assert.Equal(bare.Best!.Value, full.Best!.Value, 1e-6);
            Assert.Equal(bare.Best.Value, Solver.Solve(bare.Problem, eager).Value, 1e-6);
        }
    }

    [Fact]
    public void A_resolution_saves_work()
    {
        Frontier coarse = Solver.TraceFrontier(Projects.Value.Problem, new SolveOptions { Resolution = 0.3 });
        AssertIsPartOfWhole(coarse);
        FrontierAssert.Covers(coarse, Projects.Value.Points.Select(point => point.Criteria), 0.3);
        Assert.InRange(coarse.Pivots, 1, Projects.Value.Pivots * 2 / 3);
    }

    [Fact]
    public void A_resolution_makes_a_vast_frontier_small()
    {
        Frontier coarse = Solver.TraceFrontier(Vast(), new SolveOptions { Resolution = 0.05, NodeLimit = 100_000 });
        Assert.Equal(SolveStatus.Optimal, coarse.Status);
        FrontierAssert.Covers(coarse, FrontierAssert.Along(coarse.Points[0].Criteria, coarse.Points[^1].Criteria), 0.05);
    }

    [Fact]
    public void A_limit_leaves_proven_points_from_end_to_end()
    {
        Frontier part = Solver.TraceFrontier(Projects.Value.Problem, new SolveOptions { PivotLimit = Projects.Value.Pivots * 2 / 3 });
        Assert.Equal(SolveStatus.LimitReached, part.Status);
        AssertIsPartOfWhole(part);
        FrontierAssert.Covers(part, Projects.Value.Points.Select(point => point.Criteria), 0.25);
        Assert.Equal(part.Points.Min(point => point.Value), part.Best!.Value);
        Assert.Equal(part.Points[1].Criteria, part.PlanAtLimit(1, part.Points[1].Criteria[1])!.Criteria);
    }

    [Fact]
    public void A_limit_before_the_ends_are_proven_leaves_nothing_to_ask()
    {
        Frontier none = Solver.TraceFrontier(Projects.Value.Problem, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal((SolveStatus.LimitReached, false, 0), (none.Status, none.IsComplete, none.Points.Count));
        Assert.Throws<InvalidOperationException>(() => none.PlanAtLimit(0, 1));
    }

    [Fact]
    public void A_solve_that_stops_early_has_an_efficient_plan_and_a_true_bound()
    {
        Solution whole = Solver.Solve(Projects.Value.Problem);
        Solution limited = Solver.Solve(Projects.Value.Problem, new SolveOptions { NodeLimit = whole.Nodes - 1 });
        Solution near = Solver.Solve(Projects.Value.Problem, new SolveOptions { RelativeGap = 0.5 });
        Assert.Equal((SolveStatus.LimitReached, whole.Nodes - 1, SolveStatus.Optimal), (limited.Status, limited.Nodes, near.Status));
        Assert.InRange(near.Gap, 0, 0.5 + Near.Tight);
        Assert.Equal(whole.Value, whole.Bound);
        foreach (Solution solution in new[] { limited, near })
        {
            Assert.InRange(whole.Value, solution.Bound, solution.Value);
            Assert.Contains(Projects.Value.Points, point => point.Criteria.SequenceEqual(solution.Criteria));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Progress_shows_the_settled_share_rising_and_can_cancel(int threads)
    {
        // The frontier is far too large to finish, and reports come as time passes.
        Problem vast = Vast();
        using var source = new CancellationTokenSource();
        List<double> shares = [];
        var progress = new ProgressCallback(report =>
        {
            if (report is { Phase: SolvePhase.Branching, Fraction: > 0 and var share })
                shares.Add(share);
            if (shares.Count == 3)
                source.Cancel();
        });
        var options = new SolveOptions { Progress = progress, MaxDegreeOfParallelism = threads };
        var stop = Assert.Throws<OperationCanceledException>(() => Solver.TraceFrontier(vast, options, source.Token));
        Assert.Equal(source.Token, stop.CancellationToken);
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[^1], 0, 1);
    }

    /// <summary>It has a billion points.</summary>
    private static Problem Vast()
    {
        double[] powers = [.. Enumerable.Range(0, 30).Select(bit => Math.ScaleB(1, bit))];
        return new Model([.. powers.Select(_ => new Limits(0, 1))], [], [Goal.Max(powers), Goal.Min(powers)]).ToProblem(isWhole: true);
    }

    private static IEnumerable<MixedModel> MixedOnes() => Enumerable.Range(0, Property.Scaled(1))
        .SelectMany(seed => new[] { MixedModels.Sites(5, 6, seed), MixedModels.Batches(2, 5, seed) });

    private static double[] Flat(Frontier frontier) => [.. frontier.Points.SelectMany(point => point.Criteria)];

    private static void AssertIsPartOfWhole(Frontier part)
    {
        Frontier whole = Projects.Value;
        Assert.False(part.IsComplete);
        Assert.InRange(part.Points.Count, 4, whole.Points.Count - 1);
        Assert.Equal([.. whole.Ideal, .. whole.Nadir], [.. part.Ideal, .. part.Nadir]);
        Assert.All(part.Points, point => Assert.Contains(whole.Points, known => known.Criteria.SequenceEqual(point.Criteria)));
    }
}
