namespace EffOpt.Classics.Tests.Whole;

/// <summary>The fewest coins that make up a sum, from a till that is short of some. The figures are made up.</summary>
public partial class Change
{
    private readonly Dictionary<decimal, int> _till = new() { [0.5m] = 1, [0.2m] = 7, [0.1m] = 0, [0.05m] = 1, [0.02m] = 6 };

    [Variable(Max = 6)] public Dictionary<decimal, int> Coins { get; } = new() { [0.5m] = 0, [0.2m] = 0, [0.05m] = 0, [0.02m] = 0 };

    [Objective(Sense.Minimize)] public int Handed => Coins.Values.Sum();

    [Constraint] private bool Exact => Coins.Sum(coin => coin.Key * coin.Value) == 1.13m;

    [Constraint] private bool InTill => Coins.All(coin => coin.Value <= _till[coin.Key]);
}
