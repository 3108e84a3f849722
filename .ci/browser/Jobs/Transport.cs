namespace EffOpt.BrowserCheck;

/// <summary>A continuous class: plants supply towns.</summary>
internal sealed partial class Transport(int plants, int towns)
{
    private readonly double[,] _price = Rates(plants, towns, seed: 1), _co2 = Rates(plants, towns, seed: 2);
    private readonly double[,] _delay = Rates(plants, towns, seed: 3);

    public double Supply { get; init; } = 12.0 * towns / plants;

    [Variable] public double[,] Flow { get; } = new double[plants, towns];

    [Constraint] internal IEnumerable<bool> InStock => Plants.Select(p => Towns.Sum(t => Flow[p, t]) <= Supply);

    [Constraint] internal IEnumerable<bool> Served => Towns.Select(t => Plants.Sum(p => Flow[p, t]) >= 10);

    [Objective(Sense.Minimize, Unit = "EUR")] public double Cost => Total(_price);

    [Objective(Sense.Minimize, Unit = "t")] public double Co2 => Total(_co2);

    [Objective(Sense.Minimize, Role = ObjectiveRole.Preference)] public double Delay => Total(_delay);

    private IEnumerable<int> Plants => Enumerable.Range(0, plants);

    private IEnumerable<int> Towns => Enumerable.Range(0, towns);

    private static double[,] Rates(int plants, int towns, int seed)
    {
        var random = new Random(seed);
        double[,] rates = new double[plants, towns];
        for (int cell = 0; cell < rates.Length; cell++)
            rates[cell / towns, cell % towns] = 1 + (9 * random.NextDouble());
        return rates;
    }

    private double Total(double[,] rate) => Plants.Sum(p => Towns.Sum(t => rate[p, t] * Flow[p, t]));
}
