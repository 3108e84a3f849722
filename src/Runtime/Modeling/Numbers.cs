using System.Globalization;

namespace EffOpt.Modeling;

/// <summary>The types that a variable may have.</summary>
internal enum NumberKind
{
    Double,
    Bool,
    Int,
    Long,
    Decimal,
}

/// <summary>Converts between the user's types and the doubles in which a model is solved.</summary>
internal static class Numbers
{
    private const int MostDecimals = 12;

    public static NumberKind KindOf<T>() => default(T) switch
    {
        bool => NumberKind.Bool,
        int => NumberKind.Int,
        long => NumberKind.Long,
        decimal => NumberKind.Decimal,
        _ => NumberKind.Double,
    };

    public static bool IsWhole(this NumberKind kind) => kind is NumberKind.Bool or NumberKind.Int or NumberKind.Long;

    public static bool Fits(this NumberKind kind, double value) => kind switch
    {
        NumberKind.Int => Math.Round(value) is >= int.MinValue and <= int.MaxValue,
        NumberKind.Long => value is >= long.MinValue and < long.MaxValue,
        NumberKind.Decimal => Math.Abs(value) < (double)decimal.MaxValue,
        _ => true,
    };

    /// <summary>A double is left as it is, since it may be a symbol. Null counts as 0.</summary>
    public static double ToDouble<T>(T value) => value switch
    {
        double number => number,
        int number => number,
        bool holds => holds ? 1 : 0,
        decimal number => (double)number,
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };

    /// <summary>The nearest value of a type, or the earlier one if no double tells it from that.</summary>
    public static T FromDouble<T>(double value, T earlier) => ToDouble(earlier) == value ? earlier : earlier switch
    {
        bool => (T)(object)(value > 0.5),
        int => (T)(object)checked((int)Math.Round(value)),
        long => (T)(object)checked((long)Math.Round(value)),
        decimal => (T)(object)(decimal)WithoutDust(value),
        _ => (T)(object)value,
    };

    /// <summary>The short decimal that a value differs from by rounding alone, if there is one.</summary>
    /// <remarks>Three more digits must agree than are kept, so that a third is not cut short.</remarks>
    public static double WithoutDust(double value)
    {
        double size = Math.Abs(value), allowance = 1e-11 + (1e-9 * Math.Min(1, size)) + (1e-14 * size), digits = 1e-3;
        for (int decimals = 0; decimals <= MostDecimals; decimals++, digits /= 10)
        {
            double rounded = Math.Round(value, decimals);
            if (Math.Abs(rounded - value) <= Math.Min(allowance, digits))
                return rounded + 0.0;
        }
        return value;
    }
}
