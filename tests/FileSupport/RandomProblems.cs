namespace EffOpt.FileSupport;

/// <summary>Seeded problems with every kind of row and bound, and with names that formats cannot hold.</summary>
internal static class RandomProblems
{
    private const double Inf = double.PositiveInfinity;

    private static readonly string[] AwkwardNames =
    [
        "", " ", "x", "x", "x_2", "X", "a b", "a_b", "a\tb", "line\nbreak", "Flow[1,2]", "Flow(1,2)", "Plants[North-East].Output", "1st", "2", ".5", "1e5", "e1", "E", "d1",
        "inf", "inflow", "Infinity", "nanny", "free", "st", "s.t.", "End", "bounds", "gen", "bin", "max", "Minimize", "subject", "semi", "sos", "RHS", "BND", "RNG",
        "ROWS", "ENDATA", "NAME", "MARKER", "'MARKER'", "*star", "$cash", "\\slash", "a:b", "a<=b", "a+b", "a-b", "x^2", "x/2", "(a", "a;", "a,", "r_max", "r",
        "stühle", "木材", "a\u2212b", "no\u00A0break", "\uFEFFmark", "😀", "\uD800", "<script>", "=1+1", new('n', 300), new('n', 301), new('ü', 200),
    ];

    /// <summary>Numbers of any size and any bits. Its optimum means nothing.</summary>
    public static Problem Wild(int seed, bool awkwardNames, bool integers = false)
    {
        var random = new Random(seed);
        var builder = new ProblemBuilder(awkwardNames ? Name(random) : "wild");
        int columns = random.Next(7), rows = random.Next(7), objectives = random.Next(1, 4);
        for (int column = 0; column < columns; column++)
        {
            var (min, max) = Limits(random);
            string name = awkwardNames ? Name(random) : $"v{column}";
            _ = (integers ? random.Next(3) : 0) switch
            {
                0 => builder.AddVariable(name, min, max),
                1 => builder.AddIntegerVariable(name, min, max),
                _ => builder.AddIntegerVariable(name, 0, 1),
            };
        }

        for (int row = 0; row < rows; row++)
        {
            var (min, max) = Limits(random);
            int[] terms = Some(random, columns);
            builder.AddConstraint(awkwardNames ? Name(random) : $"c{row}", terms, [.. terms.Select(_ => Number(random))], min, max);
        }

        for (int index = 0; index < objectives; index++)
        {
            int[] terms = Some(random, columns);
            var (name, sense, constant) = (awkwardNames ? Name(random) : $"goal{index}", (Sense)random.Next(2), random.Next(2) * Number(random));
            double[] values = [.. terms.Select(_ => Number(random))];
            if (index < 2)
                builder.AddCriterion(name, sense, terms, values, constant);
            else
                builder.SetPreference(name, sense, terms, values, constant);
        }

        return builder.Build();
    }

    /// <summary>A well-scaled linear program with awkward names. It is built around a plan, so it is feasible, and it is often bounded.</summary>
    public static Problem Solvable(int seed)
    {
        var random = new Random(seed);
        var builder = new ProblemBuilder(Name(random));
        double[] plan = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => (random.NextDouble() * 10) - 3)];
        foreach (double value in plan)
        {
            var (min, max) = Around(random, value);
            builder.AddVariable(Name(random), min == -Inf && value > 0 && random.Next(2) == 0 ? 0 : min, max);
        }

        for (int row = random.Next(2 * plan.Length); row >= 0; row--)
        {
            int[] terms = Some(random, plan.Length);
            double[] values = [.. terms.Select(_ => random.Next(-90, 91) / 7.0)];
            var (min, max) = Around(random, terms.Zip(values, (column, value) => plan[column] * value).Sum());
            builder.AddConstraint(Name(random), terms, values, min, max);
        }

        int[] costed = Some(random, plan.Length);
        builder.AddCriterion(Name(random), (Sense)random.Next(2), costed, [.. costed.Select(_ => random.Next(-30, 31) / 3.0)], random.Next(-2, 3) * 1.25);
        return builder.Build();
    }

    private static string Name(Random random) => AwkwardNames[random.Next(AwkwardNames.Length)];

    private static int[] Some(Random random, int columns) => [.. Enumerable.Range(0, columns).Where(_ => random.Next(3) > 0).OrderBy(_ => random.Next())];

    private static (double, double) Around(Random random, double value) => random.Next(10) switch
    {
        0 => (-Inf, Inf),
        1 => (value, value),
        2 or 3 => (value - random.NextDouble(), Inf),
        4 or 5 => (-Inf, value + random.NextDouble()),
        _ => (value - (5 * random.NextDouble()), value + (5 * random.NextDouble())),
    };

    private static (double, double) Limits(Random random)
    {
        var (first, second) = (Number(random), Number(random));
        return random.Next(9) switch
        {
            0 => (-Inf, Inf),
            1 => (first, first),
            2 => (first, Inf),
            3 => (-Inf, first),
            4 => (0, Inf),
            5 => (0, first),
            6 => (first, second),
            _ => (Math.Min(first, second), Math.Max(first, second)),
        };
    }

    private static double Number(Random random) => (random.Next(2) == 0 ? 1 : -1) * random.Next(6) switch
    {
        0 => random.Next(1, 10),
        1 => random.Next(1, 1000) / 10.0,
        2 => BitConverter.Int64BitsToDouble(random.NextInt64(1, BitConverter.DoubleToInt64Bits(1e30))),
        3 => random.NextDouble() * 1e30,
        _ => random.NextDouble(),
    };
}
