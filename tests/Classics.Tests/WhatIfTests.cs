namespace EffOpt.Classics.Tests;

/// <summary>Warm starts and ranges on classes, whose helper columns and keys a problem made in code does not have.</summary>
public class WhatIfTests
{
    [Fact]
    public void A_warm_solve_follows_entities_that_move_come_and_go()
    {
        var random = new Random(1);
        List<Mill> mills = [.. Enumerable.Range(0, 12).Select(index => NewMill($"m{index}", random))];
        Solution earlier = new Mills(mills).Solve();
        for (int step = 0; step < 10; step++)
        {
            mills = [.. mills.OrderBy(_ => random.Next()).Skip(1), NewMill($"new{step}", random)];
            var model = new Mills(mills) { Demand = [.. Enumerable.Range(0, Mill.Weeks).Select(_ => 500.0 + random.Next(40))] };
            double cold = model.Solve().Value;

            earlier = model.Solve(new SolveOptions { StartFrom = earlier });

            Assert.Equal(cold, earlier.Value, 1e-6);
            Assert.Equal(cold, model.Cost, 1e-6);
        }
    }

    [Fact]
    public void The_same_entities_in_another_order_take_no_pivot()
    {
        var random = new Random(1);
        Mill[] mills = [.. Enumerable.Range(0, 12).Select(index => NewMill($"m{index}", random))];
        Solution cold = new Mills(mills).Solve();

        Solution warm = new Mills([.. Enumerable.Reverse(mills)]).Solve(new SolveOptions { StartFrom = cold });

        Assert.NotEqual(0, cold.Pivots);
        Assert.Equal(0, warm.Pivots);
    }

    [Fact]
    public void A_range_ends_at_a_kink()
    {
        Mill[] mills = [new() { Name = "cheap", Price = 10, Normal = 60 }, new() { Name = "dear", Price = 12, Normal = 50 }];
        var model = new Mills(mills) { Demand = [.. Enumerable.Repeat(80.0, Mill.Weeks)] };
        Plan plan = model.Solve().Plan!;
        ConstraintResult served = plan.Constraints.First(row => row.Name == "Served[0]");

        (double least, double most) = model.FindRange(served);
        (double cheapest, double dearest) = model.FindRange(plan.Variables.First(variable => variable.Name == "All[dear].Made[0]"));

        // The dear mill makes what the cheap one's normal hours leave, as long as that beats the cheap one's overtime.
        Assert.Equal(12, served.ShadowPrice, 1e-9);
        Assert.Equal([60, 110, 10, 15], [least, most, cheapest, dearest], (one, other) => Math.Abs(one - other) < 1e-9);
    }

    private static Mill NewMill(string name, Random random) =>
        new() { Name = name, Price = 10 + (10 * random.NextDouble()), Normal = random.Next(30, 60) };
}

public partial class Mill
{
    public const int Weeks = 6;

    public required string Name { get; init; }

    public double Price { get; init; }

    public double Normal { get; init; }

    [Variable(Max = 100)] public double[] Made { get; } = new double[Weeks];

    public double Cost => Made.Sum(made => (Price * made) + (5 * Math.Max(0, made - Normal)));
}

public partial class Mills(IReadOnlyList<Mill> mills)
{
    [Variable(Key = nameof(Mill.Name))] public IReadOnlyList<Mill> All { get; } = mills;

    public double[] Demand { get; init; } = [.. Enumerable.Repeat(520.0, Mill.Weeks)];

    [Objective(Sense.Minimize)] public double Cost => All.Sum(mill => mill.Cost);

    [Constraint] private IEnumerable<bool> Served => Demand.Select((demand, week) => All.Sum(mill => mill.Made[week]) >= demand);
}
