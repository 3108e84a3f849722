using System.Runtime.ExceptionServices;
using EffOpt.Control;
using EffOpt.Integers.Pareto;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Bands;

/// <summary>Searches a frontier: its ends, then the gaps between what is proven, and then the ties for the best plan.</summary>
internal sealed class FrontierSearch(FrontierJob job, Meter meter)
{
    // A thread's own relaxation takes about this many operations for each nonzero to set up, beside waking the thread.
    private const long WorkBeforeThreads = 2_000_000, WorkForEachNonzero = 200;

    private readonly List<(Thread Thread, Meter Meter)> _helpers = [];
    private ExceptionDispatchInfo? _helperFault;

    /// <summary>What is proven so far, in order. It is empty until both ends are.</summary>
    /// <param name="trim">See <see cref="Archive.ReadProven"/>.</param>
    public List<ProvenPiece> ReadProven(double trim)
    {
        List<ProvenPiece> pieces = [];
        Band[] settled = job.Coverage.Settled;
        if (settled is not [{ High: double.PositiveInfinity }, ..] || !double.IsNegativeInfinity(settled[^1].Low))
            return pieces;
        foreach (Band band in settled)
            job.Archive.ReadProven(band, pieces, trim);
        return pieces;
    }

    /// <exception cref="SolveInterruption">A limit was reached, or rounding left it open. What is proven can still be read.</exception>
    public void Run()
    {
        CriteriaProgram original = job.Original;
        CriteriaProgram program = original.Presolve([.. original.Program.Lower], [.. original.Program.Upper], job.Budget.Parts, meter)
            ?? throw SolveInterruption.Trouble();
        var shelf = new ProgramShelf(new BandProgram(program, [], new Pseudocosts(program.Program.Columns)));
        var lead = new BandWorker(job, shelf, meter);
        meter.Enter(SolvePhase.Branching);
        meter.Fraction = 0;
        long threadsDue = meter.Operations + WorkBeforeThreads + (WorkForEachNonzero * program.Program.Nonzeros);
        lead.Seed();
        lead.ProveEnds();
        using var dismissal = CancellationTokenSource.CreateLinkedTokenSource(meter.Cancellation);
        try
        {
            while (!job.Coverage.IsOver)
            {
                bool isLarge = job.Budget.IsEager || meter.Operations > threadsDue;
                while (isLarge && _helpers.Count + 1 < job.Threads)
                    Recruit(shelf, dismissal);
                lead.Step();
                meter.Fraction = Math.Max(meter.Fraction.Value, job.Coverage.SettledShare);
            }
        }
        finally
        {
            Dismiss(dismissal);
        }

        meter.Cancellation.ThrowIfCancellationRequested();
        _helperFault?.Throw();
        if (job.Favourite is null || job.Resolution > 0)
            return;
        List<ProvenPiece> pieces = ReadProven(0);
        job.Favourite.Consider(pieces);
        lead.BreakTies(pieces);
    }

    /// <summary>The thread is not the pool's, which may be too busy to start it.</summary>
    private void Recruit(ProgramShelf shelf, CancellationTokenSource dismissal)
    {
        var own = new Meter();
        own.StartBeside(meter, dismissal.Token);
        var thread = new Thread(() => Help(shelf, own)) { IsBackground = true };
        thread.Start();
        _helpers.Add((thread, own));
    }

    private void Help(ProgramShelf shelf, Meter own)
    {
        try
        {
            var worker = new BandWorker(job, shelf, own);
            while (!job.Coverage.IsOver)
                worker.Step();
        }
        catch (Exception fault)
        {
            // Once the search is over, a thread is only being called back.
            if (fault is not OperationCanceledException || !job.Coverage.IsOver)
                _helperFault ??= ExceptionDispatchInfo.Capture(fault);
            job.Coverage.Stop();
        }
    }

    private void Dismiss(CancellationTokenSource dismissal)
    {
        job.Coverage.Stop();
        dismissal.Cancel();
        _helpers.ForEach(helper => helper.Thread.Join());
        _helpers.ForEach(helper => meter.Absorb(helper.Meter.Counts));
    }
}
