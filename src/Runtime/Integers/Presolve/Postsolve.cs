using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>The way between a reduced program's columns and those of the program that it came from, and on to the user's.</summary>
/// <param name="earlier">The way on from the source program, or null if that is the user's.</param>
/// <param name="kept">For each reduced column, the source's.</param>
/// <param name="units">For each source column that is kept, its value where the reduced column's is 1.</param>
/// <param name="eliminations">The other source columns, in the order in which they went.</param>
internal sealed class Postsolve(Postsolve? earlier, int[] kept, double[] units, List<Elimination> eliminations)
{
    public ReadOnlySpan<int> Kept => kept;

    /// <summary>A plan in the user's columns.</summary>
    public double[] Restore(ReadOnlySpan<double> reduced)
    {
        var plan = new double[units.Length];
        for (int column = 0; column < kept.Length; column++)
            plan[kept[column]] = reduced[column] * units[kept[column]];
        for (int step = eliminations.Count - 1; step >= 0; step--)
        {
            (int column, double value, int[] columns, double[] factors) = eliminations[step];
            for (int at = 0; at < columns.Length; at++)
                value += factors[at] * plan[columns[at]];
            plan[column] = value;
        }

        return earlier?.Restore(plan) ?? plan;
    }

    /// <summary>The reduced columns' values in a plan of the user's. They need not be a plan of the reduced program.</summary>
    public double[] Project(double[] plan) => Narrow(earlier?.Project(plan) ?? plan);

    /// <summary>The reduced columns' values in a plan of the source.</summary>
    public double[] Narrow(double[] source) => Array.ConvertAll(kept, column => source[column] / units[column]);

    /// <summary>The source's cuts in the reduced columns.</summary>
    public List<Cut> Carry(IEnumerable<Cut> cuts)
    {
        var sum = new SparseSum(units.Length);
        var place = new int[units.Length];
        for (int column = 0; column < kept.Length; column++)
            place[kept[column]] = column;
        List<Cut> carried = [];
        foreach (Cut cut in cuts)
        {
            sum.Clear();
            sum.Add(cut.Columns, cut.Values, 1);
            double limit = cut.Limit;
            foreach (Elimination step in eliminations)
            {
                if (sum.Take(step.Column) is not 0 and var factor)
                {
                    sum.Add(step.Columns, step.Factors, factor);
                    limit -= factor * step.Constant;
                }
            }

            int[] left = Array.FindAll(sum.Indices.ToArray(), column => sum[column] != 0);
            double[] values = Array.ConvertAll(left, column => sum[column] * units[column]);
            carried.Add(new Cut(Array.ConvertAll(left, column => place[column]), values, limit, cut.Source));
        }

        return carried;
    }
}
