using EffOpt.Integers.Model;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Integers;

public class SearchLimitTests
{
    // More nodes than the plain search gets, and far more than anyone would wait for.
    private static readonly IntegerModel Moderate = IntegerModels.Knapsacks(new Random(2), 50, 6);
    private static readonly IntegerModel Endless = IntegerModels.Knapsacks(new Random(1), 200, 25);
    private static readonly Lazy<Solution> Best = new(() => Solver.Solve(Moderate.ToProblem()));

    [Theory]
    [InlineData(30)]
    [InlineData(450)]
    public void A_node_limit_leaves_a_plan_and_a_true_bound(long nodes)
    {
        Solution solution = Solver.Solve(Moderate.ToProblem(), new SolveOptions { NodeLimit = nodes });
        Assert.Equal((SolveStatus.LimitReached, nodes), (solution.Status, solution.Nodes));
        Moderate.AssertIsPlan(solution.Plan!.Values);
        Assert.InRange(Best.Value.Value, solution.Value, solution.Bound);
        Assert.Equal((solution.Bound - solution.Value) / solution.Value, solution.Gap);
        Assert.StartsWith("LimitReached, with the bound", solution.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_bound_is_true_wherever_the_search_is_cut_short()
    {
        for (long pivots = 0; pivots < Best.Value.Pivots; pivots = (pivots * 3 / 2) + 1)
        {
            Solution solution = Solver.Solve(Moderate.ToProblem(), new SolveOptions { PivotLimit = pivots });
            Assert.Equal(SolveStatus.LimitReached, solution.Status);
            Assert.InRange(solution.Pivots, 0, pivots);
            Assert.InRange(Best.Value.Value, solution.Plan?.Value ?? 0, solution.Bound);
        }
    }

    [Fact]
    public void A_gap_ends_the_search_early_with_what_it_promises()
    {
        Solution solution = Solver.Solve(Moderate.ToProblem(), new SolveOptions { RelativeGap = 0.02 });
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(solution.Gap, double.Epsilon, 0.02);
        Assert.InRange(Best.Value.Value, solution.Value, solution.Bound);
        Assert.InRange(solution.Nodes, 0, Best.Value.Nodes - 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_time_limit_ends_a_search_that_would_not_end(int threads)
    {
        var options =
            new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.3), MaxDegreeOfParallelism = threads, StartsThreadsAtOnce = true };
        Assert.Equal(SolveStatus.LimitReached, Solver.Solve(Endless.ToProblem(), options).Status);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Progress_closes_in_and_the_token_stops_it(int threads)
    {
        using var stop = new CancellationTokenSource();
        List<SolveProgress> seen = [];
        var options = new SolveOptions
        {
            MaxDegreeOfParallelism = threads,
            StartsThreadsAtOnce = true,
            IntegerPartsLeftOut = (int)(IntegerParts.All & ~IntegerParts.Rounding),
            Progress = new ProgressCallback(progress =>
            {
                if (progress is { Phase: SolvePhase.Branching, Nodes: > 0, Gap: > 0 })
                    seen.Add(progress);
                if (seen.Count == 3)
                    stop.Cancel();
            }),
        };
        Assert.ThrowsAny<OperationCanceledException>(() => Solver.Solve(Endless.ToProblem(), options, stop.Token));
        Assert.All(
            seen.Zip(seen.Skip(1)), pair => Assert.True(pair.First.Value <= pair.Second.Value && pair.Second.Bound <= pair.First.Bound));
    }

    [Fact]
    public void One_thread_takes_the_same_path_each_time()
    {
        Solution again = Solver.Solve(Moderate.ToProblem());
        Assert.Equal((Best.Value.Nodes, Best.Value.Pivots), (again.Nodes, again.Pivots));
        Assert.Equal(Best.Value.Plan!.Values, again.Plan!.Values);
    }

    [Theory]
    [InlineData(2, null)]
    [InlineData(4, null)]
    [InlineData(1, 0L)]
    [InlineData(3, 4000L)]
    public void Neither_threads_nor_a_lack_of_memory_change_the_optimum(int threads, long? memory)
    {
        for (int seed = 0; seed < Property.Scaled(12); seed++)
        {
            Problem problem = IntegerModels.Knapsacks(new Random(seed), 22, 3).ToProblem();
            Solution usual = Solver.Solve(problem);
            var options = new SolveOptions
            {
                MaxDegreeOfParallelism = threads,
                StartsThreadsAtOnce = true,
                TreeMemory = memory,
                KnownPlan = [.. usual.Plan!.Values],
                IntegerPartsLeftOut = (int)(seed % 2 == 0 ? IntegerParts.All : IntegerParts.QuickSearch),
            };
            Solution solution = Solver.Solve(problem, options);
            Assert.Equal((SolveStatus.Optimal, usual.Value), (solution.Status, solution.Value));
        }
    }

    [Fact]
    public void A_path_that_never_ends_stops_at_the_budget_of_memory()
    {
        var parity = new IntegerModel();
        int one = parity.Add(true, 0, IntegerModel.Inf, 1), other = parity.Add(true, 0, IntegerModel.Inf, 1);
        int half = parity.Add(false, 0.25, 0.75, 0);
        parity.Require(0, 0, (one, 1), (other, -1), (half, 1));
        var options = new SolveOptions { TreeMemory = 0, IntegerPartsLeftOut = (int)IntegerParts.All, NodeLimit = 1_000_000 };
        Solution solution = Solver.Solve(parity.ToProblem(), options);
        Assert.Equal(SolveStatus.LimitReached, solution.Status);
        Assert.InRange(solution.Nodes, 1000, 100_000);
    }

    [Theory]
    [InlineData(-0.01)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_gap_must_be_a_share(double gap) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { RelativeGap = gap });
}
