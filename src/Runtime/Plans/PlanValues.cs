using System.Globalization;
using EffOpt.Modeling;

namespace EffOpt.Plans;

/// <summary>Turns a variable's value into JSON and back, in its own type, so that no digit is lost.</summary>
internal static class PlanValues
{
    public static string Spell(object value) => value switch
    {
        bool holds => holds ? "true" : "false",
        double number => (number + 0.0).ToString("R", CultureInfo.InvariantCulture),
        _ => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
    };

    /// <summary>What applying a plan would set a variable to, or null if its type cannot hold that.</summary>
    public static object? OfSolved(double value, NumberKind kind) => !kind.Fits(value) ? null : kind switch
    {
        NumberKind.Bool => Numbers.FromDouble(value, false),
        NumberKind.Int => Numbers.FromDouble(value, 0),
        NumberKind.Long => Numbers.FromDouble(value, 0L),
        NumberKind.Decimal => Numbers.FromDouble(value, 0m),
        _ => (object)value,
    };

    /// <summary>A JSON number, true or false as a variable's value, or null if its type cannot hold that.</summary>
    public static object? Parse(string text, NumberKind kind)
    {
        const NumberStyles Json = NumberStyles.Float;
        CultureInfo culture = CultureInfo.InvariantCulture;
        return kind switch
        {
            NumberKind.Bool => text switch { "true" or "1" => true, "false" or "0" => false, _ => null },
            NumberKind.Int => int.TryParse(text, Json, culture, out int whole) ? whole : null,
            NumberKind.Long => long.TryParse(text, Json, culture, out long large) ? large : null,
            NumberKind.Decimal => decimal.TryParse(text, Json, culture, out decimal money) ? money : null,
            _ => double.TryParse(text, Json, culture, out double number) && double.IsFinite(number) ? (object)number : null,
        };
    }
}
