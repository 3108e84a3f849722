using EffOpt;

namespace WebPlanner.Model;

public partial class Plant
{
    public required string Name { get; init; }

    /// <summary>In MW.</summary>
    public double Capacity { get; init; }

    /// <summary>The MW below which it cannot run, or 0 if it runs at any level.</summary>
    public double LeastOutput { get; init; }

    /// <summary>The MWh that its fuel or water is good for, if they can run out.</summary>
    public double? DailyLimit { get; init; }

    /// <summary>In euros for a MWh.</summary>
    public double Price { get; init; }

    /// <summary>In tonnes for a MWh.</summary>
    public double Co2Rate { get; init; }

    /// <summary>The MW that it makes in each period.</summary>
    [Variable] public required double[] Output { get; init; }

    [Constraint] internal IEnumerable<bool> WithinCapacity => Output.Select(power => power <= Capacity);

    /// <summary>Each of these is a choice between off and on, which is what puts gaps in the frontier.</summary>
    [Constraint]
    internal IEnumerable<bool> OffOrOn => LeastOutput > 0 ? Output.Select(power => power == 0 || power >= LeastOutput) : [];
}
