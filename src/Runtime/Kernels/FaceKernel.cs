using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EffOpt.Kernels;

/// <summary>Lists, in rising order, the variables that may move and are on a face. Returns how many there are.</summary>
internal static class FaceKernel
{
    public static int Run(in CostRows costs, in Face face, Span<int> listed) =>
        Vector512.IsHardwareAccelerated ? Vector<Simd512>(costs, face, listed)
        : Vector256.IsHardwareAccelerated ? Vector<Simd256>(costs, face, listed)
        : Vector128.IsHardwareAccelerated ? Vector<Simd128>(costs, face, listed)
        : Scalar(costs, face, listed);

    [MethodImpl(HotLoop.Optimized)]
    public static int Vector<T>(in CostRows costs, Face face, Span<int> listed)
        where T : struct, ISimd<T>
    {
        ReadOnlySpan<double> firsts = costs.First, seconds = costs.Second, directions = costs.Direction;
        var lanes = new FaceLanes<T>(face);
        int count = 0, index = 0;
        for (; index <= directions.Length - T.Count; index += T.Count)
        {
            T direction = T.Load(directions, index);
            uint tied = lanes.Holds(T.Load(firsts, index) * direction, T.Load(seconds, index) * direction);
            for (uint bits = tied & T.BitsAbove(T.Abs(direction), T.All(0)); bits != 0; bits &= bits - 1)
                listed[count++] = index + BitOperations.TrailingZeroCount(bits);
        }

        return index == directions.Length ? count : Scalar(costs, face, listed, index, count);
    }

    public static int Scalar(in CostRows costs, in Face face, Span<int> listed, int from = 0, int count = 0)
    {
        for (int index = from; index < costs.Length; index++)
        {
            double direction = costs.Direction[index];
            if (direction != 0 && face.Holds(costs.First[index] * direction, costs.Second[index] * direction))
                listed[count++] = index;
        }

        return count;
    }
}
