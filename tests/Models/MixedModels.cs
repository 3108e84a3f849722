using System.Globalization;
using static EffOpt.TestModels.Goal;
using static EffOpt.TestModels.Limits;

namespace EffOpt.TestModels;

/// <summary>Seeded business models with two criteria, integer variables and a preference.</summary>
internal static class MixedModels
{
    /// <param name="name">A kind and its two sizes, such as <c>sites-8x15</c>.</param>
    public static MixedModel Create(string name)
    {
        string[] parts = name.Split('-', 'x');
        Func<int, int, int, MixedModel> make = parts[0] switch
        {
            "projects" => Projects,
            "sites" => Sites,
            "batches" => Batches,
            _ => throw new ArgumentException($"'{name}' is no known kind of model.", nameof(name)),
        };
        return make(int.Parse(parts[1], CultureInfo.InvariantCulture), int.Parse(parts[2], CultureInfo.InvariantCulture), 1);
    }

    /// <param name="name">As for <see cref="Create"/>, and then the number of criteria, such as <c>sites-8x15x3</c>.</param>
    public static MixedModel WithCriteria(string name)
    {
        MixedModel model = Create(name);
        int criteria = name[^1] - '0';
        Model all = model.Model.WithMoreCriteria(Math.Max(3, criteria));
        return model with { Model = criteria == 1 ? all.Optimizing(all.Criteria[0]) : all with { Criteria = all.Criteria[..criteria] } };
    }

    /// <summary>Which projects to fund from a few budgets, by two kinds of return.</summary>
    public static MixedModel Projects(int projects, int budgets, int seed)
    {
        var random = new Random(seed);
        double[] Draw(int least, int most) => [.. Enumerable.Range(0, projects).Select(_ => (double)random.Next(least, most))];
        Row[] rows = [.. Enumerable.Range(0, budgets).Select(_ => Draw(5, 100)).Select(costs => new Row(costs, AtMost(costs.Sum() / 2)))];
        Limits[] choices = [.. Enumerable.Repeat(new Limits(0, 1), projects)];
        return new(new Model(choices, rows, [Max(Draw(1, 100)), Max(Draw(1, 100))], Min(Draw(-9, 10))) { Name = "projects" }, projects);
    }

    /// <summary>Which sites to open and whom each serves, by cost and by CO2. The preference is for few sites.</summary>
    public static MixedModel Sites(int sites, int customers, int seed)
    {
        var random = new Random(seed);
        int columns = sites * (1 + customers);
        int Flow(int site, int customer) => sites + (site * customers) + customer;
        double[] demand = [.. Enumerable.Range(0, customers).Select(_ => (double)random.Next(5, 35))];
        double[] Rates(int fixedPart) => [.. Enumerable.Range(0, columns)
            .Select(column => column < sites ? random.Next(fixedPart, 3 * fixedPart) : random.Next(100, 900) / 100.0)];
        IEnumerable<Row> served = demand.Select((amount, customer) => new Row(
            [.. Enumerable.Range(0, sites).Select(site => Flow(site, customer))], [.. Enumerable.Repeat(1.0, sites)], Exactly(amount)));
        IEnumerable<Row> room = Enumerable.Range(0, sites).Select(site => new Row(
            [site, .. Enumerable.Range(0, customers).Select(customer => Flow(site, customer))],
            [-Math.Ceiling(demand.Sum() * random.Next(20, 50) / 10 / sites), .. Enumerable.Repeat(1.0, customers)],
            AtMost(0)));
        Limits[] variables = [.. Enumerable.Range(0, columns).Select(column => column < sites ? new Limits(0, 1) : AtLeast(0))];
        Goal few = Min([.. Enumerable.Range(0, columns).Select(column => column < sites ? random.Next(8, 13) : 0.0)]);
        return new(new Model(variables, [.. served, .. room], [Min(Rates(100)), Min(Rates(60))], few) { Name = "sites" }, sites);
    }

    /// <summary>When to make each product on a shared line, by cost and by stock held. The preference is for few set-ups.</summary>
    public static MixedModel Batches(int products, int periods, int seed)
    {
        var random = new Random(seed);
        int runs = products * periods;
        double[] cost = new double[3 * runs], held = new double[3 * runs], setups = new double[3 * runs];
        double line = 110 * products;
        List<Row> rows = [];
        for (int run = 0; run < runs; run++)
        {
            int make = runs + run, stock = (2 * runs) + run;
            Limits demand = Exactly(random.Next(10, 90));
            rows.Add(run % periods == 0 ? new([make, stock], [1, -1], demand) : new([stock - 1, make, stock], [1, 1, -1], demand));
            rows.Add(new Row([make, run], [1, -line], AtMost(0)));
            cost[run] = random.Next(150, 500);
            cost[make] = random.Next(1, 4);
            held[stock] = random.Next(1, 5);
            setups[run] = 1;
        }

        rows.AddRange(Enumerable.Range(runs, periods).Select(first => new Row(
            [.. Enumerable.Range(0, products).Select(product => first + (product * periods))],
            [.. Enumerable.Repeat(1.0, products)],
            AtMost(line))));
        Limits[] variables = [.. cost.Select((_, column) => column < runs ? new Limits(0, 1) : AtLeast(0))];
        return new(new Model(variables, [.. rows], [Min(cost), Min(held)], Min(setups)) { Name = "batches" }, runs);
    }
}
