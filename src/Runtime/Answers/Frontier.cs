using System.Text.Json.Serialization;
using EffOpt.Answers;
using EffOpt.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt;

/// <summary>The whole trade-off between a problem's criteria. It is immutable, and any number of threads may read it.</summary>
public sealed class Frontier
{
    private readonly IFrontierShape? _shape;
    private readonly WorkCounts _work;

    internal Frontier(Problem problem, SolveStatus status, IFrontierShape? shape, Plan? best, RunawayVariable[] runaway, WorkCounts work)
    {
        (Problem, Status, Runaway, _work) = (problem, status, runaway.Length == 0 ? runaway : runaway.AsReadOnly(), work);
        (_shape, Best) = (shape, best);
        Points = _shape is null ? [] : _shape.Points.AsReadOnly();
        for (int index = 0; index < Points.Count; index++)
            Points[index].Position = index;
    }

    /// <summary>The problem that was traced.</summary>
    [JsonConverter(typeof(AnswerJsonConverter))]
    public Problem Problem { get; }

    /// <summary>
    /// The status that a solve gives, except that with no preference it is <see cref="SolveStatus.Optimal"/> whenever there
    /// is a frontier. That and <see cref="SolveStatus.Unbounded"/> come with points. With integer variables or more than
    /// two criteria, so may <see cref="SolveStatus.LimitReached"/>.
    /// </summary>
    public SolveStatus Status { get; }

    /// <summary>
    /// Whether <see cref="Points"/> is the whole frontier. It is not after a limit, or where <see cref="SolveOptions.Resolution"/>
    /// left points out. Each point is efficient all the same, and <see cref="Best"/> is the best of what was found.
    /// </summary>
    public bool IsComplete => _shape?.IsComplete ?? Status is not (SolveStatus.LimitReached or SolveStatus.NumericalTrouble);

    /// <summary>
    /// The corners, from the best on the first criterion to the best on the second.
    /// A frontier that is a whole line has one point and two rays. With more than two criteria, ties on the first go by the next.
    /// </summary>
    [JsonConverter(typeof(AnswerJsonConverter))]
    public IReadOnlyList<FrontierPoint> Points { get; }

    /// <summary>The edges between the neighbours that are joined. Empty with more than two criteria.</summary>
    [JsonConverter(typeof(AnswerJsonConverter))]
    public IReadOnlyList<FrontierEdge> Edges => _shape?.Edges ?? [];

    /// <summary>The ends that go on for ever, the one that improves the first criterion first where there are two criteria.</summary>
    [JsonConverter(typeof(AnswerJsonConverter))]
    public IReadOnlyList<FrontierRay> Rays => _shape?.Rays ?? [];

    /// <summary>
    /// The efficient plan that is best by the preference, which need not be a corner, or with no preference the first point.
    /// Null if there is no frontier, or if no plan on it is best.
    /// </summary>
    public Plan? Best { get; }

    /// <summary>Each criterion's best value on the frontier, infinite along a ray. Empty if there is no frontier.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public IReadOnlyList<double> Ideal => _shape?.Ideal ?? [];

    /// <summary>Each criterion's worst value on the frontier, infinite along a ray. Empty if there is no frontier.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public IReadOnlyList<double> Nadir => _shape?.Nadir ?? [];

    /// <inheritdoc cref="Solution.Runaway"/>
    public IReadOnlyList<RunawayVariable> Runaway { get; }

    /// <inheritdoc cref="Solution.Pivots"/>
    public long Pivots => _work.Pivots;

    /// <inheritdoc cref="Solution.CriticalValues"/>
    public int CriticalValues => _work.CriticalValues;

    /// <inheritdoc cref="Solution.FaceSteps"/>
    public int FaceSteps => _work.FaceSteps;

    /// <inheritdoc cref="Solution.Elapsed"/>
    public TimeSpan Elapsed { get; internal set; }

    internal long Nodes { get; init; }

    internal long Operations => _work.Operations;

    /// <summary>
    /// The efficient plan that is best on the other criterion while this one is no worse than a limit, such as the cheapest
    /// plan under 500 t of CO2. With more than two criteria, it is best on the others in order.
    /// Null if no plan meets the limit, or if none that does is best.
    /// </summary>
    /// <param name="criterion">0 for the first criterion, 1 for the second, and so on.</param>
    /// <param name="limit">A cap for a criterion that is minimised, a floor for one that is maximised.</param>
    /// <exception cref="InvalidOperationException">The trace did not finish, so nothing is known.</exception>
    public Plan? PlanAtLimit(int criterion, double limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(criterion);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(criterion, Problem.Program.CriterionCount);
        if (double.IsNaN(limit))
            throw new ArgumentException($"The limit on '{Problem.Names.Objective(criterion)}' is not a number.", nameof(limit));
        return FinishedShape()?.AtLimit(criterion, limit);
    }

    /// <summary>
    /// The efficient plan that is best for a weighted sum of the criteria, each turned to the direction in which it improves.
    /// Its prices belong to those weights. Null if there is no frontier, or if the sum improves for ever along a ray.
    /// </summary>
    /// <param name="first">What a unit of the first criterion is worth.</param>
    /// <param name="second">What a unit of the second is worth. Only the ratio matters.</param>
    /// <exception cref="InvalidOperationException">The trace did not finish, so nothing is known.</exception>
    public Plan? PlanForWeights(double first, double second) =>
        ForWeights([first, second], double.IsFinite(first) && first >= 0 ? nameof(second) : nameof(first));

    /// <inheritdoc cref="PlanForWeights(double, double)" path="/summary|/exception"/>
    /// <param name="weights">What a unit of each criterion is worth, in order. Only the ratios matter.</param>
    public Plan? PlanForWeights(params double[] weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return ForWeights([.. weights], nameof(weights));
    }

    /// <summary>
    /// The efficient plan that is best on the first criterion that has no limit, while the others are no worse than theirs.
    /// So <c>PlanWithinLimits(null, 500, 0.95)</c> could be the cheapest plan under 500 t of CO2 that serves 95% on time.
    /// Ties go by the other criteria that have no limit, and then by the rest, in order.
    /// Null if no plan meets the limits, or if none that does is best.
    /// </summary>
    /// <param name="limits">For each criterion: null, a cap if it is minimised, or a floor if it is maximised.</param>
    /// <exception cref="InvalidOperationException">The trace did not finish, so nothing is known.</exception>
    public Plan? PlanWithinLimits(params double?[] limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        RequireOneEach(limits.Length, "limits", nameof(limits));
        double?[] given = [.. limits];
        if (Array.IndexOf(given, double.NaN) is >= 0 and var bad)
            throw new ArgumentException($"The limit on '{Problem.Names.Objective(bad)}' is not a number.", nameof(limits));
        if (FinishedShape() is ManyShape many)
            return many.WithinLimits(given);
        int free = given is [not null, null] ? 1 : 0;
        double sign = Problem.Program.Objectives[free].Sign, otherSign = Problem.Program.Objectives[1 - free].Sign;
        Plan? plan = _shape?.AtLimit(1 - free, given[1 - free] ?? (-otherSign * double.PositiveInfinity));
        double? value = plan?.ValueOf(free);
        return sign * (value - given[free]) < -Tolerances.SameCorner * Math.Abs(value ?? 0) ? null : plan;
    }

    /// <summary>The status, the first and last few corners and the best plan's criteria.</summary>
    public override string ToString() => Wording.Of(this);

    private Plan? ForWeights(double[] weights, string parameter)
    {
        RequireOneEach(weights.Length, "weights", parameter);
        if (!weights.All(weight => double.IsFinite(weight) && weight >= 0) || weights.Max() == 0)
        {
            string listed = $"{string.Join(", ", weights[..^1].Select(Wording.Number))} and {Wording.Number(weights[^1])}";
            throw new ArgumentOutOfRangeException(
                parameter, $"The weights are {listed}. They must be finite and not negative, and one must be above zero.");
        }

        return FinishedShape()?.ForWeights(weights);
    }

    private void RequireOneEach(int count, string what, string parameter)
    {
        int criteria = Problem.Program.CriterionCount;
        if (count != criteria)
            throw new ArgumentException(
                $"'{Problem.Name}' has {criteria} criteria, so it needs {criteria} {what}, not {count}.", parameter);
    }

    /// <summary>"No such plan" would be a wrong answer from a trace that was cut short.</summary>
    private IFrontierShape? FinishedShape() => _shape is null && Status is SolveStatus.LimitReached or SolveStatus.NumericalTrouble
        ? throw new InvalidOperationException($"The trace of '{Problem.Name}' ended with {Status}, so there is no frontier to ask.")
        : _shape;
}
