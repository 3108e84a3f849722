namespace EffOpt.Benchmarks.WhatIf;

/// <summary>Products that share plants, week by week. Depots keep stock, and demand that is not met has a penalty.</summary>
public partial class SupplyChain
{
    public const int Plants = 4, Depots = 4, Customers = 20;

    public SupplyChain(int products, int weeks)
    {
        var random = new Random(1);
        Weeks = weeks;
        Products = [.. Enumerable.Range(0, products).Select(_ => new Product(weeks, random))];
        Capacity = [.. Enumerable.Range(0, weeks * Plants).Select(_ => (double)products * random.Next(215, 315))];
    }

    public int Weeks { get; }

    /// <summary>By week, and then by plant.</summary>
    public double[] Capacity { get; }

    [Variable] public Product[] Products { get; }

    [Objective(Sense.Minimize)] public double Cost => Products.Sum(product => product.Cost);

    [Constraint]
    private IEnumerable<bool> WithinCapacity =>
        from week in Enumerable.Range(0, Weeks)
        from plant in Enumerable.Range(0, Plants)
        select Products.Sum(product => product.MadeAt(week, plant)) <= Capacity[(week * Plants) + plant];

    public void Revise(Revision revision)
    {
        revision.Change(Capacity);
        foreach (Product product in Products)
        {
            revision.Change(product.Demand);
            revision.Change(product.MakingCost);
            revision.Change(product.SendingCost);
        }
    }
}

/// <summary>Each array of data is in the order of the variables that it belongs to.</summary>
public partial class Product(int weeks, Random random)
{
    private const int Plants = SupplyChain.Plants, Depots = SupplyChain.Depots, Customers = SupplyChain.Customers;
    private const double Holding = 1.5, Penalty = 500;

    public double[] Demand { get; } = Draw(random, weeks * Customers, 10, 90);

    public double[] MakingCost { get; } = Draw(random, weeks * Plants * Depots, 10, 40);

    public double[] SendingCost { get; } = Draw(random, weeks * Depots * Customers, 1, 20);

    [Variable] public double[,,] Made { get; } = new double[weeks, Plants, Depots];

    [Variable] public double[,,] Sent { get; } = new double[weeks, Depots, Customers];

    [Variable] public double[,] Stock { get; } = new double[weeks, Depots];

    [Variable] public double[,] Unmet { get; } = new double[weeks, Customers];

    public double Cost
    {
        get
        {
            double cost = 0;
            int made = 0, sent = 0;
            foreach (double amount in Made)
                cost += MakingCost[made++] * amount;
            foreach (double amount in Sent)
                cost += SendingCost[sent++] * amount;
            foreach (double amount in Stock)
                cost += Holding * amount;
            foreach (double amount in Unmet)
                cost += Penalty * amount;
            return cost;
        }
    }

    [Constraint]
    private IEnumerable<bool> Balanced =>
        from week in Enumerable.Range(0, weeks)
        from depot in Enumerable.Range(0, Depots)
        select (week > 0 ? Stock[week - 1, depot] : 0) + Enumerable.Range(0, Plants).Sum(plant => Made[week, plant, depot])
            == Enumerable.Range(0, Customers).Sum(customer => Sent[week, depot, customer]) + Stock[week, depot];

    [Constraint]
    private IEnumerable<bool> Served =>
        from week in Enumerable.Range(0, weeks)
        from customer in Enumerable.Range(0, Customers)
        select Enumerable.Range(0, Depots).Sum(depot => Sent[week, depot, customer]) + Unmet[week, customer]
            == Demand[(week * Customers) + customer];

    public double MadeAt(int week, int plant) => Enumerable.Range(0, Depots).Sum(depot => Made[week, plant, depot]);

    private static double[] Draw(Random random, int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(100 * least, 100 * most) / 100.0)];
}
