namespace EffOpt.Integers.Pareto;

/// <summary>A value for each integer column, held as its differences from an earlier assignment. It never changes.</summary>
internal sealed class Assignment(Assignment? earlier, int[] columns, double[] values)
{
    /// <summary>Writes the integer columns of a plan that is all zeros.</summary>
    public void WriteTo(Span<double> plan)
    {
        earlier?.WriteTo(plan);
        for (int at = 0; at < columns.Length; at++)
            plan[columns[at]] = values[at];
    }

    public double[] ToPlan(int length)
    {
        var plan = new double[length];
        WriteTo(plan);
        return plan;
    }
}
