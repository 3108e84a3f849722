using System.Globalization;

namespace EffOpt.Reports;

/// <summary>A round value on an axis.</summary>
internal readonly record struct Tick(double Value, string Label);

/// <summary>A range of values with round ticks, whose labels are short whatever the units.</summary>
internal sealed class Axis
{
    private const int MostSteps = 8;
    private const int LongestLabel = 6;
    private const double Padding = 0.06;

    // A range narrower than this share of its values has too few doubles in it for ticks, and counts as one value.
    private const double NarrowestRange = 1e-12;

    public Axis(double low, double high)
    {
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        double margin = !IsOneValue(low, high) ? (high - low) * Padding : size > 0 ? size / 10 : 1;
        (Min, Max) = (low - margin, high + margin);

        // Ticks are counted in whole units of 10^exponent, so that their labels carry no rounding error.
        (int multiple, int exponent) = RoundStep((Max - Min) / MostSteps);
        double unit = Math.Pow(10, exponent);
        long first = (long)Math.Ceiling(Min / unit / multiple), last = (long)Math.Floor(Max / unit / multiple);
        long[] counts = [.. Enumerable.Range(0, (int)(last - first + 1)).Select(step => (first + step) * multiple)];

        (string[] labels, Note) = Label(counts, exponent);
        if (!AreShort(labels))
        {
            // The ticks share their leading digits, which are given once.
            long shared = counts[0] - ((counts[0] % 100) + 100) % 100;
            (labels, string scale) = Label([.. counts.Select(count => count - shared)], exponent);
            Note = $"{scale} {(shared < 0 ? '-' : '+')} {NumberFormat.Round(Math.Abs(shared) * unit, digits: 15)}".TrimStart();
        }

        Ticks = [.. counts.Zip(labels, (count, label) => new Tick(count * unit, label))];
    }

    public double Min { get; }

    public double Max { get; }

    public IReadOnlyList<Tick> Ticks { get; }

    /// <summary>What to do to a label to get its value, such as <c>× 1e-9 + 5</c>. Empty if the label is the value.</summary>
    public string Note { get; }

    public static bool IsOneValue(double low, double high) => high - low <= Math.Max(Math.Abs(low), Math.Abs(high)) * NarrowestRange;

    /// <summary>Where the value lies, from 0 at the axis's start to 1 at its end.</summary>
    public double Share(double value) => (value - Min) / (Max - Min);

    /// <summary>The share of the axis that a change covers.</summary>
    public double ShareOfChange(double change) => change / (Max - Min);

    private static (int Multiple, int Exponent) RoundStep(double least)
    {
        int exponent = (int)Math.Floor(Math.Log10(least));
        return (least / Math.Pow(10, exponent)) switch
        {
            <= 1 => (1, exponent),
            <= 2 => (2, exponent),
            <= 5 => (5, exponent),
            _ => (1, exponent + 1),
        };
    }

    private static (string[] Labels, string Note) Label(long[] counts, int exponent)
    {
        if (Math.Abs(exponent) <= LongestLabel && Write(counts, exponent, "") is var plain && AreShort(plain))
            return (plain, "");

        int leadingPlace = exponent + (int)Math.Log10(counts.Max(Math.Abs));
        int scale = 3 * (int)Math.Floor(leadingPlace / 3.0);
        string suffix = scale switch { 3 => "k", 6 => "M", 9 => "B", 12 => "T", _ => "" };
        string note = suffix.Length > 0 || scale == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $"× 1e{scale}");
        return (Write(counts, exponent - scale, suffix), note);
    }

    private static string[] Write(long[] counts, int exponent, string suffix)
    {
        decimal unit = (decimal)Math.Pow(10, exponent);
        string format = string.Create(CultureInfo.InvariantCulture, $"N{Math.Max(0, -exponent)}");
        return [.. counts.Select(count => count == 0 ? "0" : (count * unit).ToString(format, CultureInfo.InvariantCulture) + suffix)];
    }

    private static bool AreShort(string[] labels) => labels.All(label => label.TrimStart('-').Length <= LongestLabel);
}
