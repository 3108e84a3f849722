using System.Runtime.CompilerServices;

namespace EffOpt.Kernels;

/// <summary>One number for each objective: their values, their weights in a blend, or a column's reduced costs.</summary>
internal readonly record struct Triple(double First, double Second, double Preference)
{
    public static Triple OnlyFirst => new(1, 0, 0);

    public static Triple OnlySecond => new(0, 1, 0);

    public static Triple OnlyPreference => new(0, 0, 1);

    public double this[int objective] => objective == 0 ? First : objective == 1 ? Second : Preference;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(Triple left, Triple right) =>
        new(left.First + right.First, left.Second + right.Second, left.Preference + right.Preference);

    public static Triple operator -(Triple left, Triple right) => left + (right * -1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(Triple left, double factor) =>
        new(left.First * factor, left.Second * factor, left.Preference * factor);

    /// <summary>The weights of one objective alone.</summary>
    public static Triple Only(int objective) => objective == 0 ? OnlyFirst : objective == 1 ? OnlySecond : OnlyPreference;

    /// <summary>The blend in which the second criterion counts <paramref name="weight"/> times the first, from 0 to ∞.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple AtWeight(double weight) => weight <= 1 ? new(1, weight, 0) : new(1 / weight, 1, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Triple other) => (First * other.First) + (Second * other.Second) + (Preference * other.Preference);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Abs() => new(Math.Abs(First), Math.Abs(Second), Math.Abs(Preference));

    /// <summary>With the two criteria swapped.</summary>
    public Triple Mirrored() => new(Second, First, Preference);
}
