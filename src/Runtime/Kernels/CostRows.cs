using System.Runtime.CompilerServices;

namespace EffOpt.Kernels;

/// <summary>The three objectives' reduced costs and the direction in which each variable may move: +1, −1, or 0 if it may not.</summary>
internal readonly ref struct CostRows(Span<double> first, Span<double> second, Span<double> preference, ReadOnlySpan<double> direction)
{
    public Span<double> First { get; } = first[..direction.Length];

    public Span<double> Second { get; } = second[..direction.Length];

    public Span<double> Preference { get; } = preference[..direction.Length];

    public ReadOnlySpan<double> Direction { get; } = direction;

    public int Length => Direction.Length;

    public Triple this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(First[index], Second[index], Preference[index]);
    }
}
