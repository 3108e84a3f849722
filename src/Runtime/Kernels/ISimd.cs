namespace EffOpt.Kernels;

/// <summary>A vector of doubles of some width, so that a kernel is written once for every width.</summary>
/// <remarks>A comparison gives a mask. <c>Min</c> and <c>Max</c> promise nothing for NaN.</remarks>
internal interface ISimd<T>
    where T : struct, ISimd<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator >(T left, T right);

    static abstract T operator <(T left, T right);

    static abstract T operator >=(T left, T right);

    static abstract T operator <=(T left, T right);

    static abstract T All(double value);

    /// <summary>Unchecked.</summary>
    static abstract T Load(ReadOnlySpan<double> source, int index);

    /// <summary>Unchecked.</summary>
    static abstract void Store(T value, Span<double> target, int index);

    /// <summary><c>left · right + addend</c>, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T Abs(T value);

    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>One bit for each lane. The JIT keeps a mask in a mask register only if one method both makes and uses it.</summary>
    static abstract uint BitsAbove(T left, T right);

    static abstract uint BitsAtLeast(T left, T right);

    /// <summary>The value where <c>left &gt; right</c>, and zero elsewhere.</summary>
    static abstract T KeepWhereAbove(T value, T left, T right);

    static abstract double Sum(T value);

    static abstract double Least(T value);

    static abstract double Greatest(T value);
}
