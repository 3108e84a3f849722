using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Spells a key for a name, the same in every culture.</summary>
internal static class KeyText
{
    private const string Fraction = "ss.FFFFFFF";

    /// <summary>Null for a key that has no text of its own, or one that would change with its variables.</summary>
    /// <param name="key">The key.</param>
    /// <param name="exact">Whether keys that differ must read differently, so that times are in full and awkward text is quoted.</param>
    /// <param name="keyOf">Gives the key of an object in a keyed collection.</param>
    public static string? Of(object? key, bool exact, Func<object, string?>? keyOf = null) => key switch
    {
        null => "null",
        string text => exact ? Quoted(text) : text,
        IModelPart => keyOf?.Invoke(key),
        ITuple tuple => OfTuple(tuple, exact, keyOf),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        DateTime time when time.TimeOfDay == TimeSpan.Zero => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime time => time.ToString(exact ? "yyyy-MM-ddTHH:mm:" + Fraction : "s", CultureInfo.InvariantCulture),
        DateTimeOffset time when exact => time.UtcDateTime.ToString($"yyyy-MM-ddTHH:mm:{Fraction}Z", CultureInfo.InvariantCulture),
        TimeOnly time when exact => time.ToString("HH:mm:" + Fraction, CultureInfo.InvariantCulture),

        // A database may give 1.50 back for 1.5.
        decimal number when exact => number.ToString("0.############################", CultureInfo.InvariantCulture),
        _ => keyOf?.Invoke(key) ?? OwnText(key, exact),
    };

    private static string? OfTuple(ITuple tuple, bool exact, Func<object, string?>? keyOf)
    {
        var items = new string?[tuple.Length];
        for (int index = 0; index < items.Length; index++)
        {
            if ((items[index] = Of(tuple[index], exact, keyOf)) is null)
                return null;
        }

        return string.Join(',', items);
    }

    private static string? OwnText(object key, bool exact)
    {
        string? text = exact && key is not IFormattable ? InInvariantCulture(key) : Convert.ToString(key, CultureInfo.InvariantCulture);
        return text is null || text == key.GetType().ToString() ? null : exact ? Quoted(text) : text;
    }

    // A record prints its numbers and dates in the thread's culture.
    private static string? InInvariantCulture(object key)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return key.ToString();
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static string Quoted(string text)
    {
        if (IsPlain(text))
            return text;
        var quoted = new StringBuilder("\"");
        for (int index = 0; index < text.Length; index++)
        {
            if (IsUnprintable(text, index))
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)text[index]:X4}");
            else
                quoted.Append(text[index] is '"' or '\\' ? "\\" : "").Append(text[index]);
        }

        return quoted.Append('"').ToString();
    }

    // A leading '#' would read as a position.
    private static bool IsPlain(string text)
    {
        if (text is "" or "null" || text[0] == '#' || char.IsWhiteSpace(text[0]) || char.IsWhiteSpace(text[^1]))
            return false;
        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] is '[' or ']' or ',' or '"' || IsUnprintable(text, index))
                return false;
        }

        return true;
    }

    // Half of a surrogate pair would not survive UTF-8.
    private static bool IsUnprintable(string text, int index) => char.IsControl(text[index])
        || (char.IsSurrogate(text[index]) && !char.IsSurrogatePair(text, index) && !(index > 0 && char.IsSurrogatePair(text, index - 1)));
}
