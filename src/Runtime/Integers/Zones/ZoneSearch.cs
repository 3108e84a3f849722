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
    private readonly ZoneSolver? _preference;
    private readonly int _pointLimit;
    private readonly List<ZonePoint> _spares = [];
    private double[]? _basePlan;
    private double[] _weights;
    private ZoneSolver _sum;

    /// <param name="shared">The program and the limits.</param>
    /// <param name="preference">The costs to minimise among the efficient plans, or null.</param>
    /// <param name="pointLimit">The most points to hold.</param>
    public ZoneSearch(ZoneSearchContext shared, double[]? preference, int pointLimit)
    {
        _shared = shared;
        _pointLimit = pointLimit;
        _preference = preference is null ? null : new ZoneSolver(shared, preference);
        _weights = [.. Enumerable.Repeat(1.0, Program.Count)];
        _sum = new ZoneSolver(shared, Program.Sum(_weights));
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
        var region = new SearchRegion(Program.Count);
        while (region.Next is { } zone)
        {
            if (_preference!.Minimize(zone, Best) is not { } wished || wished == Best)
            {
                region.Close(zone);
                continue;
            }

            double[] efficient = _sum.Minimize(NoWorseThan(Program.CriteriaAt(wished)), wished)!;
            if (efficient == wished)
            {
                Best = wished;
                region.Close(zone);
            }

            Exclude(region, Add(efficient, isBestAtPoint: efficient == wished), new double[Program.Count]);
            RequireProgress(region, zone);
        }
    }

    /// <summary>A plan that only rounding put into a zone would be found there again and again.</summary>
    private static void RequireProgress(SearchRegion region, double[] zone)
    {
        if (region.Next == zone)
            throw SolveInterruption.Trouble();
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
            if (new ZoneSolver(_shared, Program.Sum(weights)).Minimize(Everywhere, Points.FirstOrDefault()?.ReadPlan()) is not { } plan)
                return false;
            if (!Points.Exists(point => SearchRegion.IsWithin(point.Criteria, NoWorseThan(Program.CriteriaAt(plan)))))
                Add(plan);
        }

        double[] ranges = Ranges();
        _weights = Array.ConvertAll(ranges, range => range > 0 ? Math.Round(Refinement * ranges.Max() / range) : 1);
        _sum = new ZoneSolver(_shared, Program.Sum(_weights));
        return true;
    }

    /// <summary>
    /// One pass, in which each point also stands for what is better than it by less than a share. True if that hid nothing.
    /// </summary>
    private bool Cover(double share)
    {
        // The range of the points so far is never more than the true one.
        double[] margins = Array.ConvertAll(Ranges(), range => share * range);
        var region = new SearchRegion(Program.Count);
        foreach (ZonePoint point in Points)
            Exclude(region, point, margins);
        while (region.Next is { } zone)
        {
            if (_sum.Minimize(zone, BestSpareIn(zone)?.ReadPlan()) is { } plan)
                Exclude(region, Add(plan), margins);
            else
                region.Close(zone);
            RequireProgress(region, zone);
        }

        return margins.Select((margin, criterion) => Program.Floor(criterion, margin)).All(margin => margin == 0);
    }

    private void Exclude(SearchRegion region, ZonePoint point, double[] margins)
    {
        region.Exclude([.. point.Criteria.Select((value, at) => Program.Below(at, value) - Program.Floor(at, margins[at]))]);
        _shared.Meter.Fraction = region.ClosedShare;
        _shared.Meter.Spend(region.Count);
        if (region.Count > Math.Max(LeastZones, ZonesForEachPoint * _pointLimit))
            throw SolveInterruption.Limit();
    }

    private ZonePoint Add(double[] plan, bool isBestAtPoint = false)
    {
        double[] criteria = Program.CriteriaAt(plan);
        if (!isBestAtPoint && _preference is not null)
        {
            double[] rival = Best is not null && _preference.ValueAt(Best) <= _preference.ValueAt(plan) ? Best : plan;
            double[] best = _preference.Minimize(NoWorseThan(criteria), rival)!;
            plan = best == Best ? plan : best;
            Best = best;
        }

        // A criterion with no step can gain less than the sum's gap, so a later point may yet beat an earlier one by that little.
        var point = new ZonePoint(criteria, plan, _basePlan ??= plan);
        Points.RemoveAll(other => SearchRegion.IsWithin(criteria, other.Criteria));
        if (Points.Count >= _pointLimit)
            throw SolveInterruption.Limit();
        Points.Add(point);
        _spares.RemoveAll(spare => SearchRegion.IsWithin(criteria, spare.Criteria));
        return point;
    }

    private void KeepSpare(double[] plan)
    {
        lock (_spares)
        {
            if (_spares.Count < MostSpares)
                _spares.Add(new ZonePoint(Program.CriteriaAt(plan), plan, _basePlan ??= plan));
        }
    }

    private ZonePoint? BestSpareIn(double[] zone) => _spares.Where(spare => SearchRegion.IsWithin(spare.Criteria, zone))
        .MinBy(spare => spare.Criteria.Select((value, criterion) => value * _weights[criterion]).Sum());

    private double[] NoWorseThan(double[] criteria) => [.. criteria.Select((value, criterion) => Program.AtMost(criterion, value))];

    private double[] Ranges() =>
        [.. _weights.Select((_, at) => Points.Max(point => point.Criteria[at]) - Points.Min(point => point.Criteria[at]))];
}
