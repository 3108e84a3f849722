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

    // A gap is narrow up to this share of each criterion's range, and this many links. One tree for more shares too little.
    private const double WidestWhole = 0.15;
    private const int MostLinks = 64;

    // A gap is halved by its level if no link leaves less than this share of it on each side. A flat one would take too many halvings.
    private const double Lopsided = 0.8, Flat = 1.0 / 64;

    // More weighted sums than this cost more than they save.
    private const int Seeds = 7;

    private readonly FrontierJob _job;
    private readonly ProgramShelf _shelf;
    private readonly Agenda _agenda;
    private readonly Meter _meter;
    private readonly Collector _collector;
    private readonly NewPlans _newPlans;
    private readonly List<Link> _links = [];
    private readonly List<ProvenPiece> _proven = [];
    private readonly BandSearch _search;

    public BandWorker(FrontierJob job, ProgramShelf shelf, Agenda agenda, Meter meter)
    {
        _job = job;
        _shelf = shelf;
        _agenda = agenda;
        _search = new BandSearch(shelf, limitsPreference: false, job.Budget, agenda, meter);
        _meter = meter;
        _collector = new Collector(job.Original.Program, job.Archive, job.Slices, meter);
        _newPlans = new NewPlans(job, _collector, meter);
    }

    private Archive Archive => _job.Archive;

    private Coverage Coverage => _job.Coverage;

    /// <summary>It has programs of its own, since it wants ties, which the other search's cuts may lose.</summary>
    private BandSearch PreferenceSearch => field ??= new BandSearch(
        new ProgramShelf(_shelf.Whole with { Pseudocosts = new Pseudocosts(_shelf.Whole.Bare.Program.Columns) }),
        limitsPreference: true,
        _job.Budget,
        _agenda,
        _meter);

    /// <summary>Looks briefly for supported plans, by halving. With those in the archive, every band starts near its frontier.</summary>
    public void Seed()
    {
        Queue<(Triple From, Triple To)> pairs = new([Archive.Ends]);
        for (int left = Seeds; left > 0 && pairs.TryDequeue(out (Triple From, Triple To) pair); left--)
        {
            if (pair.From.First >= pair.To.First || pair.From.Second <= pair.To.Second)
                continue;
            var target = new SupportedPlans(pair.From, pair.To, _newPlans, Archive);
            _search.Try(target, target.Band);
            if (target.Best.Second >= pair.From.Second || target.Best.Second <= pair.To.Second)
                continue;
            pairs.Enqueue((pair.From, target.Best));
            pairs.Enqueue((target.Best, pair.To));
        }
    }

    /// <summary>Proves both ends of the frontier, and leaves the gap between them.</summary>
    public void ProveEnds()
    {
        (Triple first, Triple last) = Archive.Ends;
        Precision precision = Archive.Dominance.Second;
        double aboveLast = last.Second + Math.Max(precision.Step, 10 * precision.Tolerance(last.Second));
        Band top = Probe(new Band(first.Second, double.PositiveInfinity), Band.Everything, provesOnly: true);
        var bottom = new Band(double.NegativeInfinity, Math.Min(aboveLast, top.Low));
        _search.Search(_newPlans, bottom, bottom);
        Record(bottom);
        _agenda.Add(new Band(bottom.High, top.Low));
    }

    /// <summary>Works on one gap or subtree, if one is free.</summary>
    public void Step()
    {
        (Agenda.Gap? taken, Subtree? subtree) = _agenda.Take();
        if (taken is { } gap)
        {
            if (!IsFineEnough(gap.Band) && !IsHopeless(gap.Band))
                Narrow(gap.Band);
            _agenda.Finish(gap);
        }
        else if (subtree is { Tree.Target: var target })
        {
            if (!subtree.Tree.IsDropped)
                (target.LimitsPreference ? PreferenceSearch : _search).Help(subtree, target.For(_newPlans));
            _agenda.Finish(subtree);
        }
        else
        {
            _meter.Check();
        }
    }

    /// <summary>Looks among all the plans on proven pieces for one that the preference likes better.</summary>
    public void BreakTies(List<ProvenPiece> pieces) =>
        PreferenceSearch.Search(new TiedPlans(pieces, _collector, _job.Slices, _job.Favourite!), Band.Everything, Band.Everything);

    private bool IsFineEnough(Band gap)
    {
        if (_job.Resolution == 0)
            return false;
        (Band above, Band below) = Coverage.Around(gap);
        if (ReadProven(above) is not [.., var upper] || ReadProven(below) is not [var lower, ..])
            return false;
        return Coverage.ExtentOf(upper.Piece.To, lower.Piece.From) <= _job.Resolution;
    }

    private bool IsHopeless(Band gap)
    {
        if (_job is not { WantsOnlyBest: true, Favourite.Choice: not null })
            return false;
        var promising = new PromisingPlans(_collector, _job.Favourite);
        PreferenceSearch.Search(promising, gap, gap);
        return !promising.IsSatisfied;
    }

    private void Narrow(Band gap)
    {
        Archive.ReadLinks(gap, _links);
        (Triple top, Triple bottom) = Archive.BoxOf(gap);
        bool isNarrow = Coverage.ExtentOf(top, bottom) <= WidestWhole && _links.Count <= MostLinks;
        if (_links.Count == 0 || (isNarrow && _job.Resolution == 0))
        {
            _search.Search(_newPlans, gap, gap);
            Record(gap);
            return;
        }

        double level = ChooseLevel(gap, top, bottom);
        Band settled = Probe(new Band(level, level), gap, provesOnly: _job.Resolution > 0);
        _agenda.Add(gap with { Low = settled.High });
        _agenda.Add(gap with { High = settled.Low });
    }

    /// <summary>The top of a link near the middle of a gap, since a level within a step is proven again with the whole step.</summary>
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

        double middle = Archive.Dominance.Second.Snap((top.Second + bottom.Second) / 2, gap.High);
        double margin = Archive.Dominance.Second.Tolerance(middle);
        if (best <= Lopsided * whole || middle <= gap.Low + margin || middle >= gap.High - margin)
            return level;
        bool isTall = Coverage.ExtentOf(top, top with { Second = bottom.Second }) > (_job.Resolution > 0 ? Flat * whole : WidestWhole);
        return isTall || _links.Find(link => link.Band.Low < middle).IsEdge ? middle : level;
    }

    /// <summary>Extends a settled band downwards, a link at a time, until it proves a piece or reaches the end of its gap.</summary>
    /// <param name="settled">Where to start. It may be empty.</param>
    /// <param name="gap">What is around it.</param>
    /// <param name="provesOnly">Whether the step below a point is left open, since it may never be asked for.</param>
    private Band Probe(Band settled, Band gap, bool provesOnly)
    {
        for (bool isFirst = true; settled.Low > gap.Low && (isFirst || ReadProven(settled).Count == 0); isFirst = false)
        {
            Band rest = gap with { High = settled.Low };
            if (provesOnly && !settled.IsEmpty && StepAtTop(rest) is not null && ProvesPointAt(rest))
            {
                Record(settled with { Low = Archive.LowToProve(settled.Low) });
                return settled;
            }

            settled = settled with { Low = SettleFirstLink(rest, gap, isFirst) };
        }

        Record(settled);
        return settled;
    }

    /// <summary>Settles the top of a band, and gives the level down to which that holds.</summary>
    private double SettleFirstLink(Band rest, Band gap, bool isFirst)
    {
        if (Archive.FirstLink(rest) is not { } link)
            return rest.Low;
        if (link.Band.High < rest.High)
            return link.Band.High;

        // An edge that no search has met yet may stand for much of the frontier, so it is first tried at one level.
        Band band = link.IsEdge && !isFirst ? link.Band : Band.At(rest.High);
        _search.Search(_newPlans, band, gap);

        // What holds at one level of a step holds at those below it.
        return Math.Min(StepAtTop(rest)?.Band.Low ?? band.Low, band.Low);
    }

    /// <summary>Whether the point at the top of a band, above which all is settled, stands with a step below it.</summary>
    private bool ProvesPointAt(Band rest)
    {
        Triple point = Archive.BoxOf(rest).Top;
        Band level = Band.At(rest.High);
        _search.Search(new PlumbPlans(_newPlans, Archive.Dominance.First.AtMost(point.First)), level, level);
        return StepAtTop(rest) is { } step && !Archive.Dominance.IsAsGood(0, step.Top, point);
    }

    private Link? StepAtTop(Band band) => Archive.FirstLink(band) is { IsEdge: false } step && step.Band.High == band.High ? step : null;

    private List<ProvenPiece> ReadProven(Band settled)
    {
        _proven.Clear();
        Archive.ReadProven(settled, _proven, Trim);
        return _proven;
    }

    private void Record(Band band)
    {
        _shelf.Forget(Coverage.Settle(band));
        if (_job.WantsOnlyBest)
            _job.Favourite!.Consider(ReadProven(band));
    }
}
