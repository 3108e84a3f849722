using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;
using EffOpt.Integers.Zones;
using EffOpt.Problems;

namespace EffOpt.Solving.Many;

/// <summary>Solves or traces a problem with three or more criteria that depend on integer variables alone.</summary>
internal sealed class PointSetSolve(LinearProgram program, ProblemNames names, SolveOptions options, Meter meter)
{
    private readonly IntegerSolve _searches = new(program, options, meter, isQuiet: true);
    private readonly WholePlans _plans = new(program);
    private ZoneSearchContext? _shared;

    private LinearObjective Preference => program.Objectives[program.CriterionCount];

    public Finding Solve()
    {
        Finding found = Run(null);
        bool isCutShort = found.Status == SolveStatus.LimitReached;
        double bound = isCutShort ? Preference.Sign * double.PositiveInfinity : found.Best?.Value ?? double.NaN;
        return found with { Tree = new TreeResult(_searches.Nodes + (_shared?.Nodes ?? 0), bound, _searches.Statistics) };
    }

    public Finding Trace(Problem problem) => Run(problem);

    private static SolveInterruption Interruption(SolveStatus status) =>
        status == SolveStatus.LimitReached ? SolveInterruption.Limit() : SolveInterruption.Trouble();

    private Finding Run(Problem? traced)
    {
        meter.Enter(SolvePhase.Preparing);
        IntegerProgram whole = IntegerPrograms.Of(program, program.Objectives[0]);
        if (IntegerPrograms.HasCrossedLimits(whole))
            return new Finding(SolveStatus.Infeasible);
        if (FindEndlessCriterion() is { } endless)
            return endless;

        RunawayVariable[]? runaway = FindEndlessPreference();
        if (runaway is not null && traced is null)
            return new Finding(SolveStatus.Unbounded) { Runaway = runaway };
        ZoneSearch search = NewSearch(whole, asksPreference: program.HasPreference && runaway is null);
        (SolveStatus status, bool isComplete) = (SolveStatus.Optimal, false);
        try
        {
            meter.Enter(SolvePhase.Branching);

            // A preference that improves for ever among the dominated plans closes no zone, so every point is needed.
            if (traced is null && FindRay(program, Preference) is null)
                search.FindBest();
            else
                isComplete = search.Trace(traced is null ? 0 : options.Resolution);
        }
        catch (SolveInterruption interruption) when (interruption.Status == SolveStatus.LimitReached)
        {
            status = SolveStatus.LimitReached;
        }

        if (search.Points.Count == 0)
            return new Finding(status == SolveStatus.Optimal ? SolveStatus.Infeasible : status);
        PointSetShape? shape = traced is null ? null : new PointSetShape(traced, _plans, search.Points, isComplete);
        if (runaway is not null && status == SolveStatus.Optimal)
            return new Finding(SolveStatus.Unbounded) { Shape = shape, Runaway = runaway };
        if (search.Best is not { } best)
            return new Finding(status, program.HasPreference ? null : shape!.Points[0]) { Shape = shape };
        PlanSheet sheet = _plans.Read(best) ?? throw SolveInterruption.Trouble();
        return new Finding(status, Verdicts.PlanOf(program, names, sheet, _plans.Weights)) { Shape = shape };
    }

    private ZoneSearch NewSearch(IntegerProgram whole, bool asksPreference)
    {
        double[] CostsOf(LinearObjective objective, bool isCriterion) => [.. objective.Coefficients.Take(program.Columns)
            .Select((cost, column) => isCriterion && !program.IsInteger(column) ? 0 : -objective.Sign * cost)];
        var zones = new ZoneProgram(whole, program.Objectives.Take(program.CriterionCount).Select(criterion => CostsOf(criterion, true)));
        double[]? Repair(double[] costs, double[] plan, Meter own) =>
            FixedProgram.Repair(program, new LinearObjective(Sense.Minimize, costs, 0), plan, own);
        var each = new SearchContext(new Incumbent(whole, (plan, own) => Repair(whole.Cost, plan, own)), _searches.Statistics)
        {
            Parts = IntegerParts.All & ~(IntegerParts)options.IntegerPartsLeftOut,
            Engine = options.Engine,
            Threads = Strategy.TreeThreads(options),
            IsEager = options.StartsThreadsAtOnce,
            NodeLimit = options.NodeLimit ?? long.MaxValue,
        };
        _shared = new ZoneSearchContext(zones, each, Repair);
        return new ZoneSearch(_shared, asksPreference ? CostsOf(Preference, false) : null, options.PointLimit, meter);
    }

    /// <summary>A criterion that improves for ever leaves no efficient plan, or endlessly many points. Null if none does.</summary>
    private Finding? FindEndlessCriterion()
    {
        for (int criterion = 0; criterion < program.CriterionCount; criterion++)
        {
            if (FindRay(program, program.Objectives[criterion]) is null)
                continue;
            LinearProgram relaxed = FixedProgram.Relax(program);
            (relaxed.Objectives[0], relaxed.Objectives[criterion]) = (relaxed.Objectives[criterion], relaxed.Objectives[0]);
            return IntegerPrioritySolve.RunAway(relaxed, _searches, names, options, meter);
        }

        return null;
    }

    /// <summary>A ray that worsens no criterion leads from every efficient plan to others, so it is looked for once.</summary>
    private RunawayVariable[]? FindEndlessPreference()
    {
        if (!program.HasPreference || FindRay(program, Preference) is null)
            return null;
        if (_searches.FindPlan() is not SolveStatus.Optimal and var status)
            return status == SolveStatus.Infeasible ? null : throw Interruption(status);
        LinearProgram held = program.Objectives.Take(program.CriterionCount)
            .Aggregate(program, (rows, criterion) => IntegerPrograms.Holding(rows, criterion, _searches.Plan!, 0));
        return FindRay(held, Preference);
    }

    /// <summary>The variables along which an objective of the relaxation improves for ever, if it does.</summary>
    private RunawayVariable[]? FindRay(LinearProgram rows, LinearObjective objective)
    {
        if (!MayImproveForEver(objective))
            return null;
        LinearProgram single = FixedProgram.Relax(rows);
        single.CriterionCount = 1;
        single.Objectives[0] = objective;
        Solution relaxed = FixedProgram.Runaway(single, names, meter);
        return relaxed.Status switch
        {
            SolveStatus.Unbounded => [.. relaxed.Runaway],
            SolveStatus.Optimal or SolveStatus.Infeasible => null,
            _ => throw Interruption(relaxed.Status),
        };
    }

    private bool MayImproveForEver(LinearObjective objective) => Enumerable.Range(0, program.Columns).Any(column =>
        objective.Coefficients[column] != 0
        && HugeLimits.IsAbsent(program.ColumnLower[column], program.ColumnUpper[column], objective.Sign * objective.Coefficients[column]));
}
