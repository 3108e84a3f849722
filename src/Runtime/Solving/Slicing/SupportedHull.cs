using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Solving.Slicing;

/// <summary>The exchange rates at which a plan is best by the weighted sum <c>first + rate · second</c>.</summary>
internal readonly record struct RateRange(double Least, double Greatest)
{
    public static RateRange None => new(double.NaN, double.NaN);

    /// <summary>One that is well within them.</summary>
    public double Inner => Least == Greatest ? Least
        : Least == 0 ? double.IsInfinity(Greatest) ? 1 : Greatest / 2
        : double.IsInfinity(Greatest) ? 2 * Least : Math.Sqrt(Least) * Math.Sqrt(Greatest);
}

/// <summary>The convex hull of a frontier's points. A point on it is supported: some weighted sum of the criteria finds it.</summary>
internal sealed class SupportedHull
{
    private readonly List<Choice> _corners = [];
    private readonly Dominance _dominance;

    /// <param name="points">In the frontier's order, with no open end.</param>
    /// <param name="dominance">Compares them.</param>
    public SupportedHull(IEnumerable<Choice> points, Dominance dominance)
    {
        _dominance = dominance;
        foreach (Choice point in points)
        {
            while (_corners.Count > 1 && RateOf(_corners[^2], _corners[^1]) >= RateOf(_corners[^1], point))
                _corners.RemoveAt(_corners.Count - 1);
            _corners.Add(point);
        }
    }

    public Choice BestAt(double rate) => _corners[Bisection.First(_corners.Count - 1, corner => RateAfter(corner) >= rate)];

    public RateRange RatesOf(Triple point)
    {
        int next = Bisection.First(_corners.Count - 1, corner => _corners[corner].Point.First >= point.First);
        if (_corners[next].Point.First == point.First || next == 0)
            return new RateRange(RateAfter(next - 1), RateAfter(next));

        // Values that come in steps are exact, so for those only rounding is allowed.
        double rate = RateAfter(next - 1);
        Triple corner = _corners[next].Point;
        double behind = point.First - corner.First + (rate * (point.Second - corner.Second));
        return behind <= Allowance(0, corner) + (rate * Allowance(1, corner)) ? new RateRange(rate, rate) : RateRange.None;
    }

    private static double RateOf(Choice from, Choice to) => new Piece(from.Point, to.Point, from.Assignment).Rate;

    private double Allowance(int criterion, Triple point) =>
        _dominance[criterion] is { Step: > 0 } whole ? whole.Floor : _dominance[criterion].Tolerance(point[criterion]);

    private double RateAfter(int corner) =>
        corner < 0 ? 0 : corner == _corners.Count - 1 ? double.PositiveInfinity : RateOf(_corners[corner], _corners[corner + 1]);
}
