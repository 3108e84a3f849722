using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>Of two rows that are multiples of each other, one takes the limits of both.</summary>
internal sealed class ParallelRows : IPresolver
{
    private const double Agreement = 1e-15;

    public IntegerParts Part => IntegerParts.ParallelRows;

    public void Reduce(PresolveMatrix matrix)
    {
        Dictionary<long, int> firstWithHash = [];
        var scattered = new double[matrix.Columns];
        for (int row = 0; row < matrix.Rows && !matrix.IsInfeasible; row++)
        {
            if (!matrix.HasRow(row) || matrix.Row(row).Length < 2)
                continue;
            long hash = Hash(matrix.Row(row));
            if (!firstWithHash.TryAdd(hash, row)
                && Ratio(matrix.Row(firstWithHash[hash]), matrix.Row(row), scattered) is not 0 and var ratio)
            {
                Merge(matrix, firstWithHash[hash], row, ratio);
            }
        }
    }

    /// <summary>It depends neither on the order of the terms nor on a common factor.</summary>
    private static long Hash(ReadOnlySpan<Entry> terms)
    {
        Entry first = terms[0];
        foreach (Entry term in terms)
            first = term.Column < first.Column ? term : first;
        long hash = 0;
        foreach (Entry term in terms)
        {
            long mixed =
                (((long)term.Column << 32) + BitConverter.SingleToInt32Bits((float)(term.Value / first.Value))) * 0x2545F4914F6CDD1D;
            hash += (mixed ^ (mixed >>> 29)) * 0x2545F4914F6CDD1D;
        }

        return hash;
    }

    /// <summary>The factor that turns the second row into the first, or 0.</summary>
    private static double Ratio(ReadOnlySpan<Entry> first, ReadOnlySpan<Entry> second, double[] scattered)
    {
        foreach (Entry term in first)
            scattered[term.Column] = term.Value;
        double ratio = first.Length == second.Length ? scattered[second[0].Column] / second[0].Value : 0;
        foreach (Entry term in second)
            ratio = Math.Abs(scattered[term.Column] - (ratio * term.Value)) <= Agreement * Math.Abs(scattered[term.Column]) ? ratio : 0;
        foreach (Entry term in first)
            scattered[term.Column] = 0;
        return ratio;
    }

    private static void Merge(PresolveMatrix matrix, int kept, int row, double ratio)
    {
        double one = ratio * matrix.RowLower[row], other = ratio * matrix.RowUpper[row];
        double lower = Math.Max(matrix.RowLower[kept], Math.Min(one, other));
        double upper = Math.Min(matrix.RowUpper[kept], Math.Max(one, other));
        matrix.SetMovedSize(kept, Math.Max(matrix.MovedSize(kept), Math.Abs(ratio) * matrix.MovedSize(row)));
        matrix.MostMiss[kept] = Math.Min(matrix.MostMiss[kept], Math.Abs(ratio) * matrix.MostMiss[row]);
        matrix.IsInfeasible |= lower > upper && lower > upper + new RowRange(matrix, kept, 1).Allowance(upper);
        matrix.RemoveRow(row);
        matrix.SetRowLimits(kept, Math.Min(lower, upper), upper);
    }
}
