using EffOpt.Control;
using EffOpt.Integers.Bands;
using EffOpt.Integers.Pareto;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.IntegerFrontiers;

/// <summary>Frontiers whose trees and zones are searched by more threads than there is work for, so that each often waits.</summary>
public class SharedWorkTests
{
    private static readonly SolveOptions Crowded = new() { MaxDegreeOfParallelism = 5, StartsThreadsAtOnce = true };

    [Theory]
    [InlineData("projects-26x3x2")]
    [InlineData("projects-13x2x3")]
    [InlineData("projects-9x1x4")]
    public void Many_threads_find_what_one_finds(string model)
    {
        Problem problem = MixedModels.WithCriteria(model).ToProblem();
        Frontier alone = Solver.TraceFrontier(problem);
        for (int round = 0; round < Property.Scaled(2); round++)
        {
            Frontier shared = Solver.TraceFrontier(problem, Crowded);
            Assert.Equal(alone.Points.Select(point => point.Criteria), shared.Points.Select(point => point.Criteria));
            Assert.Equal((true, alone.Best!.Value), (shared.IsComplete, shared.Best!.Value));
            Assert.Equal(alone.Best.Value, Solver.Solve(problem, Crowded).Value);
        }
    }

    [Theory]
    [InlineData("projects-300x5x2")]
    [InlineData("projects-60x2x3")]
    public void A_time_limit_and_a_token_stop_every_thread(string model)
    {
        Problem problem = MixedModels.WithCriteria(model).ToProblem();
        var limited = new SolveOptions { MaxDegreeOfParallelism = 3, StartsThreadsAtOnce = true, TimeLimit = TimeSpan.FromSeconds(0.3) };
        Frontier part = Solver.TraceFrontier(problem, limited);
        Assert.Equal((SolveStatus.LimitReached, false), (part.Status, part.IsComplete));
        using var source = new CancellationTokenSource(TimeSpan.FromSeconds(0.3));
        var stop = Assert.Throws<OperationCanceledException>(() => Solver.TraceFrontier(problem, Crowded, source.Token));
        Assert.Equal(source.Token, stop.CancellationToken);
    }

    [Fact]
    public void A_subtree_whose_helper_fails_is_never_taken_for_done()
    {
        var meter = new Meter();
        meter.Start(new SolveOptions(), default);
        using var agenda = new Agenda(new Coverage(null!), meter);
        using var isTaken = new ManualResetEventSlim();
        var tree = new SharedTree(null!, new Endless());
        agenda.Offer(new Subtree(tree, [], default, []));
        agenda.Recruit(0, 1, _ =>
        {
            agenda.Take();
            isTaken.Set();
            throw SolveInterruption.Trouble();
        });
        agenda.HasTakerFor(tree);
        isTaken.Wait();
        Assert.Equal(SolveStatus.NumericalTrouble, Assert.Throws<SolveInterruption>(() => agenda.Await(tree, meter)).Status);
    }

    private sealed class Endless : ITarget
    {
        public bool LimitsPreference => false;

        public bool IsSatisfied => false;

        public void ReadLinks(Band band, List<Link> links) => throw new NotSupportedException();

        public bool Offer(double[] plan) => throw new NotSupportedException();

        public ITarget For(NewPlans own) => this;
    }
}
