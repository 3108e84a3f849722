using EffOpt.Control;

namespace EffOpt.Integers.Zones;

/// <summary>
/// Finds the nondominated points of an integer program, zone by zone. The least weighted sum in a zone is nondominated, since all
/// that could dominate it lies in the zone too. It splits the zones that hold it, and a zone with no plan is closed.
/// </summary>
internal sealed class ZoneSearch
{
    // A first point for each criterion gives the others this share of their due weight.
    private const double SideWeight = 1e-3;

    // Coarse passes come first, so that a limit leaves points from end to end. Each is this many times finer than the last.
    private const double Refinement = 4, FinestPass = 1.0 / 256;

    // The most plans that are kept to start later zones from.
    private const int MostSpares = 2000;

    // The zones may outnumber the points that are allowed by this much, as they do with many criteria.
    private const long ZonesForEachPoint = 20, LeastZones = 1_000_000;

    private readonly ZoneSearchContext _shared;
    private readonly Meter _meter;
    private readonly int _pointLimit;

    // It guards the points, the spares and the best plan.
    private readonly object _gate = new();
    private readonly List<ZonePoint> _spares = [];
    private double[]? _basePlan;
    private double[] _weights = [];

    // One for each thread.
    private readonly ZoneSolver[]? _preferences;
    private ZoneSolver[] _sums = [];

    /// <param name="shared">The program and the limits.</param>
    /// <param name="preference">The costs to minimise among the efficient plans, or null.</param>
    /// <param name="pointLimit">The most points to hold.</param>
    /// <param name="meter">The calling thread's.</param>
    public ZoneSearch(ZoneSearchContext shared, double[]? preference, int pointLimit, Meter meter)
    {
        _shared = shared;
        _meter = meter;
        _pointLimit = pointLimit;
        _preferences = preference is null ? null : SolversOf(preference);
        Weigh([.. Enumerable.Repeat(1.0, Program.Count)]);
    }

    /// <summary>Those proven so far.</summary>
    public List<ZonePoint> Points { get; } = [];

    /// <summary>The efficient plan that is best by the preference so far.</summary>
    public double[]? Best { get; private set; }

    private ZoneProgram Program => _shared.Program;

    private double[] Everywhere => [.. Enumerable.Repeat(double.PositiveInfinity, Program.Count)];

    /// <summary>Finds points until every plan is within a share of each criterion's range of one. True if that is all of them.</summary>
    /// <exception cref="SolveInterruption">A limit was reached, or rounding stopped the search.</exception>
    public bool Trace(double resolution)
    {
        _shared.OnPlan = KeepSpare;
        if (!FindEnds())
            return true;
        for (double share = 1 / Refinement; share > Math.Max(resolution, FinestPass); share /= Refinement)
        {
            int before = Points.Count;
            if (Cover(share))
                return true;
            if (Points.Count < 2 * before && share < 1 / Refinement)
                break;
        }

        return Cover(resolution);
    }

    /// <summary>Finds <see cref="Best"/> alone. A zone is closed as soon as no plan in it, efficient or not, would be better.</summary>
    /// <inheritdoc cref="Trace" path="/exception"/>
    public void FindBest()
    {
        ZonePass pass = NewPass(new double[Program.Count]);
        pass.Run((zone, thread, meter) => SearchForBest(pass, zone, thread, meter), _meter);
    }

    private void SearchForBest(ZonePass pass, double[] zone, int thread, Meter meter)
    {
        double[]? rival = Best;
        if (_preferences![thread].Minimize(zone, rival, meter) is not { } wished || wished == rival)
        {
            pass.Close(zone);
            return;
        }

        double[] efficient = _sums[thread].Minimize(Program.NoWorseThan(Program.CriteriaAt(wished)), wished, meter)!;
        if (efficient == wished)
        {
            Prefer(wished);
            pass.Close(zone);
        }

        if (pass.Claim(Program.CriteriaAt(efficient), meter))
            Add(efficient == wished ? wished : BestAtPoint(efficient, thread, meter));
    }

    /// <summary>
    /// Finds a point near each criterion's best, and weighs the criteria by the range of those. False if there is no plan.
    /// </summary>
    private bool FindEnds()
    {
        double[] due = Program.BalancedWeights();
        for (int criterion = 0; criterion < Program.Count; criterion++)
        {
            double[] weights = [.. due.Select((weight, at) => at == criterion ? Math.Round(weight / SideWeight) : weight)];
            double[]? rival = Points.FirstOrDefault()?.ReadPlan();
            if (new ZoneSolver(_shared, Program.Sum(weights)).Minimize(Everywhere, rival, _meter) is not { } plan)
                return false;
            if (!Points.Exists(point => SearchRegion.IsWithin(point.Criteria, Program.NoWorseThan(Program.CriteriaAt(plan)))))
                Add(BestAtPoint(plan, 0, _meter));
        }

        double[] ranges = Ranges();
        Weigh(Array.ConvertAll(ranges, range => range > 0 ? Math.Round(Refinement * ranges.Max() / range) : 1));
        return true;
    }

    /// <summary>
    /// One pass, in which each point also stands for what is better than it by less than a share. True if that hid nothing.
    /// </summary>
    private bool Cover(double share)
    {
        // The range of the points so far is never more than the true one.
        double[] margins = Array.ConvertAll(Ranges(), range => share * range);
        ZonePass pass = NewPass(margins);
        foreach (ZonePoint point in Points)
            pass.Exclude(point.Criteria, _meter);
        pass.Run((zone, thread, meter) => SearchForPoint(pass, zone, thread, meter), _meter);
        return margins.Select((margin, criterion) => Program.Floor(criterion, margin)).All(margin => margin == 0);
    }

    private void SearchForPoint(ZonePass pass, double[] zone, int thread, Meter meter)
    {
        if (_sums[thread].Minimize(zone, BestSpareIn(zone)?.ReadPlan(), meter) is not { } plan)
            pass.Close(zone);
        else if (pass.Claim(Program.CriteriaAt(plan), meter))
            Add(BestAtPoint(plan, thread, meter));
    }

    private ZonePass NewPass(double[] margins)
    {
        var pass = new ZonePass(_shared, margins, Math.Max(LeastZones, ZonesForEachPoint * _pointLimit));
        _shared.FreeThreads = pass.FreeThreads;
        return pass;
    }

    /// <summary>The plan itself, unless one with the same criteria is the best so far by the preference.</summary>
    private double[] BestAtPoint(double[] plan, int thread, Meter meter)
    {
        if (_preferences?[thread] is not { } preference)
            return plan;
        double[]? known = Best;
        double[] rival = known is not null && preference.ValueAt(known) <= preference.ValueAt(plan) ? known : plan;
        double[] best = preference.Minimize(Program.NoWorseThan(Program.CriteriaAt(plan)), rival, meter)!;
        Prefer(best);
        return best == known ? plan : best;
    }

    private void Prefer(double[] plan)
    {
        lock (_gate)
        {
            if (Best is null || _preferences![0].ValueAt(plan) < _preferences[0].ValueAt(Best))
                Best = plan;
        }
    }

    private void Add(double[] plan)
    {
        double[] criteria = Program.CriteriaAt(plan);
        lock (_gate)
        {
            // A criterion with no step can gain less than the sum's gap, so one point may yet beat another by that little.
            if (Points.Exists(other => SearchRegion.IsWithin(other.Criteria, criteria)))
                return;
            Points.RemoveAll(other => SearchRegion.IsWithin(criteria, other.Criteria));
            if (Points.Count >= _pointLimit)
                throw SolveInterruption.Limit();
            Points.Add(new ZonePoint(criteria, plan, _basePlan ??= plan));
            _spares.RemoveAll(spare => SearchRegion.IsWithin(criteria, spare.Criteria));
        }
    }

    private void KeepSpare(double[] plan)
    {
        double[] criteria = Program.CriteriaAt(plan);
        lock (_gate)
        {
            if (_spares.Count < MostSpares)
                _spares.Add(new ZonePoint(criteria, plan, _basePlan ??= plan));
        }
    }

    private ZonePoint? BestSpareIn(double[] zone)
    {
        lock (_gate)
        {
            return _spares.Where(spare => SearchRegion.IsWithin(spare.Criteria, zone))
                .MinBy(spare => spare.Criteria.Select((value, criterion) => value * _weights[criterion]).Sum());
        }
    }

    private void Weigh(double[] weights)
    {
        _weights = weights;
        _sums = SolversOf(Program.Sum(weights));
    }

    private ZoneSolver[] SolversOf(double[] costs) =>
        [.. Enumerable.Range(0, _shared.Search.Threads).Select(_ => new ZoneSolver(_shared, costs))];

    private double[] Ranges() =>
        [.. _weights.Select((_, at) => Points.Max(point => point.Criteria[at]) - Points.Min(point => point.Criteria[at]))];
}
