namespace EffOpt.Integers.Zones;

/// <summary>A plan and its criteria. It keeps only the values that differ from a base plan, which the points of a search share.</summary>
internal sealed class ZonePoint
{
    private readonly double[] _base;
    private readonly (int Column, double Value)[] _changes;

    public ZonePoint(double[] criteria, double[] plan, double[] basePlan)
    {
        Criteria = criteria;
        _base = basePlan;
        List<(int, double)> changes = [];
        for (int column = 0; column < plan.Length; column++)
        {
            if (plan[column] != basePlan[column])
                changes.Add((column, plan[column]));
        }

        _changes = [.. changes];
    }

    /// <summary>As <see cref="ZoneProgram"/> counts them.</summary>
    public double[] Criteria { get; }

    public double[] ReadPlan()
    {
        double[] plan = [.. _base];
        foreach ((int column, double value) in _changes)
            plan[column] = value;
        return plan;
    }
}
