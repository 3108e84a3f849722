namespace EffOpt.Modeling;

/// <summary>The ranges of some noisy numbers under two conditions. Ranges that stay apart show that the condition matters.</summary>
internal sealed class TwoSamples(int count)
{
    private readonly Interval[] _first = new Interval[count], _second = new Interval[count];

    /// <summary>Whether noise alone explains what has been seen of every number.</summary>
    public bool Overlap { get; private set; }

    /// <summary>Adds one reading. A number that it lacks is not known to differ.</summary>
    public void Add(bool isFirst, double[] values)
    {
        Interval[] side = isFirst ? _first : _second;
        Overlap = true;
        for (int index = 0; index < count; index++)
        {
            side[index] = index < values.Length ? side[index].With(values[index]) : Interval.Everything;
            Overlap &= _first[index].Meets(_second[index]);
        }
    }

    private readonly record struct Interval(bool HasValues, double Min, double Max)
    {
        public static Interval Everything => new(true, double.NegativeInfinity, double.PositiveInfinity);

        public Interval With(double value) => HasValues ? new(true, Math.Min(Min, value), Math.Max(Max, value)) : new(true, value, value);

        public bool Meets(Interval other) => HasValues && other.HasValues && !(Min > other.Max || other.Min > Max);
    }
}
