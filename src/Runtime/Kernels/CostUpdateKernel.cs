using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>
/// Takes a multiple of the pivot row off the three rows of reduced costs. For each variable that it changes, it renews the
/// <see cref="Key"/>, and lists the variable if it is now on the face. Returns how many it listed.
/// </summary>
internal static class CostUpdateKernel
{
    // Keeps a key positive when the variable is tied already, so that dividing by zero gives +∞ and never NaN.
    private const double LeastLoss = 1e-100;

    public static int Run(ReadOnlySpan<double> row, in CostUpdate update) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(row, update)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(row, update)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(row, update)
        : Scalar(row, update);

    [MethodImpl(HotLoop.Optimized)]
    public static int Vector<T>(ReadOnlySpan<double> row, in CostUpdate update)
        where T : struct, ISimd<T>
    {
        Span<double> firsts = update.Costs.First[..row.Length], seconds = update.Costs.Second, preferences = update.Costs.Preference, keys = update.Keys[..row.Length];
        ReadOnlySpan<double> directions = update.Costs.Direction;
        (T firstStep, T secondStep, T preferenceStep) = (T.All(-update.Step.First), T.All(-update.Step.Second), T.All(-update.Step.Preference));
        (T firstSlack, T secondSlack) = (T.All(-update.Tolerance.First), T.All(update.Tolerance.Second));
        var face = new FaceLanes<T>(update.Face);
        int index = 0, count = 0;
        for (; index <= row.Length - T.Count; index += T.Count)
        {
            T entry = T.Load(row, index), size = T.Abs(entry);
            uint nonzeros = T.BitsAbove(size, T.All(Tolerances.Drop));
            entry = T.KeepWhereAbove(entry, size, T.All(Tolerances.Drop));
            T first = T.MultiplyAdd(entry, firstStep, T.Load(firsts, index)), second = T.MultiplyAdd(entry, secondStep, T.Load(seconds, index));
            T.Store(first, firsts, index);
            T.Store(second, seconds, index);
            T.Store(T.MultiplyAdd(entry, preferenceStep, T.Load(preferences, index)), preferences, index);
            first *= T.Load(directions, index);
            second *= T.Load(directions, index);
            T.Store(T.Max(firstSlack - first, T.All(LeastLoss)) / T.KeepWhereAbove(second + secondSlack, second, secondSlack), keys, index);
            for (uint bits = nonzeros & face.Holds(first, second); bits != 0; bits &= bits - 1)
                update.Tied[count++] = index + BitOperations.TrailingZeroCount(bits);
        }

        return Scalar(row, update, index, count);
    }

    public static int Scalar(ReadOnlySpan<double> row, in CostUpdate update, int from = 0, int count = 0)
    {
        for (int index = from; index < row.Length; index++)
        {
            if (Math.Abs(row[index]) > Tolerances.Drop && Change(index, row[index], update))
                update.Tied[count++] = index;
        }

        return count;
    }

    /// <summary>For a row given as its nonzeros.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public static int Packed(ReadOnlySpan<int> indices, ReadOnlySpan<double> row, in CostUpdate shared)
    {
        // A local copy stays in registers, where the stores might otherwise be thought to change it.
        CostUpdate update = shared;
        int count = 0;
        row = row[..indices.Length];
        for (int at = 0; at < indices.Length; at++)
        {
            update.Tied[count] = indices[at];
            count += Unchecked.Count(Change(indices[at], row[at], update));
        }

        return count;
    }

    /// <summary>The weight from which a variable with these signed reduced costs counts as tied, or +∞ if it never will.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Key(double first, double second, in Triple tolerance) =>
        Unchecked.Max(-tolerance.First - first, LeastLoss) / Math.Abs((second + tolerance.Second) * Unchecked.Count(second > tolerance.Second));

    /// <returns>Whether the variable is on the face.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Change(int index, double entry, in CostUpdate update)
    {
        double direction = update.Costs.Direction[index];
        double first = direction * (Unchecked.Run(update.Costs.First, index, 1) -= entry * update.Step.First);
        double second = direction * (Unchecked.Run(update.Costs.Second, index, 1) -= entry * update.Step.Second);
        Unchecked.Run(update.Costs.Preference, index, 1) -= entry * update.Step.Preference;
        update.Keys[index] = Key(first, second, update.Tolerance);
        return update.Face.Holds(first, second);
    }
}

/// <summary>What <see cref="CostUpdateKernel"/> reads and writes, besides the row.</summary>
internal readonly ref struct CostUpdate
{
    public required CostRows Costs { get; init; }

    /// <summary>The multiple of the row to take off each objective.</summary>
    public required Triple Step { get; init; }

    public required Triple Tolerance { get; init; }

    public required Face Face { get; init; }

    public required Span<double> Keys { get; init; }

    /// <summary>Has room for every variable and one more.</summary>
    public required Span<int> Tied { get; init; }
}
