namespace EffOpt.Benchmarks.WhatIf;

/// <summary>Power plants with ramp limits and a battery, hour by hour.</summary>
public partial class Dispatch
{
    public Dispatch(int plants, int hours)
    {
        var random = new Random(1);
        Plants = [.. Enumerable.Range(0, plants).Select(_ => new PowerPlant(hours, random))];
        double capacity = Plants.Sum(plant => plant.Capacity);
        Load = [.. Enumerable.Range(0, hours).Select(hour =>
            Math.Round(capacity * (0.55 + (0.2 * Math.Sin(hour * Math.PI / 12)))) + random.Next(-30, 31))];
        Charge = new double[hours];
        Discharge = new double[hours];
        Level = new double[hours];
    }

    public double[] Load { get; }

    [Variable] public PowerPlant[] Plants { get; }

    [Variable(Max = 150)] public double[] Charge { get; }

    [Variable(Max = 150)] public double[] Discharge { get; }

    [Variable(Max = 600)] public double[] Level { get; }

    [Objective(Sense.Minimize)] public double Cost => Plants.Sum(plant => plant.Cost);

    [Constraint]
    private IEnumerable<bool> Served =>
        Load.Select((load, hour) => Plants.Sum(plant => plant.Output[hour]) + Discharge[hour] - Charge[hour] == load);

    [Constraint]
    private IEnumerable<bool> Stored => Enumerable.Range(0, Load.Length)
        .Select(hour => Level[hour] == (hour > 0 ? Level[hour - 1] : 0) + (0.9 * Charge[hour]) - Discharge[hour]);

    public void Revise(Revision revision)
    {
        revision.Change(Load);
        foreach (PowerPlant plant in Plants)
            revision.Change(plant.Price);
    }
}

public partial class PowerPlant
{
    public PowerPlant(int hours, Random random)
    {
        Capacity = random.Next(90, 301);
        int price = random.Next(20, 91);
        Price = [.. Enumerable.Range(0, hours).Select(_ => price + (random.Next(-300, 301) / 100.0))];
        Output = new double[hours];
    }

    public double Capacity { get; }

    public double[] Price { get; }

    [Variable] public double[] Output { get; }

    public double Cost => Output.Select((output, hour) => Price[hour] * output).Sum();

    [Constraint] private IEnumerable<bool> Limit => Output.Select(output => output <= Capacity);

    [Constraint]
    private IEnumerable<bool> Ramp =>
        Output.Zip(Output.Skip(1), (before, now) => now - before >= -Capacity / 4 && now - before <= Capacity / 4);
}
