namespace EffOpt.Benchmarks.Formulations;

internal sealed partial class Product(int[] demand, decimal setup, decimal holding)
{
    public int[] Demand => demand;

    public decimal Setup => setup;

    public decimal Holding => holding;

    [Variable] public decimal[] Make { get; } = new decimal[demand.Length];

    [Variable] public decimal[] Stock { get; } = new decimal[demand.Length];

    public decimal Cost => (setup * Make.Count(made => made > 0)) + (holding * Stock.Sum());

    [Constraint]
    private IEnumerable<bool> Balance =>
        demand.Select((need, month) => (month == 0 ? 0 : Stock[month - 1]) + Make[month] == need + Stock[month]);

    [Constraint] private bool NothingLeft => Stock[^1] == 0;
}

/// <summary>
/// Capacitated lot sizing. The textbook's multiplier is the lesser of the capacity and the demand that is still to come.
/// </summary>
internal sealed partial class LotSizing(Random random, int products, int months) : IHasTextbookForm
{
    private readonly int _capacity = 140 * products, _months = months;

    [Variable]
    public Product[] Products { get; } = [.. Enumerable.Range(0, products).Select(_ =>
        new Product(
            [.. Enumerable.Range(0, months).Select(_ => random.Next(40, 140))], random.Next(200, 600), random.Next(10, 30) / 10m))];

    [Objective(Sense.Minimize)] public decimal Cost => Products.Sum(product => product.Cost);

    [Constraint]
    private IEnumerable<bool> Line =>
        Enumerable.Range(0, _months).Select(month => Products.Sum(product => product.Make[month]) <= _capacity);

    public Problem Textbook()
    {
        var builder = new ProblemBuilder();
        int[][] make = [.. Products.Select(product => product.Demand.Select(_ => builder.AddVariable()).ToArray())];
        List<int> columns = [];
        List<double> costs = [];
        for (int month = 0; month < _months; month++)
            builder.AddConstraint(null, [.. make.Select(own => own[month])], [.. make.Select(_ => 1.0)], max: _capacity);
        foreach (var (product, own) in Products.Zip(make))
        {
            for (int month = 0, before = -1; month < _months; month++)
            {
                int stock = builder.AddVariable(max: month == _months - 1 ? 0 : double.PositiveInfinity), runs =
                    builder.AddIntegerVariable(max: 1);
                int need = product.Demand[month];
                if (month == 0)
                    builder.AddConstraint(null, [own[month], stock], [1, -1], need, need);
                else
                    builder.AddConstraint(null, [before, own[month], stock], [1, 1, -1], need, need);
                builder.AddConstraint(null, [own[month], runs], [1, -Math.Min(_capacity, product.Demand[month..].Sum())], max: 0);
                columns.AddRange([stock, runs]);
                costs.AddRange([(double)product.Holding, (double)product.Setup]);
                before = stock;
            }
        }
        builder.AddCriterion("Cost", Sense.Minimize, [.. columns], [.. costs]);
        return builder.Build();
    }
}
