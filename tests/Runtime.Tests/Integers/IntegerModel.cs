namespace EffOpt.Tests.Integers;

/// <summary>A small integer program in plain arrays, and its optimum by trying every choice of the integer variables.</summary>
internal sealed class IntegerModel
{
    public const double Inf = double.PositiveInfinity;

    public List<Column> Columns { get; init; } = [];

    public List<Row> Rows { get; init; } = [];

    public Sense Sense { get; init; }

    public bool HasPreference { get; init; }

    public int Add(bool isInteger, double min, double max, double cost, double preference = 0)
    {
        Columns.Add(new Column(isInteger, min, max, cost, preference));
        return Columns.Count - 1;
    }

    public void Require(double min, double max, params (int Column, double Value)[] terms) => Rows.Add(new Row(terms, min, max));

    /// <summary>With <paramref name="wholeValues"/>, the continuous program that those values of the integer variables leave.</summary>
    public Problem ToProblem(double[]? wholeValues = null)
    {
        var builder = new ProblemBuilder();
        foreach (var (index, column) in Columns.Index())
        {
            _ = !column.IsInteger ? builder.AddVariable(null, column.Min, column.Max)
                : wholeValues is null ? builder.AddIntegerVariable(null, column.Min, column.Max)
                : builder.AddVariable(null, wholeValues[index], wholeValues[index]);
        }

        foreach (Row row in Rows)
            builder.AddConstraint(
                null, [.. row.Terms.Select(term => term.Column)], [.. row.Terms.Select(term => term.Value)], row.Min, row.Max);
        int[] all = [.. Enumerable.Range(0, Columns.Count)];
        builder.AddCriterion("cost", Sense, all, [.. Columns.Select(column => column.Cost)]);
        if (HasPreference)
            builder.SetPreference("liking", Sense.Maximize, all, [.. Columns.Select(column => column.Preference)]);
        return builder.Build();
    }

    /// <summary>The best plan, or null. The data are multiples of a quarter, so sums of whole values are exact.</summary>
    public double[]? Enumerate()
    {
        double[]? best = null;
        Row[] wholeRows = [.. Rows.Where(row => row.Terms.All(term => Columns[term.Column].IsInteger))];
        bool isMixed = Columns.Any(column => !column.IsInteger);
        Visit(new double[Columns.Count], 0);
        return best;

        void Visit(double[] plan, int index)
        {
            if (index < plan.Length && !Columns[index].IsInteger)
            {
                Visit(plan, index + 1);
            }
            else if (index < plan.Length)
            {
                for (plan[index] = Math.Ceiling(Columns[index].Min); plan[index] <= Columns[index].Max; plan[index]++)
                    Visit(plan, index + 1);
            }
            else if (wholeRows.All(row => row.Miss(plan) <= 0)
                && (isMixed ? Solver.Solve(ToProblem(plan)).Plan?.Values : plan) is { } whole)
            {
                best = best is null || IsBetter(whole, best) ? [.. whole] : best;
            }
        }
    }

    public double CostOf(IReadOnlyList<double> plan) => Columns.Select((column, index) => column.Cost * plan[index]).Sum();

    public double LikingOf(IReadOnlyList<double> plan) => Columns.Select((column, index) => column.Preference * plan[index]).Sum();

    public void AssertIsPlan(IReadOnlyList<double> plan)
    {
        foreach (var (index, column) in Columns.Index())
        {
            Assert.InRange(plan[index], column.Min, column.Max);
            Assert.True(!column.IsInteger || double.IsInteger(plan[index]), $"Column {index} is {plan[index]}.");
        }

        Assert.All(Rows, row => Assert.InRange(row.Miss(plan), -Inf, 1e-7));
    }

    /// <summary>
    /// The same model in another order, with other units for the rows, the continuous columns and the cost, and columns mirrored.
    /// </summary>
    public IntegerModel Disguise(Random random, double costUnit)
    {
        double Unit() => Math.Pow(10, random.Next(-3, 4)) * (random.Next(2) == 0 ? 1 : 3);
        int[] order = [.. Enumerable.Range(0, Columns.Count).OrderBy(_ => random.Next())];
        double[] units = [.. Columns.Select(column => (random.Next(3) == 0 ? -1 : 1) * (column.IsInteger ? 1 : Unit()))];
        var other = new IntegerModel { Sense = Sense, HasPreference = HasPreference };
        foreach (int index in order)
        {
            (Column column, double unit) = (Columns[index], units[index]);
            double one = column.Min / unit, another = column.Max / unit;
            other.Add(
                column.IsInteger, Math.Min(one, another), Math.Max(one, another), column.Cost * unit * costUnit, column.Preference * unit);
        }

        foreach (Row row in Rows.OrderBy(_ => random.Next()))
        {
            double factor = (random.Next(2) == 0 ? 1 : -1) * Unit(), one = row.Min * factor, another = row.Max * factor;
            var terms = row.Terms.Select(term => (Array.IndexOf(order, term.Column), term.Value * units[term.Column] * factor));
            other.Require(Math.Min(one, another), Math.Max(one, another), [.. terms.OrderBy(_ => random.Next())]);
        }

        return other;
    }

    public override string ToString() => string.Join(
        '\n',
        [$"{Sense}", .. Columns.Select(column => $"{column}"), .. Rows.Select(row => $"{string.Join(" + ", row.Terms)} in {row}")]);

    private bool IsBetter(IReadOnlyList<double> plan, double[] best)
    {
        double gain = (Sense == Sense.Maximize ? 1 : -1) * (CostOf(plan) - CostOf(best));
        return gain > 1e-9 || (gain > -1e-9 && HasPreference && LikingOf(plan) > LikingOf(best));
    }

    internal sealed record Column(bool IsInteger, double Min, double Max, double Cost, double Preference);

    internal sealed record Row((int Column, double Value)[] Terms, double Min, double Max)
    {
        public double Miss(IReadOnlyList<double> plan)
        {
            double sum = 0;
            foreach (var (column, value) in Terms)
                sum += value * plan[column];
            return Math.Max(Min - sum, sum - Max);
        }
    }
}
