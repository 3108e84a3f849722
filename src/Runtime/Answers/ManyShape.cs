using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>A frontier of three or more criteria: points and perhaps rays, with no edges.</summary>
internal abstract class ManyShape(Problem problem, bool isComplete) : IFrontierShape
{
    public FrontierPoint[] Points { get; protected init; } = [];

    public IReadOnlyList<FrontierRay> Rays { get; protected init; } = [];

    public IReadOnlyList<FrontierEdge> Edges => [];

    public IReadOnlyList<double> Ideal => field ??= Extent(1);

    /// <summary>Every efficient plan is a mix of the points and rays, so this is exact, as the worst of the single optima is not.</summary>
    public IReadOnlyList<double> Nadir => field ??= Extent(-1);

    public bool IsComplete => isComplete;

    protected Problem Problem => problem;

    protected LinearProgram Program => problem.Program;

    public Plan? AtLimit(int criterion, double limit)
    {
        var limits = new double?[Program.CriterionCount];
        limits[criterion] = limit;
        return WithinLimits(limits);
    }

    public abstract Plan? ForWeights(ReadOnlySpan<double> weights);

    public abstract Plan? WithinLimits(double?[] limits);

    /// <summary>The first of the points that are best for the weights.</summary>
    protected int BestFor(ReadOnlySpan<double> weights)
    {
        (int Index, double Sum) best = (0, double.NegativeInfinity);
        for (int index = 0; index < Points.Length; index++)
        {
            double sum = 0;
            for (int criterion = 0; criterion < weights.Length; criterion++)
            {
                double change = Points[index].ValueOf(criterion) - Points[0].ValueOf(criterion);
                sum += weights[criterion] * Program.Objectives[criterion].Sign * change;
            }

            if (sum > best.Sum)
                best = (index, sum);
        }

        return best.Index;
    }

    /// <param name="side">1 for the best of each criterion, and −1 for the worst.</param>
    private IReadOnlyList<double> Extent(double side) => Points.Length == 0 ? [] :
    [
        .. Enumerable.Range(0, Program.CriterionCount).Select(criterion =>
        {
            double sign = side * Program.Objectives[criterion].Sign;
            bool hasEnd = Rays.All(ray => sign * ray.Direction[criterion] <= 0);
            return sign * (hasEnd ? Points.Max(point => sign * point.ValueOf(criterion)) : double.PositiveInfinity);
        }),
    ];
}
