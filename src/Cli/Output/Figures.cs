namespace EffOpt.Cli.Output;

/// <summary>Numbers as people read them.</summary>
internal static class Figures
{
    /// <summary>Enough digits to tell near corners apart, and too few to show rounding.</summary>
    public static string Value(double value) => Rounded(value, "G10");

    /// <summary>For prices, rates and weights.</summary>
    public static string Rate(double value) => Rounded(value, "G6");

    public static string Percent(double share) => $"{Rounded(100 * share, "G3")}%";

    public static string Limits(double min, double max) =>
        min == max ? $"= {Value(min)}"
        : double.IsFinite(min) && double.IsFinite(max) ? $"{Value(min)} to {Value(max)}"
        : double.IsFinite(min) ? $">= {Value(min)}"
        : double.IsFinite(max) ? $"<= {Value(max)}"
        : "free";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string Rounded(double value, string format) =>
        double.IsInfinity(value) ? (value > 0 ? "+inf" : "-inf") : (value + 0.0).ToString(format, System.Globalization.CultureInfo.InvariantCulture);
}
