namespace EffOpt.Benchmarks.Formulations;

internal sealed partial class Depot(decimal rent, int room, double[] fares)
{
    public decimal Rent => rent;

    public int Room => room;

    public double[] Fares => fares;

    [Variable] public bool Open { get; set; }

    [Variable] public double[] Sent { get; } = new double[fares.Length];

    public double Cost => (double)(Open ? rent : 0) + Sent.Zip(fares, (sent, fare) => sent * fare).Sum();

    [Constraint] private bool Fits => Sent.Sum() <= (Open ? room : 0);

    [Constraint] private bool Idle => Open || Sent.All(sent => sent == 0);
}

/// <summary>Capacitated facility location. The textbook's strong form has a row for each depot and town.</summary>
internal sealed partial class Siting : IHasTextbookForm
{
    private readonly int[] _demand;

    public Siting(Random random, int depots, int towns)
    {
        (double X, double Y)[] places = [.. Enumerable.Range(0, towns).Select(_ => (random.NextDouble(), random.NextDouble()))];
        _demand = [.. places.Select(_ => random.Next(5, 36))];
        Depots = [.. places.Take(depots).Select(site => new Depot(
            random.Next(300, 900), random.Next(80, 240),
                [.. places.Select(town => 10 * double.Hypot(site.X - town.X, site.Y - town.Y))]))];
    }

    [Variable] public Depot[] Depots { get; }

    [Objective(Sense.Minimize)] public double Cost => Depots.Sum(depot => depot.Cost);

    [Constraint] private IEnumerable<bool> Served => _demand.Select((need, town) => Depots.Sum(depot => depot.Sent[town]) == need);

    public Problem Textbook()
    {
        var builder = new ProblemBuilder();
        int[] open = [.. Depots.Select(_ => builder.AddIntegerVariable(max: 1))];
        int[][] sent = [.. Depots.Select(_ => _demand.Select(_ => builder.AddVariable()).ToArray())];
        for (int town = 0; town < _demand.Length; town++)
            builder.AddConstraint(null, [.. sent.Select(from => from[town])], [.. sent.Select(_ => 1.0)], _demand[town], _demand[town]);
        for (int depot = 0; depot < Depots.Length; depot++)
        {
            builder.AddConstraint(null, [open[depot], .. sent[depot]], [-Depots[depot].Room, .. _demand.Select(_ => 1.0)], max: 0);
            for (int town = 0; town < _demand.Length; town++)
                builder.AddConstraint(null, [sent[depot][town], open[depot]], [1, -_demand[town]], max: 0);
        }
        builder.AddCriterion(
            "Cost",
            Sense.Minimize,
            [.. open, .. sent.SelectMany(from => from)],
            [.. Depots.Select(depot => (double)depot.Rent), .. Depots.SelectMany(depot => depot.Fares)]);
        return builder.Build();
    }
}
