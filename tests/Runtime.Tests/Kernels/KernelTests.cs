using EffOpt.Kernels;

namespace EffOpt.Tests.Kernels;

public class AddMultipleKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        // The entries beyond the span must stay as they are.
        double[] source = Numbers(length + 8, random), expected = Numbers(length + 8, random), actual = [.. expected];
        AddMultipleKernel.Scalar(expected.AsSpan(0, length), source, -1.5);
        AddMultipleKernel.Vector<T>(actual.AsSpan(0, length), source, -1.5);
        Assert.Equal(expected, actual);
    }
}

public class SquaresKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] values = Numbers(length, random);
        Assert.Equal(values.Sum(value => value * value), SquaresKernel.Scalar(values));
        Assert.Equal(SquaresKernel.Scalar(values), SquaresKernel.Vector<T>(values));
    }
}

public class LargestKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] values = Numbers(length, random);
        Assert.Equal(values.Append(0).Max(Math.Abs), LargestKernel.Scalar(values));
        Assert.Equal(LargestKernel.Scalar(values), LargestKernel.Vector<T>(values));
    }
}

public class DotKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] left = Numbers(length, random), right = Numbers(length, random), terms = [.. left.Zip(right, (one, other) => one * other)];
        Assert.Equal((terms.Sum(), terms.Sum(Math.Abs)), DotKernel.Scalar(left, right));
        Assert.Equal(DotKernel.Scalar(left, right), DotKernel.Vector<T>(left, right));
    }
}

public class PivotKernelTests : EveryWidth
{
    private const int Rows = 6;

    private protected override void Check<T>(int length, Random random)
    {
        (int stride, int row) = ((length + 1) * T.Count, random.Next(Rows));
        int column = random.Next(stride);
        double[] original = Numbers(Rows * stride, random);
        if (length % 4 == 3)
            original.AsSpan(row * stride, stride * 3 / 4).Clear();
        original[(row * stride) + column] = -4;
        double[] expected = [.. original], actual = [.. original], entering = ColumnOf(original, stride, column);
        PivotKernel.Scalar(expected, stride, entering, NonzerosOf(entering), row, column);
        PivotKernel.Vector<T>(actual, stride, entering, NonzerosOf(entering), row, column);
        Assert.Equal(expected, actual);

        // An exchange undoes itself.
        double[] back = ColumnOf(actual, stride, column);
        PivotKernel.Vector<T>(actual, stride, back, NonzerosOf(back), row, column);
        Assert.Equal(original, actual);
    }

    private static double[] ColumnOf(double[] tableau, int stride, int column) => [.. Enumerable.Range(0, Rows).Select(row => tableau[(row * stride) + column])];

    private static int[] NonzerosOf(double[] column) => [.. Enumerable.Range(0, Rows).Where(row => column[row] != 0)];
}

public class FourPivotsKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] sources = Numbers(4 * length, random), factors = Numbers(8, random), expected = Numbers(2 * length, random);
        double[] actual = [.. expected];
        FourPivotsKernel.Scalar(expected.AsSpan(0, length), expected.AsSpan(length), sources, factors);
        FourPivotsKernel.Vector<T>(actual.AsSpan(0, length), actual.AsSpan(length), sources, factors);
        Assert.Equal(expected, actual);
    }
}

public class PackKernelTests
{
    [Fact]
    public void Lists_what_is_more_than_a_speck()
    {
        for (int length = 0; length <= 100; length++)
        {
            double[] values = new double[Buffers.Padded(length)];
            new Random(length).GetItems([0, 0, -1e-15, 1e-13, -3], values.AsSpan(0, length));
            int[] expected = [.. Enumerable.Range(0, length).Where(at => Math.Abs(values[at]) > 1e-14)], places = new int[values.Length];
            Assert.Equal(expected, places[..PackKernel.Run(values, length, places)]);
            Assert.Equal(expected, places[..PackKernel.ByBlocks(values, length, places)]);
        }
    }
}

public class PatternKernelTests
{
    [Fact]
    public void Sums_and_adds_where_a_line_has_entries()
    {
        int[] index = [4, 0, 3, 1, 2];
        for (int end = 1; end <= index.Length; end++)
        {
            double[] values = [1, 2, 4, 8, 16];
            double sum = index[1..end].Sum(at => values[at]);
            Assert.Equal(sum, PatternKernel.Sum(index, 1, end, values));
            PatternKernel.Add(index, 1, end, 100, values);
            Assert.Equal(index[1..end].Order(), Enumerable.Range(0, 5).Where(at => values[at] == 100 + (1 << at)));
        }
    }
}

public class RankKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] lower = OneOf(length, random, -3, 0, double.NegativeInfinity);
        double[] upper = OneOf(length, random, 0, 4, double.PositiveInfinity);
        var basics = new MovingValues(OneOf(length, random, 1, 2, 16), Numbers(length, random), lower, upper);
        double[] expected = new double[length], actual = new double[length];
        RankKernel.Scalar(basics, 0.3, expected);
        RankKernel.Vector<T>(basics, 0.3, actual);
        Assert.Equal(expected, actual);
    }
}

public class PricingKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        CostRows costs = Costs(length, random);
        double[] weights = OneOf(length, random, 1, 2, 4);
        foreach (Face face in new[] { Face.Everything, new(1, 0.5, 1e-10), new(0.25, 1, -3) })
        {
            int[] scalar = new int[length], vector = new int[length];
            int[] listed = vector[..FaceKernel.Vector<T>(costs, face, vector)];
            Assert.Equal(scalar[..FaceKernel.Scalar(costs, face, scalar)], listed);
            foreach (Triple objective in new[] { Triple.OnlySecond, Triple.OnlyPreference, Triple.OnlyFirst })
            {
                int expected = PricingKernel.Scalar(costs, weights, face, objective, 1e-10);
                Assert.Equal(expected, PricingKernel.Vector<T>(costs, weights, face, objective, 1e-10));
                Assert.Equal(expected, PricingKernel.Listed(costs, listed, weights, face, objective, 1e-10));
            }
        }
    }
}

public class CriticalWeightKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        CostRows costs = Costs(length, random);
        foreach (double threshold in new[] { 1e-10, 5.5, 100 })
            Assert.Equal(CriticalWeightKernel.Scalar(costs, threshold), CriticalWeightKernel.Vector<T>(costs, threshold));
    }
}

public class RatioKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        length = Buffers.Padded(length);
        int fewest = random.Next(6);
        double[] values = Numbers(length, random), room = [0, 3, 5, 8, 13, double.PositiveInfinity];
        double[] Limits(int side) => [.. values.Select(value => value + (side * room[random.Next(fewest, 6)]))];
        var moving = new MovingValues(Numbers(length, random), values, Limits(-1), Limits(1));
        foreach ((double direction, double tolerance) in new[] { (1.0, 1e-9), (-1, 1e-9), (1, 0.5) })
        {
            Assert.Equal(RatioKernel.Scalar(moving, direction, tolerance, out double expected), RatioKernel.Vector<T>(moving, direction, tolerance, out double actual));
            Assert.Equal(expected, actual);
        }
    }
}

public class ViolationKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        length = Buffers.Padded(length);
        double[] lower = OneOf(length, random, -3, 0, double.NegativeInfinity);
        double[] upper = OneOf(length, random, 0, 4, double.PositiveInfinity);
        var basics = new MovingValues(OneOf(length, random, -1, 2, 16), Numbers(length, random), lower, upper);
        for (int from = 0; from <= length; from++)
        {
            foreach (double score in new[] { 0, 3.5, 30 })
                Assert.Equal(ViolationKernel.Scalar(basics, 0.5, score, from), ViolationKernel.Vector<T>(basics, 0.5, score, from));
        }
    }
}

public class DualStepKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] row = Numbers(length, random), directions = OneOf(length, random, -1, 0, 1);
        double[] costs = [.. directions.Select(direction => -direction * random.Next(40) / 4.0)];
        var variables = new NonbasicVariables(directions, costs, OneOf(length, random, 0.25, 0.5, 1, length % 2 == 0 ? 2 : double.PositiveInfinity));
        int[] expected = new int[length + 1], actual = new int[length + 1], all = [.. Enumerable.Range(0, length)];
        foreach ((double sign, double violation) in new[] { (1.0, 0.1), (-1, 7), (1, 100) })
        {
            int count = DualStepKernel.Scalar(row, variables, sign, violation, expected);
            Assert.Equal(expected[..count], actual[..DualStepKernel.Vector<T>(row, variables, sign, violation, actual)]);
            Assert.Equal(expected[..count], actual[..DualStepKernel.Packed(all, row, variables, sign, violation, actual)]);
        }
    }
}

public class CostUpdateKernelTests : EveryWidth
{
    private delegate int Kernel(in CostUpdate update);

    private protected override void Check<T>(int length, Random random)
    {
        double[] row = Numbers(length, random);
        int[] nonzeros = [.. Enumerable.Range(0, length).Where(index => row[index] != 0)];
        double[] expected = Outcome(length, (in update) => CostUpdateKernel.Scalar(row, update));
        Assert.Equal(expected, Outcome(length, (in update) => CostUpdateKernel.Vector<T>(row, update)));
        Assert.Equal(expected, Outcome(length, (in update) => CostUpdateKernel.Packed(nonzeros, [.. nonzeros.Select(index => row[index])], update)));
    }

    /// <summary>All that the kernel writes, from the same start each time.</summary>
    private static double[] Outcome(int length, Kernel kernel)
    {
        CostRows costs = Costs(length, new Random(length + 1000));
        var tolerance = new Triple(1e-10, 1e-11, 1e-12);
        double[] keys = new double[length];
        for (int index = 0; index < length; index++)
            keys[index] = CostUpdateKernel.Key(costs.First[index] * costs.Direction[index], costs.Second[index] * costs.Direction[index], tolerance);
        int[] tied = new int[length + 1];
        int count = kernel(new CostUpdate { Costs = costs, Step = new(0.5, -2, 0.25), Tolerance = tolerance, Face = new(1, 0.5, 1e-10), Keys = keys, Tied = tied });
        return [.. costs.First, .. costs.Second, .. costs.Preference, .. keys, .. tied[..count].Select(index => (double)index)];
    }
}

public class UnscaleKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] scaled = OneOf(length, random, -0.0, 1e-17, -1e-10, 0.5, 1 - 1e-15, 1, 3), units = OneOf(length, random, 0.25, 1, 8);
        double[] lower = OneOf(length, random, 0, double.NegativeInfinity), upper = OneOf(length, random, 1, 8, double.PositiveInfinity);
        double[] expected = new double[length], actual = new double[length];
        UnscaleKernel.Scalar(scaled, units, lower, upper, expected);
        UnscaleKernel.Vector<T>(scaled, units, lower, upper, actual);
        Assert.Equal(expected.Select(BitConverter.DoubleToInt64Bits), actual.Select(BitConverter.DoubleToInt64Bits));
    }
}

public class BlockKernelTests : EveryWidth
{
    private protected override void Check<T>(int length, Random random)
    {
        double[] block = Numbers(BlockKernel.Length, random);
        block[length % BlockKernel.Length] = length % 3 == 0 ? -7 : length % 3 == 1 ? double.PositiveInfinity : 1e-20;
        Assert.Equal(block.Min(), BlockKernel.LeastScalar(block));
        Assert.Equal(BlockKernel.LeastScalar(block), BlockKernel.Least<T>(block));
        Assert.Equal(BlockKernel.AtMostScalar(block, 0.25), BlockKernel.AtMost<T>(block, 0.25));
        Assert.Equal(BlockKernel.NonzerosScalar(block), BlockKernel.Nonzeros<T>(block));
    }
}
