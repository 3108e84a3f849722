using EffOpt.TestModels;

namespace EffOpt.Tests.Oracle;

/// <summary>
/// Answers a tiny continuous model with any number of criteria in exact arithmetic, from the definition of efficiency. It works on
/// all the vertices and rays of the feasible set, and uses no weights and none of the solver's code.
/// </summary>
internal sealed class SurfaceOracle
{
    private readonly Model _model;
    private readonly Polyhedron _feasible;

    // The criteria at the vertices that no other vertex beats, and along the rays, each turned so that more is better.
    private readonly Rational[][] _points, _rays;

    public SurfaceOracle(Model model)
    {
        _model = model;
        _feasible = new Polyhedron(model);
        Rational[][] points = [.. _feasible.Points.Select(ImageOf).DistinctBy(Key)];
        _points = [.. points.Where(
            point => !points.Any(other => other != point && other.Zip(point).All(pair => pair.First.CompareTo(pair.Second) >= 0)))];
        _rays = [.. _feasible.Rays.Select(ImageOf).Where(ray => ray.Any(rate => rate.Sign > 0)).Select(Normalised).DistinctBy(Key)];
        Efficient = [.. _points.Where(IsEfficient)];
    }

    public bool IsFeasible => _points.Length > 0;

    public bool HasEfficientPlans => Efficient.Length > 0;

    /// <summary>The surface then has no vertices, and any of its points may stand for it.</summary>
    public bool HoldsLine => _rays.Any(ray => Reaches([], _rays, [.. ray.Select(rate => -rate)]));

    /// <summary>In the user's units, best on the first criterion first.</summary>
    public double[][] Vertices =>
    [
        .. Efficient.Where(point => _points.Length == 1 || !Reaches([.. _points.Where(other => other != point)], _rays, point))
            .OrderDescending(Comparer<Rational[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other)))
            .Select(point => InUsersUnits(point, constants: 1)),
    ];

    public double[][] Rays =>
        [.. _rays.Where(ray => !Reaches([], [.. _rays.Where(other => other != ray)], ray)).Select(ray => InUsersUnits(ray, constants: 0))];

    private Rational[][] Efficient { get; }

    private int Count => _model.Criteria.Length;

    /// <summary>The best preference among the efficient plans, or null if it improves for ever.</summary>
    public double? BestPreference()
    {
        Goal goal = _model.Preference!;
        if (_feasible.Rays.Any(
            ray => Gain(goal, ray).Sign > 0 && Efficient.Any(point => IsEfficient([.. point.Zip(ImageOf(ray), (a, b) => a + b)]))))
            return null;
        HashSet<string> efficient = [.. Efficient.Select(Key)];
        Rational best = _feasible.Points.Where(point => efficient.Contains(Key(ImageOf(point)))).Max(point => Gain(goal, point));
        return (double)((goal.Sign * best) + goal.Constant);
    }

    /// <summary>
    /// The criteria when each in turn is made best within the limits so far. Null if no plan meets them, or none is best.
    /// </summary>
    /// <param name="order">Every criterion, and again at the end each one that has a tolerance.</param>
    /// <param name="limits">In the user's units.</param>
    /// <param name="tolerances">The share that each of the first stages may give up.</param>
    public double[]? InOrder(int[] order, double?[] limits, double[] tolerances)
    {
        Rational?[] floors = [.. _model.Criteria.Zip(
            limits, (goal, limit) => limit is { } value ? goal.Sign * ((Rational)value - goal.Constant) : (Rational?)null)];
        foreach (var (stage, criterion) in order.Index())
        {
            (SolveStatus status, Rational best) = Maximize(_points, _rays, floors, at => at == criterion ? 1 : 0);
            if (status != SolveStatus.Optimal)
                return null;
            Goal goal = _model.Criteria[criterion];
            Rational worth = (goal.Sign * best) + goal.Constant;
            floors[criterion] = best - (tolerances.ElementAtOrDefault(stage) * worth * worth.Sign);
        }

        return InUsersUnits([.. floors.Select(floor => floor ?? 0)], constants: 1);
    }

    /// <summary>How much better than these criteria, in sum, a plan can be that is no worse on any by more than rounding.</summary>
    public double RoomAbove(IReadOnlyList<double> criteria)
    {
        Rational[] point = [.. _model.Criteria.Zip(criteria, (goal, value) => goal.Sign * ((Rational)value - goal.Constant))];
        var (status, sum) = Maximize(_points, _rays, [.. point.Select(value => (Rational?)(value - Math.ScaleB(1, -36)))], _ => 1);
        return status == SolveStatus.Optimal ? (double)point.Aggregate(sum, (rest, value) => rest - value) : double.NaN;
    }

    private static Rational Gain(Goal goal, Rational[] vector) =>
        goal.Sign * Sum(goal.Coefficients.Zip(vector, (coefficient, value) => coefficient * value));

    private static Rational Sum(IEnumerable<Rational> terms) => terms.Aggregate((Rational)0, (sum, term) => sum + term);

    private static string Key(Rational[] vector) => string.Join(' ', vector.Select(entry => $"{entry.Numerator}/{entry.Denominator}"));

    private static Rational[] Normalised(Rational[] ray) =>
        ray.First(rate => rate.Sign != 0) is var first ? [.. ray.Select(rate => rate / (first * first.Sign))] : ray;

    private Rational[] ImageOf(Rational[] vector) => [.. _model.Criteria.Select(goal => Gain(goal, vector))];

    private double[] InUsersUnits(Rational[] image, int constants) =>
        [.. _model.Criteria.Zip(image, (goal, gain) => (double)((goal.Sign * gain) + (constants * goal.Constant)))];

    private bool IsEfficient(Rational[] point) =>
        Maximize(_points, _rays, [.. point.Select(value => (Rational?)value)], _ => 1) == (SolveStatus.Optimal, Sum(point));

    private bool Reaches(Rational[][] points, Rational[][] rays, Rational[] target) =>
        Maximize(points, rays, [.. target.Select(value => (Rational?)value)], _ => 0).Status != SolveStatus.Infeasible;

    /// <summary>A sum of criteria over mixes of the points, if there are any, plus multiples of the rays, that meet the floors.</summary>
    private (SolveStatus Status, Rational Value) Maximize(Rational[][] points, Rational[][] rays, Rational?[] floors, Func<int, int> counts)
    {
        int[] floored = [.. Enumerable.Range(0, Count).Where(criterion => floors[criterion] is not null)];
        (Rational[], Rational) Column(Rational[] image, int share) =>
            ([.. floored.Select(criterion => image[criterion]), share], Sum(image.Select((value, at) => value * counts(at))));
        var surpluses = floored
            .Select(own => ((Rational[])[.. floored.Select(criterion => (Rational)(criterion == own ? -1 : 0)), 0], (Rational)0));
        return ExactSimplex.Maximize(
            [.. points.Select(point => Column(point, 1)), .. rays.Select(ray => Column(ray, 0)), .. surpluses],
            [.. floored.Select(criterion => floors[criterion]!.Value), points.Length > 0 ? 1 : 0]);
    }
}
