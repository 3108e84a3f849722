namespace EffOpt.Integers.Model;

/// <summary>Finds the unit of which some numbers are all whole multiples.</summary>
internal static class CommonMeasure
{
    private const double LargestDenominator = 1e6, LargestMultiple = 1e12, Agreement = 1e-14;

    /// <summary>The least positive factor that makes every value whole, or 0 if there is no moderate one.</summary>
    public static double WholeFactor(ReadOnlySpan<double> values)
    {
        double smallest = double.PositiveInfinity;
        foreach (double value in values)
            smallest = value == 0 ? smallest : Math.Min(smallest, Math.Abs(value));
        if (double.IsInfinity(smallest))
            return 0;

        // Decimals are found from 1, and multiples of an odd unit from the smallest of them.
        double factor = From(1, values);
        return factor > 0 ? factor : From(1 / smallest, values);
    }

    public static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) <= Agreement * Math.Abs(value);

    private static double From(double factor, ReadOnlySpan<double> values)
    {
        double multiplier = 1;
        foreach (double value in values)
        {
            double scaled = Math.Abs(value) * factor * multiplier;
            if (!IsWhole(scaled) && !((multiplier *= Denominator(scaled)) <= LargestDenominator))
                return 0;
        }

        long divisor = 0;
        foreach (double value in values)
        {
            double scaled = Math.Abs(value) * factor * multiplier;
            if (scaled > LargestMultiple)
                return 0;
            for (long other = divisor == 1 ? 0 : (long)Math.Round(scaled); other != 0;)
                (divisor, other) = (other, divisor % other);
        }

        return factor * multiplier / divisor;
    }

    /// <summary>By continued fractions. Infinite if it is too large.</summary>
    private static double Denominator(double value)
    {
        double before = 0, denominator = 1, rest = value - Math.Floor(value);
        while (rest > 0 && denominator <= LargestDenominator)
        {
            double term = Math.Floor(1 / rest);
            rest = (1 / rest) - term;
            (before, denominator) = (denominator, (term * denominator) + before);
            if (IsWhole(value * denominator))
                return denominator;
        }

        return double.PositiveInfinity;
    }
}
