namespace EffOpt.Benchmarks.WhatIf;

/// <summary>A seeded change of a model's data.</summary>
/// <param name="share">How many of the numbers change.</param>
/// <param name="size">The most that one changes by, as a share of it.</param>
public sealed class Revision(double share, double size)
{
    private readonly Random _random = new(2);

    /// <summary>One number in a hundred moves by up to a tenth.</summary>
    public static Revision Few() => new(0.01, 0.1);

    /// <summary>Every number moves by up to a hundredth.</summary>
    public static Revision All() => new(1, 0.01);

    public override string ToString() => FormattableString.Invariant($"{100 * share}% of the numbers, by up to {100 * size}%");

    public void Change(double[] data)
    {
        foreach (ref double number in data.AsSpan())
            number *= _random.NextDouble() < share ? 1 + (size * ((2 * _random.NextDouble()) - 1)) : 1;
    }
}
