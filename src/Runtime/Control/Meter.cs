using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EffOpt.Control;

/// <summary>Counts one thread's work, and between pieces of it honours the limits and cancellation and reports progress.</summary>
internal sealed class Meter
{
    // About a tenth of a millisecond of work: prompt, and yet the clock costs nothing.
    private const long OperationsBetweenChecks = 50_000;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private IProgress<SolveProgress>? _progress;
    private CancellationToken _cancellation;
    private TimeSpan? _timeLimit;
    private long _started, _lastReport, _pivotLimit, _nextCheck;
    private SolvePhase _phase;

    public long Pivots { get; private set; }

    public long Operations { get; private set; }

    public int CriticalValues { get; set; }

    public int FaceSteps { get; set; }

    public double? Fraction { get; set; }

    /// <summary>Is set by a search among whole values, for the reports of progress.</summary>
    public TreeStanding? Standing { get; set; }

    public CancellationToken Cancellation => _cancellation;

    public WorkCounts Counts => new(Pivots, Operations, CriticalValues, FaceSteps);

    public void Start(SolveOptions options, CancellationToken cancellation)
    {
        // Storing a reference costs a call, which a tiny model's repeated solves can spare.
        Stop();
        if (options.Progress is not null || cancellation.CanBeCanceled)
            (_progress, _cancellation) = (options.Progress, cancellation);
        (_timeLimit, _pivotLimit) = (options.TimeLimit, options.PivotLimit ?? long.MaxValue);
        _started = _timeLimit is null ? 0 : Stopwatch.GetTimestamp();
        (Pivots, Operations, CriticalValues, FaceSteps, _nextCheck) = (0, 0, 0, 0, OperationsBetweenChecks);
    }

    /// <summary>Starts a helping thread's meter, which shares the deadline and reports nothing.</summary>
    public void StartBeside(Meter lead, CancellationToken cancellation)
    {
        Start(SolveOptions.Default, cancellation);
        (_timeLimit, _started) = (lead._timeLimit, lead._started);
    }

    /// <summary>Lets go of the caller's objects, since the meter outlives the call.</summary>
    public void Stop() => (_progress, _cancellation) = (null, default);

    public void Absorb(WorkCounts counts)
    {
        Pivots += counts.Pivots;
        Operations += counts.Operations;
        CriticalValues += counts.CriticalValues;
        FaceSteps += counts.FaceSteps;
    }

    public void Enter(SolvePhase phase)
    {
        (_phase, _lastReport, Fraction) = (phase, 0, null);
        if (_progress is not null || _timeLimit is not null || _cancellation.CanBeCanceled)
            Check();
    }

    /// <summary>Counts work, where it is not safe to stop.</summary>
    public void Count(long operations) => Operations += operations;

    /// <summary>Counts work, and may stop the solve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long operations)
    {
        if ((Operations += operations) >= _nextCheck)
            Check();
    }

    /// <summary>Is called before each pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pivot(long operations)
    {
        if (Pivots >= _pivotLimit)
            throw SolveInterruption.Limit();
        Pivots++;
        Spend(operations);
    }

    /// <summary>Honours the limits and reports progress now.</summary>
    public void Check()
    {
        _nextCheck = Operations + OperationsBetweenChecks;
        if (_progress is not null && (_lastReport == 0 || Stopwatch.GetElapsedTime(_lastReport) >= ReportInterval))
        {
            _lastReport = Stopwatch.GetTimestamp();
            _progress.Report(new SolveProgress(_phase, Pivots, CriticalValues, Fraction, Standing));
        }

        _cancellation.ThrowIfCancellationRequested();
        if (_timeLimit is { } limit && Stopwatch.GetElapsedTime(_started) >= limit)
            throw SolveInterruption.Limit();
    }
}
