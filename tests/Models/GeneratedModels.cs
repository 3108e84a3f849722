using System.Globalization;
using static EffOpt.TestModels.Limits;

namespace EffOpt.TestModels;

/// <summary>
/// Made-up models of the kinds that planners write, at any size. Each is feasible and bounded, and minimises two
/// criteria and a preference that is no blend of them.
/// </summary>
internal sealed class GeneratedModels
{
    private readonly Random _random;
    private readonly List<Limits> _variables = [];
    private readonly List<double> _first = [], _second = [], _preference = [];
    private readonly List<Row> _rows = [];

    private GeneratedModels(int seed) => _random = new Random(seed);

    /// <param name="name">A kind and its sizes, such as <c>transport-30x60</c> or <c>dispatch-24</c>.</param>
    /// <param name="seed">Picks the numbers.</param>
    public static Model Create(string name, int seed = 1)
    {
        string[] parts = name.Split('-');
        int[] sizes = [.. parts[^1].Split('x').Select(size => int.Parse(size, CultureInfo.InvariantCulture))];
        var maker = new GeneratedModels(seed);
        Action fill = (parts[0], sizes) switch
        {
            ("dense", [int rows, int columns]) => () => maker.Packing(rows, columns, percentFilled: 100),
            ("packing", [int rows, int columns, int percentFilled]) => () => maker.Packing(rows, columns, percentFilled),
            ("transport", [int sources, int towns]) => () => maker.Transport(sources, towns),
            ("dispatch", [int hours]) => () => maker.Dispatch(hours),
            ("assignment", [int people]) => () => maker.Assignment(people),
            ("covering", [int needs, int options]) => () => maker.Covering(needs, options),
            ("depots", [int sites, int customers]) => () => maker.Depots(sites, customers),
            ("supply", [int products, int weeks]) => () => maker.Supply(products, weeks),
            ("expansion", [int hours]) => () => maker.Expansion(hours),
            ("mixed", [int rows, int columns]) => () => maker.Mixed(rows, columns),
            _ => throw new ArgumentException($"'{name}' is no known kind of model with its sizes.", nameof(name)),
        };
        fill();
        return new([.. maker._variables], [.. maker._rows], [Goal.Min([.. maker._first]), Goal.Min([.. maker._second])], Goal.Min([.. maker._preference]))
        {
            Name = $"{name}, seed {seed}",
        };
    }

    /// <summary>Products that compete for resources.</summary>
    private void Packing(int rows, int columns, int percentFilled)
    {
        int[] products = Repeat(columns, () => AddVariable(AtLeast(0), Between(-99, 20), Between(-99, 20), Between(-9, 9)));
        for (int row = 0; row < rows; row++)
        {
            // The diagonal keeps every product in some row, and so the model bounded.
            int[] users = [.. products.Where(product => product % rows == row || Between(1, 100) <= percentFilled)];
            _rows.Add(new(users, Repeat<double>(users.Length, () => Between(1, 30)), AtMost(Between(75, 95) * users.Length)));
        }
    }

    private void Transport(int sources, int towns)
    {
        int[][] routes = Repeat(sources, () => Repeat(towns, () => AddVariable(AtLeast(0), Between(1, 999), Between(1, 999), Between(0, 9))));
        int[] demand = Repeat(towns, () => Between(10, 90));
        int share = demand.Sum() / sources + 1;
        foreach (int[] leaving in routes)
            AddSum(leaving, AtMost(Between(share, share * 3 / 2)));
        for (int town = 0; town < towns; town++)
            AddSum([.. routes.Select(leaving => leaving[town])], AtLeast(demand[town]));
    }

    /// <summary>Power plants with ramp limits and a battery, hour by hour.</summary>
    private void Dispatch(int hours)
    {
        var plants = Repeat(8, () => (Capacity: Between(90, 300), Price: Between(20, 90), Wear: Between(0, 2)));
        int[] emissions = [.. plants.Select(plant => 1000 - 9 * plant.Price + Between(-80, 80))];
        int capacity = plants.Sum(plant => plant.Capacity);
        int[] outputsBefore = [];
        int levelBefore = -1;
        for (int hour = 0; hour < hours; hour++)
        {
            int[] outputs = [.. plants.Select((plant, index) => AddVariable(new(0, plant.Capacity), plant.Price + Between(-3, 3), emissions[index], plant.Wear))];
            int charge = AddVariable(new(0, 150), 0, 0, 0), discharge = AddVariable(new(0, 150), 0, 0, 20), level = AddVariable(new(0, 600), 0, 0, 0);
            double load = Math.Round(capacity * (0.55 + 0.2 * Math.Sin(hour * Math.PI / 12))) + Between(-30, 30);
            _rows.Add(new([.. outputs, charge, discharge], [.. outputs.Select(_ => 1.0), -1, 1], Exactly(load)));
            _rows.Add(hour == 0
                ? new([level, charge, discharge], [1, -0.9, 1], Exactly(0))
                : new([level, charge, discharge, levelBefore], [1, -0.9, 1, -1], Exactly(0)));
            foreach (var (before, now, plant) in outputsBefore.Zip(outputs, plants))
                _rows.Add(new([now, before], [1, -1], new(-plant.Capacity / 4, plant.Capacity / 4)));
            (outputsBefore, levelBefore) = (outputs, level);
        }
    }

    /// <summary>Every vertex is highly degenerate, and the small costs tie often.</summary>
    private void Assignment(int people)
    {
        int[][] pairs = Repeat(people, () => Repeat(people, () => AddVariable(AtLeast(0), Between(1, 20), Between(1, 20), Between(-9, 9))));
        for (int index = 0; index < people; index++)
        {
            AddSum(pairs[index], Exactly(1));
            AddSum([.. pairs.Select(jobs => jobs[index])], Exactly(1));
        }
    }

    private void Covering(int needs, int options)
    {
        int[] all = Repeat(options, () => AddVariable(new(0, 1), Between(1, 200), Between(1, 200), Between(-9, 9)));
        for (int need = 0; need < needs; need++)
            AddSum(Pick(all, Between(2, Math.Max(2, options / 12))), AtLeast(1));
    }

    /// <summary>Facility location, with a row for each pair of a site and a customer.</summary>
    private void Depots(int sites, int customers)
    {
        int[] open = Repeat(sites, () => AddVariable(new(0, 1), Between(100, 500), Between(100, 500), Between(-9, 9)));
        for (int customer = 0; customer < customers; customer++)
        {
            int[] served = Repeat(sites, () => AddVariable(new(0, 1), Between(1, 99), Between(1, 99), Between(-9, 9)));
            AddSum(served, Exactly(1));
            foreach (var (share, site) in served.Zip(open))
                _rows.Add(new([share, site], [1, -1], AtMost(0)));
        }
    }

    /// <summary>Products that share four plants, week by week. Four depots keep stock, and demand that is not met has a penalty.</summary>
    private void Supply(int products, int weeks)
    {
        const int Sites = 4, Customers = 12;
        int[][] stockBefore = [];
        for (int week = 0; week < weeks; week++)
        {
            int[][] made = Repeat(products, () => Flows(Sites * Sites, 10, 40));
            int[][] sent = Repeat(products, () => Flows(Sites * Customers, 1, 20));
            int[][] stock = Repeat(products, () => Flows(Sites, 1, 2));
            for (int plant = 0; plant < Sites; plant++)
                AddSum([.. made.SelectMany(routes => routes.Where((_, route) => route / Sites == plant))],
                    AtMost(products * Between(130, 190)));
            for (int product = 0; product < products; product++)
            {
                for (int depot = 0; depot < Sites; depot++)
                {
                    int[] coming = [.. made[product].Where((_, route) => route % Sites == depot),
                        .. week > 0 ? [stockBefore[product][depot]] : (int[])[]];
                    int[] going = [.. sent[product].Where((_, route) => route % Sites == depot), stock[product][depot]];
                    _rows.Add(new([.. coming, .. going], [.. coming.Select(_ => 1.0), .. going.Select(_ => -1.0)], Exactly(0)));
                }

                foreach (int[] routes in sent[product].Chunk(Sites))
                    AddSum([.. routes, AddVariable(AtLeast(0), 500, 500, 0)], Exactly(Between(10, 90)));
            }

            stockBefore = stock;
        }
    }

    /// <summary>How much gas, wind and storage to build. Each capacity is a dense column, which limits every hour.</summary>
    private void Expansion(int hours)
    {
        int gas = AddVariable(AtLeast(0), 5 * hours, 0, 1), wind = AddVariable(AtLeast(0), 15 * hours, 0, -1);
        int store = AddVariable(AtLeast(0), hours, 0, 2), levelBefore = AddVariable(Exactly(0), 0, 0, 0);
        for (int hour = 0; hour < hours; hour++)
        {
            int burnt = AddVariable(AtLeast(0), 70, 400, 0), blown = AddVariable(AtLeast(0), 0, 0, 0);
            int[] battery = Repeat(3, () => AddVariable(AtLeast(0), 0, 0, 0));
            (int charge, int discharge, int level) = (battery[0], battery[1], battery[2]);
            _rows.Add(new([burnt, gas], [1, -1], AtMost(0)));
            _rows.Add(new([blown, wind], [1, -Between(5, 90) / 100.0], AtMost(0)));
            _rows.Add(new([level, store], [1, -1], AtMost(0)));
            _rows.Add(new([level, charge, discharge, levelBefore], [1, -0.9, 1, -1], Exactly(0)));
            _rows.Add(new([burnt, blown, charge, discharge], [1, 1, -1, 1], Exactly(Between(400, 900))));
            levelBefore = level;
        }
    }

    private int[] Flows(int count, int leastCost, int mostCost) =>
        Repeat(count, () => AddVariable(AtLeast(0), Between(leastCost, mostCost), Between(leastCost, mostCost), Between(0, 9)));

    /// <summary>
    /// No structure, but all that real models bring: equations, ranges, repeated rows, fixed and free variables,
    /// rows of one or two terms, and many rows that are tight at the one point that is known to be feasible.
    /// </summary>
    private void Mixed(int rows, int columns)
    {
        double[] anchor = Repeat<double>(columns, () => Between(-3, 6));
        int[] all = [.. anchor.Select(value => AddVariable(new(value - Between(0, 3), value + Between(0, 5)), Between(-4, 4), Between(-4, 4), Between(-4, 4)))];
        for (int index = 0; index < rows; index++)
        {
            int[] members = Pick(all, Between(1, 6));
            Row row = index > 0 && Between(0, 15) == 0
                ? _rows[Between(0, index - 1)].Times(-2)
                : new(members, Repeat<double>(members.Length, () => Between(1, 5) * (2 * Between(0, 1) - 1)), Free);
            int room = Math.Max(0, Between(-3, 8));
            Limits around = Between(0, 6) switch { 0 => Exactly(0), 1 or 2 => new(-room, Between(0, 8)), 3 or 4 => AtMost(room), _ => AtLeast(-room) };
            _rows.Add(row with { Limits = around.Plus(row.At(anchor)) });
        }

        for (int count = 0; count < columns / 10; count++)
            _rows.Add(new([AddVariable(Free, Between(-2, 2), Between(-2, 2), Between(-2, 2)), .. Pick(all, 3)], [-1, 1, 2, -1], new(0, Between(0, 1))));
    }

    private static T[] Repeat<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private int Between(int least, int most) => _random.Next(least, most + 1);

    private int[] Pick(int[] from, int count)
    {
        int[] shuffled = [.. from];
        _random.Shuffle(shuffled);
        return shuffled[..count];
    }

    private int AddVariable(Limits limits, double first, double second, double preference)
    {
        _variables.Add(limits);
        _first.Add(first);
        _second.Add(second);
        _preference.Add(preference);
        return _variables.Count - 1;
    }

    private void AddSum(int[] variables, Limits limits) => _rows.Add(new(variables, Repeat(variables.Length, () => 1.0), limits));
}
