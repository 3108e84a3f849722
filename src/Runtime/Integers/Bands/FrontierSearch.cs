using EffOpt.Control;
using EffOpt.Integers.Pareto;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Bands;

/// <summary>Searches a frontier: its ends, then the gaps between what is proven, and then the ties for the best plan.</summary>
internal sealed class FrontierSearch(FrontierJob job, Meter meter)
{
    // A thread's own relaxation takes about this many operations for each nonzero to set up, beside waking the thread.
    private const long WorkBeforeThreads = 2_000_000, WorkForEachNonzero = 200;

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
        using var agenda = new Agenda(job.Coverage, meter);
        var lead = new BandWorker(job, shelf, agenda, meter);
        meter.Enter(SolvePhase.Branching);
        meter.Fraction = 0;
        long threadsDue = meter.Operations + WorkBeforeThreads + (WorkForEachNonzero * program.Program.Nonzeros);
        lead.Seed();
        agenda.Recruit(job.Budget.IsEager ? 0 : threadsDue, job.Threads - 1, own => Help(new BandWorker(job, shelf, agenda, own), agenda));
        lead.ProveEnds();
        while (agenda.HasGaps)
        {
            lead.Step();
            agenda.ThrowIfFailed();
            meter.Fraction = Math.Max(meter.Fraction.Value, agenda.SettledShare);
        }

        meter.Cancellation.ThrowIfCancellationRequested();
        if (job.Favourite is null || job.Resolution > 0)
            return;
        List<ProvenPiece> pieces = ReadProven(0);
        job.Favourite.Consider(pieces);
        lead.BreakTies(pieces);
    }

    private static void Help(BandWorker worker, Agenda agenda)
    {
        while (!agenda.IsOver)
            worker.Step();
    }
}
