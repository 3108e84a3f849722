using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Problems;

namespace EffOpt.Solving.Slicing;

/// <summary>Optimises each of two criteria alone, by branch and cut. That also shows whether there is a frontier at all.</summary>
internal sealed class EndSearch(Problem problem, SolveOptions options, Meter meter)
{
    // Cuts and heuristics cost a small problem more than its whole tree, so one of up to this many nonzeros first goes without.
    private const int LargestPlain = 20_000, PlainNodes = 300;
    private const IntegerParts PlainParts =
        IntegerParts.Presolvers | IntegerParts.Rounding | IntegerParts.Restarts | IntegerParts.KnapsackSearch;

    private long _nodes;

    public long Nodes => Volatile.Read(ref _nodes);

    /// <summary>For each criterion, a plan that is best by it.</summary>
    public double[][] Plans { get; } = [[], []];

    private LinearProgram Program => problem.Program;

    /// <summary>Null if both have a best plan, and otherwise the answer to give.</summary>
    public Solution? FindBoth()
    {
        bool hasThreads = Strategy.TreeThreads(options) > 1;
        Solution? first = hasThreads && options.StartsThreadsAtOnce ? null : TryPlainly(0), second = null;
        if (first is null && hasThreads)
            (first, second) = OptimizeSideBySide();
        else if (first?.Status == SolveStatus.Optimal)
            second = TryPlainly(1);
        return Adopt(0, first) ?? Adopt(1, second);
    }

    /// <summary>The plan that is best on the first criterion, with ties broken by the second.</summary>
    public Solution SolveInOrder()
    {
        LinearProgram ranked = IntegerPrograms.ByOneObjective(Program, 0, isWhole: true);
        ranked.HasPreference = true;
        ranked.Objectives[1] = Program.Objectives[1];
        var search = new IntegerSolve(ranked, options, meter);
        Solution solution = search.Solve(problem.Names);
        Solution verdict = solution.Status == SolveStatus.Unbounded ? JudgeRunaway(solution) : solution;
        Plan? plan = solution.Plan is { } found ? WithBothCriteria(found) : null;
        double sign = Program.Objectives[0].Sign;
        double bound = double.IsNaN(solution.Bound) ? double.NaN
            : sign * Math.Max(sign * search.CriterionBound, plan is null ? double.NegativeInfinity : sign * plan.Value);
        return new Solution(verdict.Status, plan, [.. verdict.Runaway], meter.Counts)
        {
            Tree = new TreeResult(solution.Nodes, bound, solution.Tree?.Statistics ?? new PartStatistics()),
        };
    }

    /// <summary>Null if a criterion has a best plan, which is searched for here unless it is given.</summary>
    private Solution? Adopt(int criterion, Solution? best)
    {
        best ??= Optimize(criterion, IntegerParts.All, null, meter);
        if (best.Status != SolveStatus.Optimal)
            return best.Status == SolveStatus.Unbounded ? JudgeRunaway(best) : best;
        Plans[criterion] = best.Plan!.ValueSpan.ToArray();
        return null;
    }

    private Solution? TryPlainly(int criterion)
    {
        Solution? best = Program.Nonzeros <= LargestPlain ? Optimize(criterion, PlainParts, PlainNodes, meter) : null;
        return best?.Status == SolveStatus.LimitReached ? null : best;
    }

    /// <summary>A root is the work of one thread, so two searches at once gain more than two threads in each.</summary>
    private (Solution First, Solution? Second) OptimizeSideBySide()
    {
        int threads = Strategy.TreeThreads(options), running = 2;
        Solution Run(int criterion, Meter own)
        {
            Solution best = Optimize(criterion, IntegerParts.All, null, own, () => threads / Volatile.Read(ref running));
            Volatile.Write(ref running, 1);
            return best;
        }

        Solution? second = null;
        using var helpers = new HelperThreads(meter, static () => { });
        helpers.Start(own => second = Run(1, own));
        Solution first = Run(0, meter);
        if (first.Status != SolveStatus.Optimal)
            return (first, null);
        helpers.Await();
        return (first, second);
    }

    private Solution Optimize(int criterion, IntegerParts parts, long? mostNodes, Meter own, Func<int>? freeThreads = null)
    {
        var exact = new SolveOptions
        {
            NodeLimit = options.NodeLimit - Nodes is { } left ? Math.Min(left, mostNodes ?? left) : mostNodes,
            MaxDegreeOfParallelism = Strategy.TreeThreads(options),
            Engine = options.Engine,
            IntegerPartsLeftOut = options.IntegerPartsLeftOut | ~(int)parts,
        };
        LinearProgram single = IntegerPrograms.ByOneObjective(Program, criterion, isWhole: true);
        Solution best = new IntegerSolve(single, exact, own) { FreeThreads = freeThreads }.Solve(problem.Names);
        Interlocked.Add(ref _nodes, best.Nodes);
        return best;
    }

    private Plan WithBothCriteria(Plan plan)
    {
        double[] weights = [1, 0];
        var outcome = new Outcome([plan.Totals.First, plan.Totals.Preference], plan.Totals.First, weights);
        return new Plan(problem.Names, Program, outcome, FixedSheet.Of(Program, plan.ValueSpan, plan.Sheet.ShadowPrices, weights));
    }

    /// <summary>With rational numbers, the relaxation's rays lead from any one whole plan to others.</summary>
    private Solution JudgeRunaway(Solution unbounded)
    {
        Solution both = FixedProgram.Runaway(Program, problem.Names, meter);
        return both.Status is SolveStatus.Optimal or SolveStatus.Unbounded ? unbounded : both;
    }
}
