using EffOpt.Answers;
using EffOpt.Integers.Zones;
using EffOpt.Kernels;

namespace EffOpt.Solving.Many;

/// <summary>The nondominated points of an integer problem with three or more criteria.</summary>
internal sealed class PointSetShape : ManyShape
{
    // The points' criteria as the search counted them, in which ties are exact.
    private readonly double[][] _counted;

    public PointSetShape(Problem problem, WholePlans plans, List<ZonePoint> points, bool isComplete)
        : base(problem, isComplete)
    {
        var workshop = new PlanWorkshop(problem);
        points.Sort(static (one, other) => one.Criteria.AsSpan().SequenceCompareTo(other.Criteria));
        _counted = [.. points.Select(point => point.Criteria)];
        Points = [.. points.Select(point =>
        {
            double[] plan = point.ReadPlan();
            double[] totals = [.. Program.Objectives.Take(Program.ObjectiveCount).Select(objective => objective.ValueAt(plan))];
            var outcome = new Outcome(totals.AsSpan(0, Program.CriterionCount), totals[Program.HasPreference ? ^1 : 0], plans.Weights);
            return new FrontierPoint(outcome, new Source(workshop, plans, point));
        })];
    }

    public override Plan? ForWeights(ReadOnlySpan<double> weights) => Points[BestFor(weights)];

    public override Plan? WithinLimits(double?[] limits)
    {
        int[] order = [.. Enumerable.Range(0, limits.Length).OrderBy(criterion => limits[criterion].HasValue)];
        int best = -1;
        for (int index = 0; index < Points.Length; index++)
        {
            if (Array.TrueForAll(order, criterion => Meets(index, criterion, limits[criterion])) && (best < 0 || Beats(index, best, order)))
                best = index;
        }

        return best < 0 ? null : Points[best];
    }

    private bool Meets(int index, int criterion, double? limit)
    {
        double value = Points[index].ValueOf(criterion);
        return !(Program.Objectives[criterion].Sign * (value - limit) < -Tolerances.Cancellation * Math.Abs(value));
    }

    private bool Beats(int index, int other, int[] order) =>
        order.Select(criterion => _counted[index][criterion].CompareTo(_counted[other][criterion])).FirstOrDefault(sign => sign != 0) < 0;

    private sealed class Source(PlanWorkshop workshop, WholePlans plans, ZonePoint point) : PlanSource(workshop)
    {
        private readonly PlanWorkshop _workshop = workshop;

        protected override double[] BuildValues() => point.ReadPlan();

        protected override PlanSheet BuildSheet() => plans.Read(point.ReadPlan()) ?? throw _workshop.Failure();
    }
}
