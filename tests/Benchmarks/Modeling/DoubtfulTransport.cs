namespace EffOpt.Benchmarks.Modeling;

/// <summary>The same model as <see cref="Transport"/>, but each member calls a stored delegate and so needs the guard.</summary>
public partial class DoubtfulTransport(Transport data)
{
    private readonly double[] _supply = data.Supply, _demand = data.Demand;
    private readonly double[,] _rate = data.Rate;

    public Func<double> Margin { get; set; } = () => 0;

    [Variable] public double[,] Flow { get; } = new double[data.Supply.Length, data.Demand.Length];

    [Objective(Sense.Minimize)]
    public double Cost => Margin() + Enumerable.Range(0, _supply.Length)
        .Sum(source => Enumerable.Range(0, _demand.Length).Sum(sink => _rate[source, sink] * Flow[source, sink]));

    [Constraint]
    private IEnumerable<bool> Served =>
        _demand.Select((need, sink) => Enumerable.Range(0, _supply.Length).Sum(source => Flow[source, sink]) >= need + Margin());

    [Constraint]
    private IEnumerable<bool> Stocked()
    {
        for (int source = 0; source < _supply.Length; source++)
        {
            double sent = 0;
            for (int sink = 0; sink < _demand.Length; sink++)
                sent += Flow[source, sink];
            yield return sent <= _supply[source] - Margin();
        }
    }
}
