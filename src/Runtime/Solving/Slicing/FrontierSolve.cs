using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Integers.Bands;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Integers.Presolve;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Solving.WhatIf;

namespace EffOpt.Solving.Slicing;

/// <summary>Answers a problem with two criteria and integer variables: the best plan by each, and then all between.</summary>
internal sealed class FrontierSolve
{
    // The preference counts as at least this many of its typical coefficients, so that the simplex can see a gain in it.
    private const double LeastUnits = 100;

    private readonly Problem _problem;
    private readonly SolveOptions _options;
    private readonly Meter _meter = new();
    private readonly EndSearch _ends;
    private readonly CriteriaProgram _whole;
    private readonly Slices _slices;
    private FrontierJob? _job;
    private List<ProvenPiece> _pieces = [];
    private RunawayVariable[] _runaway = [];

    // What no efficient plan's preference can be better than, as the user has it.
    private double _bound;

    private FrontierSolve(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        _problem = problem;
        _options = options;
        _meter.Start(options, cancellation);
        _ends = new EndSearch(problem, options, _meter);
        IntegerProgram rows = IntegerPrograms.Of(Program, new LinearObjective(Sense.Minimize, new double[Program.Columns], 0));
        _whole = new CriteriaProgram(new ReducedProgram(rows, null, null), [CostsOf(0), CostsOf(1), CostsOf(2)], default);
        _slices = new Slices(_whole, problem.Names);
        _bound = Program.HasPreference ? Program.Objectives[2].Sign * double.PositiveInfinity : double.NaN;
    }

    private LinearProgram Program => _problem.Program;

    private long Nodes => _ends.Nodes + (_job?.Budget.Nodes ?? 0);

    /// <summary>Keeps no reference to <paramref name="program"/>.</summary>
    public static Solution Solve(LinearProgram program, ProblemNames names, SolveOptions options, CancellationToken cancellation)
    {
        var problem = new Problem(program, names);
        if (program.HasPreference)
            return new FrontierSolve(problem, options, cancellation).FindBest();
        var meter = new Meter();
        meter.Start(options, cancellation);
        return new EndSearch(problem, options, meter).SolveInOrder();
    }

    public static Frontier Trace(Problem problem, SolveOptions options, CancellationToken cancellation) =>
        new FrontierSolve(problem, options, cancellation).Trace();

    private Solution FindBest()
    {
        SolveStatus status = Run(wantsOnlyBest: true);
        Plan? plan = null;
        var plans = new SlicePlans(_problem, _slices);
        if (status is SolveStatus.Optimal or SolveStatus.LimitReached && _job?.Favourite?.Choice is { } choice)
            plan = plans.FinishedPlanOf(choice);
        double bound = status == SolveStatus.LimitReached ? _bound : double.NaN;
        if (status == SolveStatus.Optimal)
            bound = plan!.Value + (Program.Objectives[2].Sign * _options.RelativeGap * Math.Abs(plan.Value));
        return new Solution(status, plan, _runaway, _meter.Counts) { Tree = new TreeResult(Nodes, bound, new PartStatistics()) };
    }

    private Frontier Trace()
    {
        SolveStatus status = Run(wantsOnlyBest: false);
        if (_pieces.Count == 0)
            return new Frontier(_problem, status, null, null, _runaway, _meter.Counts) { Nodes = Nodes };
        bool isComplete = status != SolveStatus.LimitReached && _options.Resolution == 0;
        var shape = new SlicedShape(_pieces, new SlicePlans(_problem, _slices), _job!.Archive.Dominance, isComplete, _options.Resolution);
        shape.ClosedPoints.ForEach(point => _job.Favourite?.Consider(point));
        Plan? best = !Program.HasPreference ? shape.Points[0] : _job.Favourite?.Choice is { } choice ? shape.PlanOf(choice) : null;
        return new Frontier(_problem, status, shape, best, _runaway, _meter.Counts) { Nodes = Nodes };
    }

    private SolveStatus Run(bool wantsOnlyBest)
    {
        FrontierSearch? search = null;
        try
        {
            if (_ends.FindBoth() is { } failure)
            {
                _runaway = [.. failure.Runaway];
                return failure.Status;
            }

            Archive archive = StartArchive();
            bool isBounded = !Program.HasPreference || BoundPreference(archive, wantsOnlyBest);
            if (!isBounded && wantsOnlyBest)
                return SolveStatus.Unbounded;
            _job = NewJob(archive, Program.HasPreference && isBounded, wantsOnlyBest);
            search = new FrontierSearch(_job, _meter);
            search.Run();
            _pieces = wantsOnlyBest ? [] : search.ReadProven(BandWorker.Trim);
            return isBounded ? SolveStatus.Optimal : SolveStatus.Unbounded;
        }
        catch (SolveInterruption interruption)
        {
            _runaway = [];
            if (interruption.Status == SolveStatus.LimitReached && search is not null)
                _pieces = search.ReadProven(BandWorker.Trim);
            return interruption.Status;
        }
    }

    private FrontierJob NewJob(Archive archive, bool wantsBest, bool wantsOnlyBest)
    {
        IntegerParts parts = IntegerParts.All & ~(IntegerParts)_options.IntegerPartsLeftOut;
        var budget = new TreeBudget(parts, _options.Engine, (_options.NodeLimit ?? long.MaxValue) - _ends.Nodes)
        {
            IsEager = _options.StartsThreadsAtOnce,
        };
        Favourite? favourite = null;
        if (wantsBest)
        {
            double gap = wantsOnlyBest ? _options.RelativeGap : 0, constant = Program.Objectives[2].Sign * Program.Objectives[2].Constant;
            favourite = new Favourite(archive.Dominance, PreferencePrecision(), _slices, value => gap * Math.Abs(constant - value));
        }

        return new FrontierJob(_whole, _slices, archive, favourite, budget)
        {
            Resolution = wantsOnlyBest ? 0 : _options.Resolution,
            WantsOnlyBest = wantsOnlyBest,
            Threads = Strategy.TreeThreads(_options),
        };
    }

    private Archive StartArchive()
    {
        Triple[] first = _slices.Trace(_ends.Plans[0], _meter), second = _slices.Trace(_ends.Plans[1], _meter);
        if (first.Length == 0 || second.Length == 0)
            throw SolveInterruption.Trouble();
        var archive = new Archive(new Dominance(PrecisionOf(0, second[^1].First), PrecisionOf(1, first[0].Second)));
        var log = new AssignmentLog(_whole.Program.Integers, Program.Columns);
        archive.Add(first, _ends.Plans[0], log);
        archive.Add(second, _ends.Plans[1], log);
        if (StartingPlan.Find(Program, Program.Objectives[0], _options, _meter) is { } earlier
            && _slices.Trace(earlier, _meter) is [_, ..] corners)
        {
            archive.Add(corners, earlier, log);
        }

        return archive;
    }

    /// <summary>The terms are measured only where the criterion is best, since the other end's plan may be wasteful.</summary>
    private Precision PrecisionOf(int criterion, double worst)
    {
        double size = Math.Max(SizeAt(criterion, _ends.Plans[criterion]), Math.Abs(worst));
        return Precision.Of(_whole.Program.WithCost(_whole.Costs[criterion]), size, isPreference: false);
    }

    /// <summary>The slack in a tie on the criteria buys some preference, which must not pass for a gain even near zero.</summary>
    private Precision PreferencePrecision()
    {
        double Typical(int objective)
        {
            LogMean sizes = default;
            Array.ForEach(_whole.Costs[objective], cost => sizes.Add(cost, 0));
            return LogMean.Power(sizes.Mean);
        }

        double UnitsOf(int criterion) => _ends.Plans.Min(plan => SizeAt(criterion, plan)) / Typical(criterion);
        double units = Math.Max(LeastUnits, UnitsOf(0) + UnitsOf(1));
        double size = Math.Max(_ends.Plans.Min(plan => SizeAt(2, plan)), units * Typical(2));
        return Precision.Of(_whole.Program.WithCost(_whole.Costs[2]), size, isPreference: true);
    }

    private double SizeAt(int objective, double[] plan) =>
        _whole.Costs[objective].Zip(plan, (cost, value) => Math.Abs(cost * value)).Sum();

    /// <summary>False if the preference gains along a ray that costs neither criterion, which every efficient plan then has too.</summary>
    private bool BoundPreference(Archive archive, bool needsBound)
    {
        if (!needsBound && _whole.Program.Lower.Concat(_whole.Program.Upper).All(double.IsFinite))
            return true;
        (Triple first, Triple last) = archive.Ends;
        Triple nadir = last with { Second = first.Second };
        LinearProgram walled = IntegerPrograms.WithinWalls(Program, nadir + (nadir.Abs() * IntegerTolerances.Integrality));
        Solution relaxed = FixedProgram.Solve(IntegerPrograms.ByOneObjective(walled, 2, isWhole: false), _problem.Names, _meter);
        if (relaxed.Status is not (SolveStatus.Optimal or SolveStatus.Unbounded))
            throw relaxed.Status == SolveStatus.LimitReached ? SolveInterruption.Limit() : SolveInterruption.Trouble();
        _bound = relaxed.Value;
        _runaway = [.. relaxed.Runaway];
        return relaxed.Status == SolveStatus.Optimal;
    }

    private double[] CostsOf(int objective)
    {
        var costs = new double[Program.Columns];
        if (objective < Program.ObjectiveCount)
            AddMultipleKernel.Run(costs, Program.Objectives[objective].Coefficients, -Program.Objectives[objective].Sign);
        return costs;
    }
}
