using System.Runtime.ExceptionServices;
using EffOpt.Control;
using EffOpt.Presolving;

namespace EffOpt.Sweeping;

/// <summary>Sweeps ranges of the weight side by side, from the two ends first, and joins the pieces into the lead's trace.</summary>
internal sealed class ParallelSweep(Sweeper lead)
{
    private readonly List<Sweeper> _helpers = [];

    public void Run(ScaledProgram program, EngineChoice engine, double tolerance, bool keepFrontier, int threads)
    {
        if (engine == EngineChoice.Sparse)
            program.BuildColumns();
        List<Lane> lanes = MakeLanes(threads);
        var runs = new List<HelperRun>();
        for (int index = 1; index < lanes.Count; index++)
        {
            if (_helpers.Count < index)
                _helpers.Add(new Sweeper());
            runs.Add(new HelperRun(lanes[index], _helpers[index - 1], lead.Meter, program, engine, tolerance, keepFrontier));
        }

        bool hasFrontier = false;
        try
        {
            lead.On(engine).Run(program, tolerance, keepFrontier, lanes[0]);
            hasFrontier = lead.Trace.Status is SolveStatus.Optimal || (lead.Trace.Status is SolveStatus.Unbounded && keepFrontier);
        }
        finally
        {
            // The helpers read the program's arrays, so none may outlive the call.
            runs.ForEach(run => run.StopIf(run.Lane.ShutOutIfIdle() || !hasFrontier));
            runs.ForEach(run => run.Wait());
        }

        foreach (HelperRun run in runs)
        {
            bool counts = hasFrontier && run.Lane.HasBegun;
            lead.Meter.Absorb(counts ? run.Sweeper.Meter.Counts : run.Sweeper.Meter.Counts with { CriticalValues = 0, FaceSteps = 0 });
            if (!counts)
                continue;
            run.Failure?.Throw();
            if (run.Lane.IsMirrored)
                run.Sweeper.Trace.TurnRound(Lane.WeightAt(run.Lane.From));
            JoinFindings(run.Sweeper.Trace, run.Lane);
            if (keepFrontier)
                JoinStages(run.Sweeper.Trace);
        }
    }

    /// <summary>In order along the frontier: the lead, evenly spread lanes that run the same way, and the mirrored one.</summary>
    private static List<Lane> MakeLanes(int threads)
    {
        List<Lane> lanes = [];
        for (int index = 0; index < threads - 1; index++)
            lanes.Add(new Lane(lanes, Lane.WeightAt(index / (threads + 0.0123456789)), isMirrored: false));
        lanes.Add(new Lane(lanes, 0, isMirrored: true));
        lanes[0].BeginAsLead();
        return lanes;
    }

    private void JoinFindings(Trace piece, Lane lane)
    {
        Trace whole = lead.Trace;
        whole.WentFar |= piece.WentFar;
        if (piece.Status == SolveStatus.Unbounded)
            (whole.Status, whole.PrimalRay) = (piece.Status, whole.PrimalRay ?? piece.PrimalRay);
        else if (piece.Status != SolveStatus.Optimal || (lane.IsMirrored && piece.ClosingRay is not null))
            throw SolveInterruption.Trouble();
        if (piece.Best.Worth > whole.Best.Worth)
            (whole.Best, piece.Best) = (piece.Best, whole.Best);
        if (piece.ClosingRay is not null)
            (whole.ClosingRay, whole.ClosingWeight) = (piece.ClosingRay, piece.ClosingWeight);
    }

    private void JoinStages(Trace piece)
    {
        Trace whole = lead.Trace;
        int log = whole.Logs.Count;
        whole.Logs.Add(piece.Logs[0]);
        foreach (Stage stage in piece.Stages)
            whole.Stages.Add(stage with { Log = log, Weight = Math.Max(stage.Weight, whole.Stages[^1].Weight) });
    }

    private sealed class HelperRun
    {
        private readonly CancellationTokenSource _stop;
        private readonly Task _task;

        // Whoever sets this first, the pool's thread or the lead, decides whether the helper runs at all.
        private int _isClaimed;

        public HelperRun(Lane lane, Sweeper sweeper, Meter leadMeter, ScaledProgram program, EngineChoice engine, double tolerance, bool keepFrontier)
        {
            (Lane, Sweeper, _stop) = (lane, sweeper, CancellationTokenSource.CreateLinkedTokenSource(leadMeter.Cancellation));
            sweeper.Meter.StartBeside(leadMeter, _stop.Token);
            ScaledProgram view = program.Share();
            if (lane.IsMirrored)
                view.SwapCriteria();
            _task = Task.Run(() =>
            {
                if (Interlocked.Exchange(ref _isClaimed, 1) == 1)
                    return;
                try
                {
                    sweeper.On(engine).Run(view, tolerance, keepFrontier, lane);
                }
                catch (Exception failure) when (failure is SolveInterruption or OperationCanceledException)
                {
                    Failure = ExceptionDispatchInfo.Capture(failure is OperationCanceledException ? new OperationCanceledException(leadMeter.Cancellation) : failure);
                }
            });
        }

        public Lane Lane { get; }

        public Sweeper Sweeper { get; }

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void StopIf(bool isUnwanted)
        {
            if (isUnwanted)
                _stop.Cancel();
        }

        /// <summary>A busy pool may not come to a helper for seconds, so one that has not started is called off instead.</summary>
        public void Wait()
        {
            if (Interlocked.Exchange(ref _isClaimed, 1) == 1)
                _task.GetAwaiter().GetResult();
            Sweeper.Meter.Stop();
            _stop.Dispose();
        }
    }
}
