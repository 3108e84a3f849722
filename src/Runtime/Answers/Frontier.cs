using EffOpt.Answers;
using EffOpt.Control;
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
    }

    /// <summary>The problem that was traced.</summary>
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
    /// A frontier that is a whole line has one point and two rays.
    /// </summary>
    public IReadOnlyList<FrontierPoint> Points { get; }

    /// <summary>The edges between the neighbours that are joined. Empty with more than two criteria.</summary>
    public IReadOnlyList<FrontierEdge> Edges => _shape?.Edges ?? [];

    /// <summary>The ends that go on for ever, the one that improves the first criterion first.</summary>
    public IReadOnlyList<FrontierRay> Rays => _shape?.Rays ?? [];

    /// <summary>
    /// The efficient plan that is best by the preference, which need not be a corner, or with no preference the first point.
    /// Null if there is no frontier, or if no plan on it is best.
    /// </summary>
    public Plan? Best { get; }

    /// <summary>Each criterion's best value on the frontier, infinite along a ray. Empty if there is no frontier.</summary>
    public IReadOnlyList<double> Ideal => _shape?.Ideal ?? [];

    /// <summary>Each criterion's worst value on the frontier, infinite along a ray. Empty if there is no frontier.</summary>
    public IReadOnlyList<double> Nadir => _shape?.Nadir ?? [];

    /// <inheritdoc cref="Solution.Runaway"/>
    public IReadOnlyList<RunawayVariable> Runaway { get; }

    /// <inheritdoc cref="Solution.Pivots"/>
    public long Pivots => _work.Pivots;

    /// <inheritdoc cref="Solution.CriticalValues"/>
    public int CriticalValues => _work.CriticalValues;

    /// <inheritdoc cref="Solution.FaceSteps"/>
    public int FaceSteps => _work.FaceSteps;

    internal long Operations => _work.Operations;

    /// <summary>
    /// The efficient plan that is best on the other criterion while this one is no worse than a limit, such as the cheapest
    /// plan under 500 t of CO2. Null if no plan meets the limit, or if none that does is best.
    /// </summary>
    /// <param name="criterion">0 for the first criterion, 1 for the second.</param>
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
    public Plan? PlanForWeights(double first, double second)
    {
        if (!(double.IsFinite(first) && double.IsFinite(second) && first >= 0 && second >= 0 && first + second > 0))
        {
            throw new ArgumentOutOfRangeException(
                double.IsFinite(first) && first >= 0 ? nameof(second) : nameof(first),
                $"The weights are {Wording.Number(first)} and {Wording.Number(second)}. They must be finite and not negative, and one must be above zero.");
        }

        return FinishedShape()?.ForWeights([first, second]);
    }

    /// <summary>The status, the first and last few corners and the best plan's criteria.</summary>
    public override string ToString() => Wording.Of(this);

    /// <summary>"No such plan" would be a wrong answer from a trace that was cut short.</summary>
    private IFrontierShape? FinishedShape() => _shape is null && Status is SolveStatus.LimitReached or SolveStatus.NumericalTrouble
        ? throw new InvalidOperationException($"The trace of '{Problem.Name}' ended with {Status}, so there is no frontier to ask.")
        : _shape;
}
