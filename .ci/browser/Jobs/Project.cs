namespace EffOpt.BrowserCheck;

internal sealed partial class Project(Random random)
{
    public int[] Spending { get; } = [.. Enumerable.Range(0, Portfolio.Years).Select(_ => random.Next(10, 90))];

    public decimal Profit { get; } = random.Next(4000, 9000) / 100m;

    public int Jobs { get; } = random.Next(1, 40);

    [Variable] public bool IsFunded { get; set; }
}
