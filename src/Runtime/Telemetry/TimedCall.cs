using System.Diagnostics;
using System.Runtime.CompilerServices;
using EffOpt.Problems;

namespace EffOpt.Telemetry;

/// <summary>One call of the public surface. It is always timed, and is reported only if somebody listened when it began.</summary>
internal readonly struct TimedCall
{
    public const string Solve = "solve", TraceFrontier = "trace_frontier", FindConflict = "find_conflict", FindRange = "find_range";

    private readonly long _started;
    private readonly Heard? _heard;

    /// <param name="operation">One of the constants above.</param>
    /// <param name="subject">The <see cref="Problem"/> or the model.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimedCall(string operation, object? subject)
    {
        if (Instruments.AreHeard)
            _heard = new Heard(operation, subject);
        _started = Stopwatch.GetTimestamp();
    }

    /// <summary>Notes the size of a class's problem, once it has been read.</summary>
    public void Read(LinearProgram program) => _heard?.Read(program);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Solution End(Solution solution)
    {
        solution.Elapsed = Stopwatch.GetElapsedTime(_started);
        _heard?.End(solution.Elapsed, solution.Status, solution.Pivots, solution.Nodes);
        return solution;
    }

    public Frontier End(Frontier frontier)
    {
        frontier.Elapsed = Stopwatch.GetElapsedTime(_started);
        _heard?.End(frontier.Elapsed, frontier.Status, frontier.Pivots, frontier.Nodes);
        return frontier;
    }

    /// <summary>For an answer that has no status.</summary>
    public T End<T>(T answer)
    {
        _heard?.End(Stopwatch.GetElapsedTime(_started));
        return answer;
    }

    public void Fail(Exception error) => _heard?.End(Stopwatch.GetElapsedTime(_started), error: error);

    private sealed class Heard
    {
        private readonly Activity? _activity;
        private CallReport _report;

        public Heard(string operation, object? subject)
        {
            _report = new CallReport(operation, (subject as Problem)?.Name ?? subject?.GetType().Name.Split('`')[0] ?? "", default);
            if (subject is Problem problem)
                Read(problem.Program);
            _activity = Instruments.Start(operation);
        }

        public void Read(LinearProgram program) => _report = _report with { Variables = program.Columns, Constraints = program.Rows };

        public void End(TimeSpan elapsed, SolveStatus? status = null, long? pivots = null, long? nodes = null, Exception? error = null) =>
            Instruments.Record(_activity, _report with { Elapsed = elapsed, Status = status, Pivots = pivots, Nodes = nodes, Error = error });
    }
}
