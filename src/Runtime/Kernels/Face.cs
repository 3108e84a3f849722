using System.Runtime.CompilerServices;

namespace EffOpt.Kernels;

/// <summary>Which nonbasic variables may move: those whose move costs a blend of the criteria nothing.</summary>
/// <param name="First">The first criterion's weight.</param>
/// <param name="Second">The second criterion's weight.</param>
/// <param name="Slack">The greatest loss that counts as none.</param>
internal readonly record struct Face(double First, double Second, double Slack)
{
    /// <summary>With no weights every variable is tied, so the face is the whole feasible set.</summary>
    public static Face Everything => new(0, 0, 1);

    public bool IsEverything => First == 0 && Second == 0;

    public static Face Of(Triple weights, Triple tolerance) => new(weights.First, weights.Second, weights.Dot(tolerance));

    /// <summary>Whether a variable is tied, given its reduced costs signed in the direction that it may move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(double first, double second) =>
        (First * first) + (Second * second) + (Tolerances.RelativeTie * Math.Abs(First * first)) >= -Slack;
}

/// <summary>A <see cref="Face"/> in every lane, which a kernel makes once before its loop.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct FaceLanes<T>(in Face face)
    where T : struct, ISimd<T>
{
    private readonly T _first = T.All(face.First), _second = T.All(face.Second), _least = T.All(-face.Slack);

    /// <summary>One bit for each lane in which <see cref="Face.Holds"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Holds(T first, T second) => T.BitsAtLeast(Blend(first, second), _least);

    /// <summary>The same, as a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Mask(T first, T second) => Blend(first, second) >= _least;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Blend(T first, T second)
    {
        T weighted = _first * first;
        return T.MultiplyAdd(T.All(Tolerances.RelativeTie), T.Abs(weighted), T.MultiplyAdd(_second, second, weighted));
    }
}
