using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Integers.Search;
using EffOpt.Integers.Tree;
using EffOpt.Problems;
using EffOpt.Solving.WhatIf;

namespace EffOpt.Solving;

/// <summary>
/// Solves a problem that has integer variables and one criterion. A preference gets a second search, among the plans that are
/// best by the criterion. The answer is that of the continuous program which the best plan's whole values leave.
/// </summary>
internal sealed class IntegerSolve(LinearProgram program, SolveOptions options, Meter meter, bool isQuiet = false)
{
    // The best plan so far, and the proven bound on the objective that the solution's value is of.
    private double[]? _plan;
    private double _bound = double.NaN;

    public double[]? Plan => _plan;

    public long Nodes { get; private set; }

    /// <summary>What the first search proved of the criterion, whether or not there is a preference. NaN before it.</summary>
    public double CriterionBound { get; private set; } = double.NaN;

    public PartStatistics Statistics { get; } = new();

    /// <inheritdoc cref="SearchContext.FreeThreads"/>
    public Func<int>? FreeThreads { get; init; }

    public static Solution Solve(LinearProgram program, ProblemNames names, SolveOptions options, CancellationToken cancellation)
    {
        var meter = new Meter();
        meter.Start(options, cancellation);
        return new IntegerSolve(program, options, meter).Solve(names);
    }

    /// <summary>Looks for any plan: <see cref="SolveStatus.Optimal"/> means that there is one.</summary>
    public SolveStatus FindPlan() =>
        Search(program, new LinearObjective(Sense.Minimize, new double[program.Columns], 0), isValue: false, null);

    public Solution Solve(ProblemNames names)
    {
        LinearProgram searched = program;
        SolveStatus status = Search(program, program.Objectives[0], isValue: !program.HasPreference, options.KnownPlan);
        if (status == SolveStatus.Optimal && program.HasPreference)
        {
            searched = IntegerPrograms.HoldingCriterion(program, _plan!);
            status = Search(searched, searched.Objectives[0], isValue: true, null);
        }

        // With rational numbers, a ray of the relaxation leads from any one plan to ever better ones.
        if (status == SolveStatus.Unbounded && _plan is null && FindPlan() is not SolveStatus.Optimal and var other)
            (status, _plan) = (other, null);
        Solution? answer = status switch
        {
            SolveStatus.Unbounded => FixedProgram.Runaway(searched, names, meter),
            SolveStatus.Optimal or SolveStatus.LimitReached when _plan is not null => FixedProgram.Answer(program, names, _plan, meter),
            _ => null,
        };
        if (answer is not null && answer.Status != (status == SolveStatus.Unbounded ? status : SolveStatus.Optimal))
            (status, answer) = (answer.Status == SolveStatus.LimitReached ? SolveStatus.LimitReached : SolveStatus.NumericalTrouble, null);
        return new Solution(status, answer?.Plan, [.. answer?.Runaway ?? []], meter.Counts)
        {
            Tree = new TreeResult(Nodes, BoundFor(status, answer?.Plan, program.Objectives[program.ObjectiveCount - 1].Sign), Statistics),
        };
    }

    public double BoundFor(SolveStatus status, Plan? plan, double sign)
    {
        if (status is not (SolveStatus.Optimal or SolveStatus.LimitReached))
            return double.NaN;
        double bound = double.IsNaN(_bound) ? sign * double.PositiveInfinity : _bound;
        return plan is null ? bound : sign * Math.Max(sign * bound, sign * plan.Value);
    }

    /// <param name="rows">The constraints and bounds.</param>
    /// <param name="objective">What to optimise.</param>
    /// <param name="isValue">Whether the solution's value and bound are of this objective.</param>
    /// <param name="known">An optimal plan to check against in debug builds.</param>
    public SolveStatus Search(LinearProgram rows, LinearObjective objective, bool isValue, double[]? known)
    {
        IntegerProgram whole = IntegerPrograms.Of(rows, objective);
        if (IntegerPrograms.HasCrossedLimits(whole))
            return SolveStatus.Infeasible;
        var incumbent = new Incumbent(whole, (plan, own) => FixedProgram.Repair(rows, objective, plan, own));
        double User(double value) => objective.Constant - (objective.Sign * value);
        long earlierNodes = Nodes;
        var context = new SearchContext(incumbent, Statistics)
        {
            Parts = IntegerParts.All & ~(IntegerParts)options.IntegerPartsLeftOut,
            AnnouncesPhase = !isQuiet,
            Engine = options.Engine,
            Threads = Strategy.TreeThreads(options),
            FreeThreads = FreeThreads,
            IsEager = options.StartsThreadsAtOnce,
            NodeLimit = (options.NodeLimit ?? long.MaxValue) - Nodes,
            MemoryBudget = options.TreeMemory ?? SearchContext.DefaultMemoryBudget,
            RelativeGap = options.RelativeGap,
            Constant = -objective.Sign * objective.Constant,
            OnProgress = options.Progress is null ? null : (nodes, least) => meter.Standing = new TreeStanding(
                earlierNodes + nodes, incumbent.Plan is null ? double.NaN : User(incumbent.Value), User(Math.Min(least, incumbent.Value))),
        };
        var search = new BranchAndCut(context, meter);
        SearchOutcome outcome = SearchOutcome.LimitReached;
        try
        {
            if (!isQuiet)
                meter.Enter(SolvePhase.Preparing);
            incumbent.Adopt(_plan ?? StartingPlan.Find(rows, objective, options, meter));
            var source = new ReducedProgram(whole, null, KnownPlan.ForDebugBuilds(known, whole));
            outcome = search.Run(source, [.. whole.Lower], [.. whole.Upper]);
        }
        catch (SolveInterruption interruption)
        {
            if (interruption.Status != SolveStatus.LimitReached)
                return interruption.Status;
        }

        Nodes += search.Nodes;
        _plan = incumbent.Plan;
        double bound = User(outcome == SearchOutcome.Finished ? double.PositiveInfinity : search.Bound);
        if (isValue)
            _bound = bound;
        if (double.IsNaN(CriterionBound))
            CriterionBound = bound;
        return outcome switch
        {
            SearchOutcome.RelaxationUnbounded => SolveStatus.Unbounded,
            SearchOutcome.LimitReached => SolveStatus.LimitReached,
            _ => _plan is null ? SolveStatus.Infeasible : SolveStatus.Optimal,
        };
    }
}
