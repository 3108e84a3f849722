using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Holds the reading of a model to the call's time limit and token.</summary>
internal sealed class ReadingLimit
{
    private const int LongestStride = 256;

    private static readonly TimeSpan Prompt = TimeSpan.FromMicroseconds(100);

    private CancellationToken _cancellation;
    private TimeSpan? _timeLimit;
    private long _started, _lastLook;
    private int _stride = 1, _countdown;

    public TimeSpan Spent => Stopwatch.GetElapsedTime(_started);

    public void Start(TimeSpan? timeLimit, CancellationToken cancellation)
    {
        _timeLimit = timeLimit;
        _cancellation = cancellation;
        if (timeLimit is not null)
            _started = _lastLook = Stopwatch.GetTimestamp();
    }

    /// <summary>Lets go of the token, and ends the limit.</summary>
    public void Lift() => Start(null, default);

    /// <summary>Is called for each term, and so looks at the clock only as often as the terms are slow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tick()
    {
        if (--_countdown < 0)
            Look();
    }

    /// <summary>Is called for each member and each condition, whose terms may be slower than the last one's.</summary>
    public void Check()
    {
        _countdown = _stride = Math.Max(1, _stride / 2);
        Enforce();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Look()
    {
        long before = _lastLook;
        Enforce();
        bool isQuick = _timeLimit is null ? !_cancellation.CanBeCanceled : Stopwatch.GetElapsedTime(before, _lastLook) < Prompt;
        _stride = isQuick ? Math.Min(2 * _stride, LongestStride) : _timeLimit is null ? 16 : 1;
        _countdown = _stride;
    }

    private void Enforce()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_timeLimit is { } limit && Stopwatch.GetElapsedTime(_started, _lastLook = Stopwatch.GetTimestamp()) >= limit)
            throw new ReachedException();
    }

    /// <summary>Unwinds the user's code when the time is up. It never leaves the library.</summary>
    public sealed class ReachedException : Exception;
}
