using EffOpt.TestModels;
using EffOpt.Tests.Oracle;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Solving;

/// <summary>Limits, cancellation and progress. A search that is cut short never passes off a part as the whole.</summary>
public class LimitTests
{
    private static readonly Problem Long = GeneratedModels.Create("transport-35x70").ToProblem();

    [Fact]
    public void Any_pivot_limit_gives_the_whole_answer_or_none() => Property.Holds(TinyModels.Any, 150, (model, _) =>
    {
        Answer expected = ExactOracle.Solve(model);
        Problem problem = model.ToProblem();
        Setups.ForEach(setup =>
        {
            for (int limit = 0; limit < 6; limit++)
            {
                var options = new SolveOptions { Engine = setup.Engine, Presolve = setup.Presolve, PivotLimit = limit };
                if (Solver.Solve(problem, options) is var solution && !IsCutShort(solution))
                    AnswerAssert.Matches(model, expected, solution);
                if (Solver.TraceFrontier(problem, options) is var frontier && !IsCutShort(frontier))
                    AnswerAssert.Matches(model, expected, frontier);
            }
        });
    });

    [Fact]
    public void A_pivot_limit_stops_every_part_of_the_search()
    {
        Problem problem = GeneratedModels.Create("transport-10x20").ToProblem();
        Setups.ForEach(setup =>
        {
            long needed = Solver.TraceFrontier(problem, setup).Pivots;
            foreach (long limit in new[] { 0, 1, needed / 10, needed / 2, needed - 1 })
            {
                Frontier frontier = Solver.TraceFrontier(problem, new SolveOptions { Engine = setup.Engine, Presolve = setup.Presolve, PivotLimit = limit });
                Assert.True(IsCutShort(frontier));
                Assert.InRange(frontier.Pivots, 0, limit);
            }
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_pivot_limit_counts_the_pivots_of_all_threads(int threads)
    {
        long half = Solver.TraceFrontier(Long).Pivots / 2;

        Assert.True(IsCutShort(Solver.TraceFrontier(Long, new SolveOptions { PivotLimit = half, MaxDegreeOfParallelism = threads })));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_time_limit_that_has_passed_gives_no_answer(int threads)
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromTicks(1), MaxDegreeOfParallelism = threads };

        Assert.True(IsCutShort(Solver.Solve(Long, options)));
        Assert.True(IsCutShort(Solver.TraceFrontier(Long, options)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_time_limit_that_passes_once_the_helpers_are_under_way_gives_no_answer(int threads)
    {
        var limit = TimeSpan.FromMilliseconds(500);
        var dawdler = new ProgressCallback(report => Thread.Sleep(report.Phase == SolvePhase.Tracing ? 1.1 * limit : TimeSpan.Zero));

        Assert.True(IsCutShort(
            Solver.TraceFrontier(Long, new SolveOptions { TimeLimit = limit, Progress = dawdler, MaxDegreeOfParallelism = threads })));
    }

    [Fact]
    public void The_largest_limits_are_no_limits()
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.MaxValue, PivotLimit = long.MaxValue, MaxDegreeOfParallelism = int.MaxValue };

        Assert.Equal(SolveStatus.Optimal, Solver.Solve(Long, options).Status);
    }

    [Fact]
    public void Limits_that_make_no_sense_are_refused()
    {
        Assert.ThrowsAny<ArgumentException>(() => Solver.Solve(Long, new SolveOptions { PivotLimit = -1 }));
        Assert.ThrowsAny<ArgumentException>(() => Solver.Solve(Long, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-1) }));
        Assert.ThrowsAny<ArgumentException>(() => Solver.Solve(Long, new SolveOptions { MaxDegreeOfParallelism = 0 }));
    }

    [Fact]
    public void A_token_that_is_already_cancelled_stops_even_the_smallest_solve()
    {
        Problem problem = GeneratedModels.Create("dense-1x1").ToProblem();
        var cancelled = new CancellationToken(canceled: true);

        Setups.ForEach(options =>
        {
            Assert.ThrowsAny<OperationCanceledException>(() => Solver.Solve(problem, options, cancelled));
            Assert.ThrowsAny<OperationCanceledException>(() => Solver.TraceFrontier(problem, options, cancelled));
            Assert.ThrowsAny<OperationCanceledException>(() => Solver.FindConflict(problem, options, cancelled));
        });
    }

    [Theory]
    [InlineData(SolvePhase.Preparing, 1)]
    [InlineData(SolvePhase.FirstPlan, 1)]
    [InlineData(SolvePhase.Tracing, 1)]
    [InlineData(SolvePhase.Tracing, 3)]
    public void Cancelling_in_any_phase_throws_with_the_callers_token(SolvePhase phase, int threads)
    {
        using var source = new CancellationTokenSource();
        var progress = new ProgressCallback(report =>
        {
            if (report.Phase == phase)
                source.Cancel();
        });

        var error = Assert.ThrowsAny<OperationCanceledException>(
            () => Solver.TraceFrontier(Long, new SolveOptions { Progress = progress, MaxDegreeOfParallelism = threads }, source.Token));

        Assert.Equal(source.Token, error.CancellationToken);
    }

    [Fact]
    public void Progress_only_moves_forward_and_does_not_change_the_answer()
    {
        List<SolveProgress> reports = [];

        Frontier frontier = Solver.TraceFrontier(Long, new SolveOptions { Progress = new ProgressCallback(reports.Add) });

        Assert.Equal([SolvePhase.Preparing, SolvePhase.FirstPlan, SolvePhase.Tracing], reports.Select(report => report.Phase).Distinct());
        Assert.Equal(reports.OrderBy(report => report.Phase).ThenBy(report => report.Pivots).ThenBy(report => report.CriticalValues), reports);
        Assert.InRange(reports[^1].Pivots, 1, frontier.Pivots);
        double[] fractions = [.. reports.Where(report => report.Phase == SolvePhase.Tracing).Select(report => report.Fraction).OfType<double>()];
        Assert.Equal(fractions.Select(fraction => Math.Clamp(fraction, 0, 1)).Order(), fractions);
        Assert.Equivalent(Solver.TraceFrontier(Long).ToAnswer(), frontier.ToAnswer());
    }

    private static bool IsCutShort(Solution solution)
    {
        if (solution.Status != SolveStatus.LimitReached)
            return false;
        Assert.Null(solution.Plan);
        Assert.Empty(solution.Criteria);
        Assert.Equal(double.NaN, solution.Value);
        return true;
    }

    private static bool IsCutShort(Frontier frontier)
    {
        if (frontier.Status != SolveStatus.LimitReached)
            return false;
        Assert.Equal((0, 0, 0), (frontier.Points.Count, frontier.Edges.Count, frontier.Rays.Count));
        Assert.Null(frontier.Best);
        Assert.Throws<InvalidOperationException>(() => frontier.PlanForWeights(1, 1));
        Assert.Throws<InvalidOperationException>(() => frontier.PlanAtLimit(0, 0));
        return true;
    }
}
