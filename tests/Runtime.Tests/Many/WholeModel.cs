namespace EffOpt.Tests.Many;

/// <summary>
/// A few integer variables, and one continuous variable that takes up a row's slack for the preference. Each criterion is a sum of
/// exact gains, times a unit: whole numbers, cents on a million, or numbers with no moderate common measure.
/// </summary>
internal sealed class WholeModel
{
    private const double MostSpare = 2.5;

    private readonly (int Min, int Max)[] _bounds;
    private readonly (double[] Terms, double Max)[] _rows;
    private readonly double[][] _gains;
    private readonly double[] _liking;

    public WholeModel(Random random)
    {
        int columns = random.Next(3, 8), kind = random.Next(4);
        double[] Draw(int most) => [.. Enumerable.Range(0, columns).Select(_ => (double)random.Next(-most, most + 1))];
        double Fine() => kind switch { 0 => random.Next(-3, 4) / 1e8, 1 => random.Next(1 << 24) / (double)(1 << 24), _ => 0 };
        _bounds = [.. Enumerable.Range(0, columns).Select(_ => random.GetItems([(0, 1), (0, 1), (0, 1), (-1, 1), (0, 3), (1, 1)], 1)[0])];
        _rows = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (Draw(4), (double)random.Next(-2, 7)))];
        _gains = [.. Enumerable.Range(0, random.Next(3, 6))
            .Select(_ => Draw(kind == 2 ? 2 : 9).Select(gain => kind == 0 ? Math.Round((gain + Fine()) * 1e8) : gain + Fine()).ToArray())];
        Units = [.. _gains.Select(_ => random.GetItems([1, -1, 0.01, -0.01, 1000, Math.PI], 1)[0])];
        _liking = Draw(3);
        Plans = [.. _bounds.Aggregate(
                (IEnumerable<double[]>)[[]],
                (plans, range) => plans.SelectMany(
                    _ => Enumerable.Range(range.Min, range.Max - range.Min + 1), (plan, value) => (double[])[.. plan, value]))
            .Where(plan => _rows.All(row => Dot(row.Terms, plan) <= row.Max))];
        double[][] all =
            [.. Plans.Select(GainsAt).OrderDescending(Comparer<double[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other)))];
        List<double[]> points = [];
        foreach (double[] point in all.Where(point => !points.Exists(other => other.Zip(point).All(pair => pair.First >= pair.Second))))
            points.Add(point);
        Points = [.. points];
        Efficient = [.. Plans.Where(plan => points.Exists(GainsAt(plan).SequenceEqual))];
    }

    public int Count => _gains.Length;

    /// <summary>A criterion is its gain times its unit, and is minimised if that is negative.</summary>
    public double[] Units { get; }

    public double[][] Plans { get; }

    public double[][] Efficient { get; }

    /// <summary>The nondominated gains, best on the first criterion first.</summary>
    public double[][] Points { get; }

    public double[] GainsAt(IReadOnlyList<double> plan) => [.. _gains.Select(gains => Dot(gains, plan))];

    public double BestLikingAt(double[] plan) => Dot(_liking, plan) + Math.Min(MostSpare, _rows[0].Max - Dot(_rows[0].Terms, plan));

    public Problem ToProblem(bool prefers, double[]? tolerances = null)
    {
        var builder = new ProblemBuilder();
        int[] whole = [.. _bounds.Select(range => builder.AddIntegerVariable(null, range.Min, range.Max))];
        int spare = builder.AddVariable("spare", 0, MostSpare);
        foreach (var (index, row) in _rows.Index())
            builder.AddConstraint(null, [.. whole, spare], [.. row.Terms, index == 0 ? 1 : 0], max: row.Max);
        foreach (var (index, unit) in Units.Index())
        {
            builder.AddCriterion(
                $"C{index + 1}", unit > 0 ? Sense.Maximize : Sense.Minimize, whole, [.. _gains[index].Select(gain => gain * unit)]);
            builder.SetRelativeTolerance(index, tolerances?.ElementAtOrDefault(index) ?? 0);
        }

        if (prefers)
            builder.SetPreference("D", Sense.Maximize, [.. whole, spare], [.. _liking, 1]);
        return builder.Build();
    }

    private static double Dot(double[] terms, IReadOnlyList<double> plan) => terms.Select((term, column) => term * plan[column]).Sum();
}
