namespace EffOpt.Modeling.Logic;

/// <summary>A closed range of numbers, whose ends may be infinite.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    // Beyond this a double no longer holds every whole number, so such a bound is of no use as a multiplier.
    private const double Unlimited = 1e15;

    // A bound that rounding has left just short of a whole number still lets that number in.
    private const double Slack = 1e-6;

    public static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Binary => new(0, 1);

    public bool IsEmpty => Min > Max + (Slack * (1 + Math.Abs(Max)));

    /// <summary>The whole numbers in it.</summary>
    public Interval Whole => new(Math.Ceiling(Min - Slack), Math.Floor(Max + Slack));

    /// <summary>A variable's bounds, less those that stand for "no limit".</summary>
    public static Interval OfBounds(double min, double max) =>
        new(min <= -Unlimited ? double.NegativeInfinity : min, max >= Unlimited ? double.PositiveInfinity : max);

    public Interval Plus(Interval other) => new(Min + other.Min, Max + other.Max);

    public Interval Plus(double shift) => new(Min + shift, Max + shift);

    /// <summary>Its multiple by a factor that is not zero.</summary>
    public Interval Times(double factor) => factor > 0 ? new(factor * Min, factor * Max) : new(factor * Max, factor * Min);

    public Interval Intersect(Interval other) => new(Math.Max(Min, other.Min), Math.Min(Max, other.Max));

    public Interval Hull(Interval other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));

    public bool Contains(Interval other) => Min <= other.Min && other.Max <= Max;

    public bool Misses(Interval other) => Max < other.Min || other.Max < Min;
}
