namespace EffOpt.Classics.Tests.Whole;

public partial class Depot(decimal rent, int room, params decimal[] fares)
{
    [Variable] public bool Open { get; set; }

    [Variable] public bool[] Serves { get; } = new bool[fares.Length];

    public decimal Cost => Open ? rent + fares.Where((_, town) => Serves[town]).Sum() : 0;

    [Constraint] private bool Fits => Open ? Serves.Count(serves => serves) <= room : !Serves.Any(serves => serves);
}

/// <summary>Which depots to open, and which towns each serves. The figures are made up.</summary>
public partial class Siting
{
    [Variable] public Depot[] Depots { get; } = [new(90m, 2, 12m, 40m, 33m), new(70m, 1, 25m, 8.5m, 30m), new(155m, 3, 20m, 22m, 9m)];

    [Objective(Sense.Minimize)] public decimal Cost => Depots.Sum(depot => depot.Cost);

    [Constraint] private bool Served => Enumerable.Range(0, 3).All(town => Depots.Count(depot => depot.Serves[town]) == 1);
}
