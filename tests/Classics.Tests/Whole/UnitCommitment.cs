namespace EffOpt.Classics.Tests.Whole;

/// <summary>When to run two generators, which cost money to start and must then run for two periods. The figures are made up.</summary>
public partial class UnitCommitment
{
    private readonly (int Power, double Running, double Starting)[] _units = [(60, 40, 55), (35, 31.5, 8)];
    private readonly int[] _demand = [30, 55, 90, 20, 0, 50];

    [Variable] public bool[][] On { get; } = [new bool[6], new bool[6]];

    [Objective(Sense.Minimize)]
    public double Cost()
    {
        double cost = 0;
        foreach (var (unit, hours) in _units.Zip(On))
        {
            bool wasOn = false;
            foreach (bool isOn in hours)
            {
                cost += (wasOn, isOn) switch
                {
                    (false, true) => unit.Starting + unit.Running,
                    (true, true) => unit.Running,
                    _ => 0,
                };
                wasOn = isOn;
            }
        }
        return cost;
    }

    [Constraint]
    private IEnumerable<bool> Met =>
        _demand.Select((need, hour) => _units.Select((unit, at) => Convert.ToInt32(On[at][hour]) * unit.Power).Sum() >= need);

    [Constraint]
    private IEnumerable<bool> StaysOn =>
        from hours in On from hour in Enumerable.Range(1, 4) where hours[hour] && !hours[hour - 1] select hours[hour + 1];
}
