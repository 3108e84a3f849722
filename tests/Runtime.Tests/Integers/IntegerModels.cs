using static EffOpt.Tests.Integers.IntegerModel;

namespace EffOpt.Tests.Integers;

/// <summary>Seeded models that are small enough to enumerate, of the shapes that the presolvers, cuts and heuristics look for.</summary>
internal static class IntegerModels
{
    public static IntegerModel Tiny(int seed)
    {
        var random = new Random(seed);
        return (seed % 7) switch
        {
            0 => General(random, mixed: false),
            1 or 2 => General(random, mixed: true),
            3 => Knapsacks(random, random.Next(5, 11), random.Next(1, 4)),
            4 => Conflicts(random),
            5 => FixedCharges(random),
            _ => LotSizes(random),
        };
    }

    public static IntegerModel Knapsacks(Random random, int items, int rows)
    {
        var model = new IntegerModel { Sense = Sense.Maximize };
        int[][] weights =
            [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, items).Select(_ => random.Next(-5, 60)).ToArray())];
        for (int item = 0; item < items; item++)
            model.Add(true, 0, 1, (weights.Sum(row => row[item]) / rows) + random.Next(12));
        foreach (int[] row in weights)
            model.Require(-Inf, row.Sum() * random.Next(2, 7) / 8, [.. row.Select((weight, item) => (item, (double)weight))]);
        return model;
    }

    /// <summary>Any signs, fractional bounds, equations and ranges. Its rows pass near one point, so about half have a plan.</summary>
    private static IntegerModel General(Random random, bool mixed)
    {
        var model = new IntegerModel { Sense = (Sense)random.Next(2), HasPreference = random.Next(4) == 0 };
        List<double> near = [];
        for (int column = random.Next(2, mixed ? 7 : 8), integers = 0; column > 0; column--)
        {
            bool isInteger = !mixed || integers == 0 || (integers < 4 && random.Next(2) == 0);
            double min = random.Next(2) == 0 ? 0 : random.Next(-12, 8) / 4.0, range = random.Next(2) == 0 ? 1 : random.Next(4, 15) / 4.0;
            double cost = random.Next(4) == 0 ? 0 : random.Next(-9, 10) / (random.Next(4) == 0 ? 4.0 : 1);
            model.Add(isInteger, min, min + range, cost, random.Next(-5, 6));
            near.Add(isInteger ? Math.Ceiling(min) + random.Next((int)range) : min + (random.Next((int)(4 * range)) / 4.0));
            integers += isInteger ? 1 : 0;
        }

        for (int row = random.Next(1, 6); row > 0; row--)
        {
            double unit = random.Next(4) == 0 ? 0.25 : 1;
            int largest = random.Next(3) == 0 ? 1 : 9;
            (int Column, double Value)[] terms =
            [
                .. Enumerable.Range(0, near.Count).Where(_ => random.Next(3) > 0)
                    .Select(column => (column, random.Next(-largest, largest + 1) * unit)),
            ];
            double sum = terms.Sum(term => term.Value * near[term.Column]) + (random.Next(8) == 0 ? 0.5 : 0);
            double min = sum - (random.Next(-1, 12) / 4.0), max = sum + (random.Next(1, 12) / 4.0);
            (min, max) = random.Next(6) switch { 0 => (sum, sum), 1 => (min, max), 2 or 3 => (min, Inf), _ => (-Inf, max) };
            model.Require(min, max, terms);
            if (random.Next(8) == 0)
                model.Require(-Inf, (-2 * sum) + random.Next(4), [.. terms.Select(term => (term.Column, -2 * term.Value))]);
        }

        return model;
    }

    /// <summary>Binaries that exclude, cover and imply one another.</summary>
    private static IntegerModel Conflicts(Random random)
    {
        var model = new IntegerModel { Sense = Sense.Maximize, HasPreference = random.Next(4) == 0 };
        int count = random.Next(6, 11);
        for (int column = 0; column < count; column++)
            model.Add(true, 0, 1, random.Next(2, 6), random.Next(-5, 6));
        for (int row = random.Next(count, 3 * count); row > 0; row--)
        {
            int kind = random.Next(14);
            var terms = Enumerable.Range(0, count).OrderBy(_ => random.Next())
                .Take(kind < 3 ? random.Next(3, 6) : 2).Select(column => (column, 1.0)).ToArray();
            terms[0].Item2 = kind == 3 ? -1 : 1;
            model.Require(kind < 2 ? 1 : -Inf, kind == 0 ? Inf : kind == 3 ? 0 : 1, terms);
        }

        return model;
    }

    /// <summary>Flows on a network whose arcs cost something to open.</summary>
    private static IntegerModel FixedCharges(Random random)
    {
        var model = new IntegerModel();
        int nodes = random.Next(2, 4);
        List<(int, double)>[] balances = [.. Enumerable.Range(0, nodes).Select(_ => new List<(int, double)>())];
        for (int arc = 0; arc < 6; arc++)
        {
            int to = arc % nodes, from = arc < nodes ? -1 : random.Next(-1, nodes);
            int flow = model.Add(false, 0, Inf, random.Next(1, 5)), open = model.Add(true, 0, 1, random.Next(5, 60));
            model.Require(-Inf, 0, (flow, 1), (open, -random.Next(4, 30)));
            if (random.Next(5) == 0)
                model.Require(0, Inf, (flow, 1), (open, -random.Next(1, 4)));
            balances[to].Add((flow, 1));
            if (from >= 0 && from != to)
                balances[from].Add((flow, -1));
        }

        foreach (var balance in balances)
        {
            double demand = random.Next(4, 70) / 4.0;
            model.Require(demand, random.Next(2) == 0 ? demand : Inf, [.. balance]);
        }

        return model;
    }

    /// <summary>Making to stock, with a set-up behind a large multiplier.</summary>
    private static IntegerModel LotSizes(Random random)
    {
        var model = new IntegerModel();
        double multiplier = random.Next(3) == 0 ? random.Next(15, 40) : Math.Pow(10, random.Next(2, 8));
        for (int period = random.Next(3, 7), stock = -1; period > 0; period--)
        {
            int make = model.Add(false, 0, Inf, random.Next(1, 4)), run = model.Add(true, 0, 1, random.Next(10, 60));
            int left = model.Add(false, 0, Inf, random.Next(1, 8) / 4.0);
            double demand = random.Next(0, 60) / 4.0;
            model.Require(-Inf, 0, (make, 1), (run, -multiplier));
            model.Require(demand, demand, stock < 0 ? [(make, 1), (left, -1)] : [(stock, 1), (make, 1), (left, -1)]);
            stock = left;
        }

        return model;
    }
}
