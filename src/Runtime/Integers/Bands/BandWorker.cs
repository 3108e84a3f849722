using EffOpt.Control;
using EffOpt.Integers.Pareto;
using EffOpt.Integers.Search;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>
/// One thread's share of a frontier. It settles a narrow gap whole. In a wide one it proves a piece near the middle and gives
/// back both sides, so whenever the search stops, what is proven is spread from end to end.
/// </summary>
internal sealed class BandWorker
{
    /// <summary>The share of an edge that an unfinished frontier leaves out where its proof ends.</summary>
    public const double Trim = 0.01;

    private const double WidestWhole = 0.15;
    private const int MostLinks = 64;

    private readonly FrontierJob _job;
    private readonly CriteriaProgram _program;
    private readonly Pseudocosts _pseudocosts;
    private readonly Meter _meter;
    private readonly Collector _collector;
    private readonly NewPlans _newPlans;
    private readonly List<Link> _links = [];
    private readonly List<ProvenPiece> _proven = [];
    private BandTree? _tree, _preferenceTree;

    public BandWorker(FrontierJob job, CriteriaProgram program, Pseudocosts pseudocosts, Meter meter)
    {
        _job = job;
        _program = program;
        _pseudocosts = pseudocosts;
        _meter = meter;
        _collector = new Collector(job.Original.Program, job.Archive, job.Slices, meter);
        _newPlans = new NewPlans(_collector);
    }

    private Archive Archive => _job.Archive;

    private Coverage Coverage => _job.Coverage;

    private BandTree Tree => _tree ??= new BandTree(_program, _pseudocosts, limitsPreference: false, _job.Budget, _meter);

    private BandTree PreferenceTree =>
        _preferenceTree ??= new BandTree(_program, new Pseudocosts(_program.Program.Columns), limitsPreference: true, _job.Budget, _meter);

    /// <summary>Proves both ends of the frontier, and leaves the gap between them.</summary>
    public void ProveEnds()
    {
        (Triple first, Triple last) = Archive.Ends;
        Precision precision = Archive.Dominance.Second;
        double aboveLast = last.Second + Math.Max(precision.Step, 10 * precision.Tolerance(last.Second));
        Band top = Probe(new Band(first.Second, double.PositiveInfinity), double.NegativeInfinity);
        Record(top);
        var bottom = new Band(double.NegativeInfinity, Math.Min(aboveLast, top.Low));
        Tree.Search(_newPlans, bottom);
        Record(bottom);
        Coverage.Add(new Band(bottom.High, top.Low));
    }

    /// <summary>Works on one gap, if one is free.</summary>
    public void Step()
    {
        if (Coverage.Take() is not (Band gap, double area))
        {
            _meter.Check();
            return;
        }

        if (!IsFineEnough(gap) && !IsHopeless(gap))
            Narrow(gap);
        Coverage.Finish(area);
    }

    /// <summary>Looks among all the plans on proven pieces for one that the preference likes better.</summary>
    public void BreakTies(List<ProvenPiece> pieces) =>
        PreferenceTree.Search(new TiedPlans(pieces, _collector, _job.Slices, _job.Favourite!, _meter), Band.Everything);

    private bool IsFineEnough(Band gap)
    {
        if (_job.Resolution == 0)
            return false;
        (Band above, Band below) = Coverage.Around(gap);
        if (ReadProven(above) is not [.., var upper] || ReadProven(below) is not [var lower, ..])
            return false;
        return Coverage.ExtentOf(upper.Piece.To, lower.Piece.From) <= _job.Resolution;
    }

    private bool IsHopeless(Band gap) =>
        _job is { WantsOnlyBest: true, Favourite.Choice: not null } && PreferenceTree.Search(new PromisingPlans(_collector, _job.Favourite), gap);

    private void Narrow(Band gap)
    {
        Archive.ReadLinks(gap, _links);
        (Triple top, Triple bottom) = Coverage.BoxOf(gap, _links);
        bool isNarrow = Coverage.ExtentOf(top, bottom) * _job.Threads <= WidestWhole && _links.Count <= MostLinks;
        if (_links.Count == 0 || (isNarrow && _job.Resolution == 0))
        {
            Tree.Search(_newPlans, gap);
            Record(gap);
            return;
        }

        double level = ChooseLevel(gap, top, bottom);
        Band settled = Probe(new Band(level, level), gap.Low);
        Record(settled);
        Coverage.Add(gap with { Low = settled.High });
        Coverage.Add(gap with { High = settled.Low });
    }

    /// <summary>The top of a link near the middle of a gap. A level within a step would have to be proven again for the whole step.</summary>
    private double ChooseLevel(Band gap, Triple top, Triple bottom)
    {
        double whole = Coverage.ExtentOf(top, bottom), level = gap.High, best = double.PositiveInfinity;
        foreach (Link link in _links)
        {
            double worse = Math.Max(Coverage.ExtentOf(top, link.Top), Coverage.ExtentOf(link.Top, bottom));
            if (worse >= best)
                continue;
            best = worse;
            level = link.Band.High;
        }

        bool isLopsided = best > 0.8 * whole;
        if (isLopsided && _links.Exists(link => link.IsEdge && link.Band.Low < (top.Second + bottom.Second) / 2))
            level = Math.Clamp((top.Second + bottom.Second) / 2, Math.BitIncrement(gap.Low), gap.High);
        return level;
    }

    /// <summary>Extends a settled band downwards, a link at a time, until it proves a piece or reaches a level.</summary>
    private Band Probe(Band settled, double end)
    {
        for (bool isFirst = true; settled.Low > end && (isFirst || ReadProven(settled).Count == 0); isFirst = false)
        {
            if (NextLink(settled, end) is not { } link)
                return settled with { Low = end };

            // An edge that no search has met yet may stand for much of the frontier, so it is first tried at one level.
            Band band = link.IsEdge && !isFirst ? link.Band : Band.At(link.Band.High);
            Tree.Search(_newPlans, band);

            // What holds at one level of a step holds at those below it.
            double low = NextLink(settled, end) is { IsEdge: false } step && step.Band.High >= band.High ? step.Band.Low : band.Low;
            settled = settled with { Low = Math.Min(low, band.Low) };
        }

        return settled;
    }

    private Link? NextLink(Band settled, double end) => Archive.FirstLink(new Band(end, settled.Low));

    private List<ProvenPiece> ReadProven(Band settled)
    {
        _proven.Clear();
        Archive.ReadProven(settled, _proven, Trim);
        return _proven;
    }

    private void Record(Band band)
    {
        Coverage.Settle(band);
        if (_job.WantsOnlyBest)
            _job.Favourite!.Consider(ReadProven(band));
    }
}
