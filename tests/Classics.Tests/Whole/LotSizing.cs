namespace EffOpt.Classics.Tests.Whole;

/// <summary>When to run a batch, with a charge for each run and for each unit in store. The figures are made up.</summary>
public partial class LotSizing
{
    public const decimal Setup = 54m, Holding = 0.4m;

    public int[] Demand { get; } = [20, 55, 10, 120, 90, 15, 60, 140];

    [Variable] public decimal[] Make { get; } = new decimal[8];

    [Objective(Sense.Minimize)]
    public decimal Cost()
    {
        decimal cost = 0, stock = 0;
        for (int month = 0; month < Demand.Length; month++)
        {
            if (Make[month] > 0)
                cost += Setup;
            stock += Make[month] - Demand[month];
            cost += Holding * stock;
        }
        return cost;
    }

    [Constraint]
    private IEnumerable<bool> Served =>
        Demand.Select((_, month) => Make.Take(month + 1).Sum() >= Demand.Take(month + 1).Sum());

    [Constraint] private bool NothingLeft => Make.Sum() == Demand.Sum();
}
