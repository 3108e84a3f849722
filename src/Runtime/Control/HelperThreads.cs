using System.Runtime.ExceptionServices;

namespace EffOpt.Control;

/// <summary>The threads that help one search, each with a meter of its own. They are not the pool's, which may be too busy.</summary>
/// <param name="lead">The calling thread's meter. Only that thread starts and dismisses helpers.</param>
/// <param name="stop">Ends the search for every thread, and wakes those that wait.</param>
internal sealed class HelperThreads(Meter lead, Action stop) : IDisposable
{
    /// <summary>A thread that waits for work looks at its limits this often.</summary>
    public const int WaitMilliseconds = 10;

    private readonly List<(Thread Thread, Meter Meter)> _helpers = [];
    private CancellationTokenSource? _dismissal;
    private volatile ExceptionDispatchInfo? _fault;
    private volatile bool _isDismissed;

    public int Count => _helpers.Count;

    public void Start(Action<Meter> work)
    {
        _dismissal ??= CancellationTokenSource.CreateLinkedTokenSource(lead.Cancellation);
        var meter = new Meter();
        meter.StartBeside(lead, _dismissal.Token);
        var thread = new Thread(() => Run(work, meter)) { IsBackground = true };
        thread.Start();
        _helpers.Add((thread, meter));
    }

    /// <summary>Waits until each helper has done its work, within the lead's limits.</summary>
    public void Await()
    {
        foreach ((Thread thread, _) in _helpers)
        {
            while (!thread.Join(WaitMilliseconds))
                lead.Check();
        }

        ThrowIfFailed();
    }

    /// <summary>Throws what ended a helper, whose share of the search is then not done.</summary>
    public void ThrowIfFailed()
    {
        if (_fault is null)
            return;
        lead.Cancellation.ThrowIfCancellationRequested();
        _fault.Throw();
    }

    /// <summary>Calls the helpers back, waits for them, and counts their work as the lead's.</summary>
    public void Dispose()
    {
        _isDismissed = true;
        stop();
        _dismissal?.Cancel();
        foreach ((Thread thread, Meter meter) in _helpers)
        {
            thread.Join();
            lead.Absorb(meter.Counts);
        }

        _helpers.Clear();
        _dismissal?.Dispose();
        _dismissal = null;
    }

    private void Run(Action<Meter> work, Meter meter)
    {
        try
        {
            work(meter);
        }
        catch (Exception fault)
        {
            // After its dismissal, nothing rests on a helper's work.
            if (!_isDismissed || fault is not (OperationCanceledException or SolveInterruption))
                _fault ??= ExceptionDispatchInfo.Capture(fault);
            stop();
        }
    }
}
