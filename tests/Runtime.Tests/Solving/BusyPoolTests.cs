using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Solving;

/// <summary>These take the whole thread pool, so no other test runs beside them.</summary>
[CollectionDefinition(nameof(BusyPoolTests), DisableParallelization = true)]
[Collection(nameof(BusyPoolTests))]
public class BusyPoolTests
{
    // It only turns a trace that waits for ever into a failure.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public void A_trace_does_not_wait_for_a_helper_that_the_pool_never_starts()
    {
        Problem problem = GeneratedModels.Create("transport-35x70").ToProblem();
        Frontier? frontier = null;
        var caller = new Thread(() => frontier = Solver.TraceFrontier(problem, Setups.OnThreads(3)));
        var release = new TaskCompletionSource();
        ThreadPool.GetMinThreads(out int fewest, out _);
        ThreadPool.GetMaxThreads(out int most, out int ports);
        int threads = Math.Max(fewest, Environment.ProcessorCount);
        Assert.True(ThreadPool.SetMaxThreads(threads, ports));
        try
        {
            for (int thread = 0; thread < 2 * threads; thread++)
                ThreadPool.QueueUserWorkItem(static wait => wait(), (Action)release.Task.Wait, preferLocal: false);
            caller.Start();
            Assert.True(caller.Join(Patience), "The trace is waiting for the pool.");
        }
        finally
        {
            release.SetResult();
            ThreadPool.SetMaxThreads(most, ports);
        }

        AnswerAssert.HasSameFrontier(Solver.TraceFrontier(problem).ToAnswer(), frontier!.ToAnswer(), Near.Tight);
    }
}
