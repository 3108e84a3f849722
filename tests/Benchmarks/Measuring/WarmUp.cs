using System.Diagnostics;
using EffOpt.Control;
using EffOpt.TestModels;

namespace EffOpt.Benchmarks.Measuring;

/// <summary>Brings the solver to its optimised code, which the few iterations of a short run would not.</summary>
internal static class WarmUp
{
    private static readonly string[] Names = ["dense-20x30", "transport-20x40", "dispatch-24", "covering-40x200", "depots-8x20"];
    private static bool s_isDone;

    public static void Run(Action work)
    {
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < 2;)
            work();
    }

    public static void Once()
    {
        if (s_isDone)
            return;
        s_isDone = true;
        Model[] models = [.. Names.Select(name => GeneratedModels.Create(name))];
        Problem[] traced = [.. models.Select(model => model.ToProblem())], plain = [.. models.Select(model => model.Optimizing(model.Criteria[0]).ToProblem())];
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < 3;)
        {
            foreach (EngineChoice engine in Enum.GetValues<EngineChoice>())
            {
                Array.ForEach(traced, problem => Solver.TraceFrontier(problem, new SolveOptions { Engine = engine }));
                Array.ForEach(plain, problem => Solver.Solve(problem, new SolveOptions { Engine = engine }));
            }
        }
    }
}
