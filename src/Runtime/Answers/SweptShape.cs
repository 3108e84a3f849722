using System.Runtime.InteropServices;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Problems;
using EffOpt.Sweeping;

namespace EffOpt.Answers;

/// <summary>A sweep's corners and rays in the user's units, and the questions that they answer with no new search.</summary>
internal sealed class SweptShape : IFrontierShape
{
    private readonly FrontierRecord _record;

    public SweptShape(FrontierRecord record)
    {
        _record = record;
        ReadOnlySpan<Corner> corners = CollectionsMarshal.AsSpan(Corners.Of(record));
        Points = new FrontierPoint[corners.Length];
        for (int index = 0; index < Points.Length; index++)
            Points[index] = new FrontierPoint(record, corners[index], Trace.Between(corners[index].FromWeight, corners[index].ToWeight));

        Rays = record is { OpeningRay: null, ClosingRay: null } ? [] : [.. RayAt(atStart: true), .. RayAt(atStart: false)];
    }

    public FrontierPoint[] Points { get; }

    public IReadOnlyList<FrontierRay> Rays { get; }

    public IReadOnlyList<FrontierEdge> Edges => new ComputedList<FrontierEdge>(Points.Length - 1, Edge);

    public IReadOnlyList<double> Ideal => [End(atStart: true).First, End(atStart: false).Second];

    public IReadOnlyList<double> Nadir => [End(atStart: false).First, End(atStart: true).Second];

    public bool IsComplete => true;

    public Plan? AtLimit(int criterion, double limit)
    {
        // Counted from the end that is worst on this criterion, so the points get better on it and worse on the other.
        bool worstAtStart = criterion == 1;
        double unit = Math.Min(1, Math.Abs(_record.UserRates(new Triple(1, 1, 1))[criterion]));
        FrontierPoint Point(int rank) => Points[worstAtStart ? rank : Points.Length - 1 - rank];
        double Surplus(FrontierPoint point)
        {
            double surplus = _record.Problem.Program.Objectives[criterion].Sign * (point.Totals[criterion] - limit);
            return Math.Abs(surplus) <= Tolerances.SameCorner * (unit + Math.Abs(point.Totals[criterion])) ? 0 : surplus;
        }

        (int meets, int beyond) = (0, Points.Length);
        while (meets < beyond)
        {
            int middle = (meets + beyond) / 2;
            (meets, beyond) = Surplus(Point(middle)) >= 0 ? (meets, middle) : (middle + 1, beyond);
        }

        if (meets == Points.Length)
            return AlongRay(!worstAtStart, criterion, limit);
        if (Surplus(Point(meets)) == 0 || (meets == 0 && Beyond(worstAtStart) is null))
            return Point(meets);
        return meets == 0 ? AlongRay(worstAtStart, criterion, limit) : AlongEdge(worstAtStart ? meets - 1 : Points.Length - 1 - meets, criterion, limit);
    }

    public Plan? ForWeights(ReadOnlySpan<double> weights)
    {
        double rate = Math.Abs(weights[1] / weights[0]);
        (double weight, double least, double greatest) = (_record.WeightFor(rate), _record.Stages[0].Weight, _record.ClosingWeight);
        if (weight < least * (1 - Tolerances.RelativeTie) || weight > greatest * (1 + Tolerances.RelativeTie))
            return null;
        (int first, int last) = (0, Points.Length - 1);
        while (first < last)
        {
            int middle = (first + last + 1) / 2;
            (first, last) = Points[middle].FromWeight <= weight ? (middle, last) : (first, middle - 1);
        }

        return new Plan(Points[first].Totals, _record.UserWeights(weight), new PlanRecipe(_record, Points[first].Stage, StageAt(weight), Triple.AtWeight(weight)));
    }

    private FrontierEdge Edge(int index) => new(Points[index], Points[index + 1], _record.ExchangeRate(Points[index + 1].FromWeight));

    /// <summary>The criteria at one end, infinite where that is a ray.</summary>
    private Triple End(bool atStart) =>
        Beyond(atStart) is { } ray ? _record.UserRates(ray.Rates) * double.PositiveInfinity : EndPoint(atStart).Totals;

    private Plan AlongEdge(int index, int criterion, double limit)
    {
        (FrontierPoint from, FrontierPoint to) = (Points[index], Points[index + 1]);
        double weight = to.FromWeight;

        // The plan is measured from the nearer end, whose digits a far end would swamp.
        if (Math.Abs(limit - to.Totals[criterion]) < Math.Abs(limit - from.Totals[criterion]))
            (from, to) = (to, from);
        Triple change = to.Totals + (from.Totals * -1);
        double share = (limit - from.Totals[criterion]) / change[criterion];
        var recipe = new PlanRecipe(_record, from.Stage, StageAt(weight), Triple.AtWeight(weight)) { Towards = to.Stage, Distance = share };
        return new Plan(With(from.Totals + (change * share), criterion, limit), _record.UserWeights(weight), recipe);
    }

    private Plan? AlongRay(bool atStart, int criterion, double limit)
    {
        if (Beyond(atStart) is not { } ray || double.IsInfinity(limit))
            return null;
        (FrontierPoint from, Triple rates, double weight) = (EndPoint(atStart), _record.UserRates(ray.Rates), atStart ? _record.Stages[0].Weight : _record.ClosingWeight);
        double distance = (limit - from.Totals[criterion]) / rates[criterion];
        var recipe = new PlanRecipe(_record, from.Stage, StageAt(weight), Triple.AtWeight(weight)) { Ray = ray, Distance = distance };
        return new Plan(With(from.Totals + (rates * distance), criterion, limit), _record.UserWeights(weight), recipe);
    }

    /// <summary>The limit itself, so that the plan does not seem to miss it by a rounding.</summary>
    private Triple With(Triple totals, int criterion, double limit) => criterion == 1
        ? totals with { Second = limit }
        : totals with { First = limit, Preference = _record.Problem.Program.HasPreference ? totals.Preference : limit };

    private int StageAt(double weight) => _record.StageAt(weight, 0, _record.Stages.Length - 1);

    private FrontierPoint EndPoint(bool atStart) => atStart ? Points[0] : Points[^1];

    private Ray? Beyond(bool atStart) => atStart ? _record.OpeningRay : _record.ClosingRay;

    private FrontierRay[] RayAt(bool atStart) =>
        Beyond(atStart) is { } ray && _record.UserRates(ray.Rates) is var rates ? [new FrontierRay(EndPoint(atStart), rates.First, rates.Second)] : [];
}
