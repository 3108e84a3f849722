using System.Runtime.CompilerServices;
using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Solving.WhatIf;
using EffOpt.Sweeping;

namespace EffOpt.Solving;

/// <summary>Makes attempts at a problem, each more careful than the last, until the recheck confirms one's verdict.</summary>
[SkipLocalsInit]
internal sealed class SolveDriver
{
    public static readonly double[] FallbackTolerances = [Tolerances.Feasibility, Tolerances.TightFeasibility, Tolerances.LooseFeasibility];

    private readonly Sweeper _sweeper = new();
    private readonly Recheck _recheck = new();
    private ParallelSweep? _parallel;
    private (double Alpha, double Beta)? _shares;
    private bool _knowsShares;

    // Later attempts sweep from the first end, so that trouble at the other does not come again.
    private bool _isFallingBack;

    public SolveDriver() => Prepared = new PreparedProblem(Meter);

    /// <summary>Whether a solve has it from the <see cref="Workspace"/>.</summary>
    public bool IsLent { get; set; }

    public Meter Meter => _sweeper.Meter;

    public Trace Trace => _sweeper.Trace;

    public PreparedProblem Prepared { get; }

    /// <summary>The best plan, after <see cref="SolveStatus.Optimal"/>.</summary>
    public PlanSheet Best { get; private set; }

    /// <summary>The weights of the user's criteria that it is optimal for.</summary>
    public Triple BestWeights { get; private set; }

    public SolveStatus Run(LinearProgram program, SolveOptions options, bool keepFrontier, CancellationToken cancellation)
    {
        Meter.Start(options, cancellation);
        return RunAgain(program, options, keepFrontier);
    }

    /// <summary>Solves within what is left of the last run's limits.</summary>
    public SolveStatus RunAgain(LinearProgram program, SolveOptions options, bool keepFrontier = false)
    {
        try
        {
            _isFallingBack = false;
            Meter.Enter(SolvePhase.Preparing);
            if (program.FindCrossedLimits() is not null)
                return SolveStatus.Infeasible;

            if (options.Start is { } start && !keepFrontier && TryWarm(program, options, start))
                return Trace.Status;
            SolveStatus status = Run(program, options, keepFrontier, countsLooseLimits: false);
            bool mayBeHuge = status == SolveStatus.NumericalTrouble && Prepared.HasLooseLimits;
            return mayBeHuge ? Run(program, options, keepFrontier, countsLooseLimits: true) : status;
        }
        catch (SolveInterruption interruption)
        {
            return interruption.Status;
        }
    }

    private SolveStatus Run(LinearProgram program, SolveOptions options, bool keepFrontier, bool countsLooseLimits)
    {
        Prepared.Prepare(program, Strategy.TreatmentOf(program, options), countsLooseLimits);
        _knowsShares &= Prepared.KeptCoefficients;
        EngineChoice engine = Strategy.ColdEngine(Prepared.Program, options.Engine);
        int threads = Strategy.Threads(Prepared.Program, options);
        if (Attempt(program, engine, Tolerances.Feasibility, keepFrontier, threads))
            return Trace.Status;

        // More care would only find the same ray, which a lifted limit stops.
        if (Prepared.HasLiftedLimits && Trace.HasRay)
            return SolveStatus.NumericalTrouble;
        bool wasPlainest = Prepared.Treatment == Treatment.Scaled && engine == EngineChoice.Sparse && threads == 1;
        return FallBack(program, keepFrontier, skipped: wasPlainest ? 1 : 0);
    }

    /// <summary>
    /// Starts at an earlier plan's basis. There is no full presolve, which would take longer than the few pivots that are left.
    /// False if that is not confirmed, or cannot help: a tiny problem is solved at once, and a sweep must pass every corner anyway.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWarm(LinearProgram program, SolveOptions options, StartingPoint start)
    {
        if (Strategy.TreatmentOf(program, options) == Treatment.Light)
            return false;
        Prepared.Prepare(program, Treatment.Bounded);
        _knowsShares = false;
        if (program is { CriterionCount: 2, HasPreference: true } && FindShares() is null)
            return false;
        EngineChoice engine = Strategy.Engine(Prepared.Program, options.Engine);
        Sweep sweep = _sweeper.On(engine);
        try
        {
            sweep.StartingBasis = StartingBasis.Of(Prepared, start, Meter);
            return Attempt(program, engine, Tolerances.Feasibility, keepFrontier: false, threads: 1);
        }
        finally
        {
            sweep.StartingBasis = null;
        }
    }

    /// <summary>
    /// The dense engine hands over here. So does the presolve, whose rays and certificates do not carry over to the whole,
    /// and whose substitutions lose the small values of a plan that a loose limit has made huge.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private SolveStatus FallBack(LinearProgram program, bool keepFrontier, int skipped)
    {
        if (Prepared.Treatment != Treatment.Scaled)
            Prepared.Prepare(program, Treatment.Scaled, Prepared.CountsLooseLimits);
        _knowsShares = false;
        _isFallingBack = true;
        foreach (double tolerance in FallbackTolerances.AsSpan(skipped))
        {
            if (Attempt(program, EngineChoice.Sparse, tolerance, keepFrontier, 1))
                return Trace.Status;
        }

        return SolveStatus.NumericalTrouble;
    }

    private bool Attempt(LinearProgram program, EngineChoice engine, double tolerance, bool keepFrontier, int threads)
    {
        (Meter.CriticalValues, Meter.FaceSteps) = (0, 0);
        try
        {
            RunSweep(engine, tolerance, keepFrontier, threads);
        }
        catch (SolveInterruption interruption) when (interruption.Status == SolveStatus.NumericalTrouble)
        {
            return false;
        }

        if (Prepared.IsReduced && (Trace.Status != SolveStatus.Optimal || Trace.HasRay || (Trace.WentFar && Prepared.HasLooseLimits)))
            return false;
        if (Trace.Status == SolveStatus.Infeasible)
            return Certificates.ShowInfeasible(program, Prepared.Scaling, Trace.FarkasCertificate!);

        return ConfirmBest(program);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ConfirmBest(LinearProgram program)
    {
        Blend blend = Prepared.BlendOf(Trace.Best.Weights);
        var sheet = new PlanSheet(program);
        Prepared.RestoreValues(program, Trace.Best.Values, sheet.Values);
        sheet.Complete(program, Prepared, Trace.Best.Prices, blend);
        if (!_recheck.Confirms(program, Prepared, Trace, sheet, blend))
            return false;
        sheet.Tidy(program, Prepared, blend);
        Best = sheet;
        BestWeights = blend.User;
        return true;
    }

    // Inlined, the whole solve would be one method, in which the JIT gives up on inlining the small ones.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunSweep(EngineChoice engine, double tolerance, bool keepFrontier, int threads)
    {
        (Sweep sweep, ScaledProgram program) = (_sweeper.On(engine), Prepared.Program);
        if (program.CriterionCount == 1)
            sweep.SolveLinear(program, tolerance);
        else if (!keepFrontier && !program.HasPreference)
            sweep.SolveFirstEnd(program, tolerance);
        else if (!keepFrontier && FindShares() is (double alpha, double beta) && Shortcut.TrySolve(_sweeper, sweep, program, tolerance, alpha, beta))
            return;
        else if (threads > 1)
            (_parallel ??= new ParallelSweep(_sweeper)).Run(program, engine, tolerance, keepFrontier, threads);
        else if (_isFallingBack || !BackwardSweep.Suits(program) || !BackwardSweep.TryRun(_sweeper, sweep, program, tolerance, keepFrontier))
            sweep.Run(program, tolerance, keepFrontier, null);
    }

    /// <summary>The criteria's shares in the preference, if it is a blend of them.</summary>
    private (double Alpha, double Beta)? FindShares()
    {
        if (!_knowsShares)
            (_shares, _knowsShares) = (Shortcut.TryDecompose(Prepared.Whole, out double alpha, out double beta) ? (alpha, beta) : null, true);
        return _shares;
    }
}
