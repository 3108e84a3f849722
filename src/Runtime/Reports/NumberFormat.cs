using System.Globalization;

namespace EffOpt.Reports;

/// <summary>Rounds numbers for people to read.</summary>
internal sealed class NumberFormat
{
    private const int UsualDigits = 6;
    private const int FewestDigits = 3;
    private const int MostDigits = 15;

    // Beside a value this many times greater, a value is taken for a zero with rounding error.
    private const double NoiseRatio = 1e12;

    private readonly string _pattern;

    private NumberFormat(string pattern) => _pattern = pattern;

    public static string Count(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(int count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The value to so many significant digits, but with all of its whole part and no trailing zeros.</summary>
    public static string Round(double value, int digits = UsualDigits)
    {
        if (!double.IsFinite(value))
            return double.IsNaN(value) ? "" : value > 0 ? "∞" : "-∞";
        if (value == 0)
            return "0";
        if (!ReadsWellInFull(Math.Abs(value)))
            return value.ToString(Scientific(digits), CultureInfo.InvariantCulture);
        int decimals = Math.Max(0, digits - 1 - Exponent(Math.Abs(value)));
        string text = value.ToString(Fixed(decimals), CultureInfo.InvariantCulture);
        return decimals == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    /// <summary>One format for a column of finite values, with enough digits to tell each from the next.</summary>
    /// <param name="series">The values in order.</param>
    /// <param name="others">More values for the column, which need not be told apart.</param>
    public static NumberFormat For(IReadOnlyList<double> series, params double[] others)
    {
        double closest = series.Zip(series.Skip(1), (a, b) => Math.Abs(a - b)).Where(gap => gap > 0).Append(double.MaxValue).Min();
        return Resolving(closest, [.. series, .. others]);
    }

    /// <summary>
    /// One format for a column of finite values in no order. Some of thousands are always close by chance, so it has
    /// enough digits for their range, not for the closest two.
    /// </summary>
    public static NumberFormat ForSpread(double[] values)
    {
        const double StepsInRange = 10_000;
        double low = values.DefaultIfEmpty().Min(), high = values.DefaultIfEmpty().Max();
        return Resolving(Axis.IsOneValue(low, high) ? double.MaxValue : (high - low) / StepsInRange, values);
    }

    public string Format(double value)
    {
        if (!double.IsFinite(value) || (value == 0 && _pattern.Contains('e')))
            return Round(value);
        string text = value.ToString(_pattern, CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    private static NumberFormat Resolving(double closest, double[] all)
    {
        double largest = all.Select(Math.Abs).DefaultIfEmpty().Max();
        if (largest == 0)
            return new(Fixed(0));

        double smallest = all.Select(Math.Abs).Where(size => size > largest / NoiseRatio).Min();
        int firstPlace = Exponent(largest);
        int lastPlace = Math.Min(firstPlace - UsualDigits + 1, Math.Min(Exponent(smallest) - FewestDigits + 1, Exponent(closest)));
        lastPlace = Math.Max(lastPlace, firstPlace - MostDigits + 1);
        if (!ReadsWellInFull(largest))
            return new(Scientific(firstPlace - lastPlace + 1));

        int decimals = Math.Max(0, -lastPlace);
        var widest = new NumberFormat(Fixed(decimals));
        int spareZeros = all.Select(widest.Format).Min(text => text.Length - text.AsSpan().TrimEnd('0').Length);
        return new(Fixed(Math.Max(0, decimals - spareZeros)));
    }

    private static bool ReadsWellInFull(double size) => size is >= 1e-4 and < 1e15;

    private static int Exponent(double size) => (int)Math.Floor(Math.Log10(size));

    private static string Fixed(int decimals) => string.Create(CultureInfo.InvariantCulture, $"N{decimals}");

    private static string Scientific(int digits) => $"0.{new string('#', digits - 1)}e0";
}
