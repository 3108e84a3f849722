using System.Globalization;

namespace WebPlanner.Forms;

/// <summary>A kind of field, and what may be typed into it.</summary>
public abstract record Column(string Key, string Label, string Unit)
{
    public const int LongestText = 40;

    /// <summary>What is wrong with the text, as the rest of a sentence that starts with the field's name. Null if nothing is.</summary>
    public string? Check(string text) => text.Length > LongestText
        ? $"is too long. Use at most {LongestText} characters, not {text.Length:N0}."
        : CheckShortText(text.Trim());

    protected abstract string? CheckShortText(string text);
}

public sealed record NameColumn() : Column("name", "Name", "")
{
    protected override string? CheckShortText(string text) =>
        text.Length == 0 ? "is missing."
        : text.Any(char.IsControl) ? "must not hold control characters."
        : null;
}

public sealed record NumberColumn(string Key, string Label, string Unit, double Min, double Max, bool IsOptional = false) : Column(Key, Label, Unit)
{
    /// <summary>The key of another column, whose number in the same row this one may not pass.</summary>
    public string? NotAbove { get; init; }

    // Commas are refused, because "1,500" is one number in London and another in Berlin.
    public static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && !double.IsNaN(number) ? number : null;

    protected override string? CheckShortText(string text) => Parse(text) switch
    {
        null when text.Length == 0 => IsOptional ? null : "is missing.",
        null => "must be a number with no commas, such as 12.5.",
        double number when number < Min || number > Max => $"must be from {Min:#,0.##} to {Max:#,0.##}.",
        _ => null,
    };
}
