// Models.bin is this file as version 0.1.0 of the generator built it, for .NET 8. It stands for users' assemblies, so never rebuild it.
using System;
using System.Collections.Generic;
using System.Linq;
using EffOpt;

public partial class Bakery
{
    [Variable] public double Loaves { get; set; }
    [Variable(Max = 100)] public double Cakes { get; set; }
    [Constraint] bool Flour => 0.5 * Loaves + 0.25 * Cakes <= 40;
    [Objective(Sense.Maximize)] public double Takings => 3 * Loaves + 5 * Cakes;
}

public partial class Workshop
{
    public double WoodInStock { get; set; } = 14;
    [Variable(Max = 8)] public double Chairs { get; set; }
    [Variable] public double Tables { get; set; }
    [Constraint] bool Wood => Chairs + 2 * Tables <= WoodInStock;
    [Constraint] bool Labour => 2 * Chairs + Tables is >= 4 and <= 16;
    [Objective(Sense.Maximize)] public double Profit => 30 * Chairs + 70 * Tables;
    [Objective(Sense.Minimize)] public double Co2 => 4 * Chairs + 15 * Tables;
    [Objective(Sense.Minimize, Role = ObjectiveRole.Preference)] public double Risk => Tables - 3 * Chairs;
}

public partial class Plant
{
    public double Capacity { get; init; } = 8;
    public double? Quota { get; init; }
    public decimal Price { get; init; } = 2;
    [Variable] public double Output { get; set; }
    [Variable(Max = 5)] public double[] Hourly { get; } = new double[2];
    [Constraint] bool Limit => Output <= Capacity && (Quota is null || Output <= Quota);
    [Constraint] bool Shared => Hourly.Sum() == Output;
}

public partial record Depot(string Name)
{
    [Variable(Max = 2)] public double Held { get; set; }
}

public static class Tax
{
    public static double On(double net) => net / 4;
}

public partial class Grid
{
    public double[] Demand { get; set; } = [3, 4];
    [Variable] public List<Plant> Plants { get; } = [new() { Quota = 4 }, new() { Price = 3 }];
    [Variable] public Depot[] Depots { get; } = [new("north"), new("south")];
    [Variable] public double[,] Flow { get; } = new double[2, 2];
    [Variable(Max = 1)] public double[][] Ragged { get; } = [[0], [0, 0]];
    [Variable(Max = 1)] public List<List<double>> Stock { get; } = [[0, 0]];
    [Variable(Max = 1)] public Dictionary<string, double> Buy { get; } = new() { ["oil"] = 0 };
    [Variable(Max = 1)] public Dictionary<int, double[]> Sell { get; } = new() { [7] = [0] };

    [Constraint] IEnumerable<bool> Served => Demand.Select((need, town) => Flow[0, town] + Flow[1, town] >= need);
    [Constraint] bool Thin => Ragged.All(row => row.Average() <= 0.5) && Stock[0].TrueForAll(held => held <= Buy["oil"]);
    [Constraint] bool Apart => Depots.Distinct().Sum(depot => depot.Held) <= 3;

    [Constraint]
    IEnumerable<bool> Balance()
    {
        for (int plant = 0; plant < Plants.Count; plant++)
        {
            double sent = 0;
            for (int town = 0; town < Demand.Length; town++)
                sent += Flow[plant, town];
            yield return sent == Plants[plant].Output;
        }
    }

    [Objective(Sense.Minimize)]
    public double Cost => Plants.Sum(plant => (double)plant.Price * plant.Output) + Tax.On(Buy["oil"]) - Sell[7][0];

    [Objective(Sense.Minimize)] public double Co2 => 3 * Plants[0].Output + Plants[1].Output;
}

public partial class Strict
{
    private double _second = 2;
    public bool Refuses { get; set; }
    [Variable(Min = 5)] public double First { get; set; } = 1;

    [Variable(Min = 5)]
    public double Second
    {
        get => _second;
        set
        {
            if (Refuses && value > 4)
                throw new FormatException();
            _second = value;
        }
    }

    [Objective(Sense.Minimize)] double Goal => First + Second;
}
