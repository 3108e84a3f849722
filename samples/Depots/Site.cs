using EffOpt;

namespace Depots;

/// <summary>A town at a place on the map, in km, and the tonnes that it needs in a week.</summary>
public sealed record Town(string Name, double East, double North, double Demand);

/// <summary>A place where a depot could open.</summary>
public sealed partial class Site(string name, double east, double north, IReadOnlyList<Town> towns)
{
    private const decimal EurosForATonneKm = 0.18m;
    private const double KgOfCo2ForATonneKm = 0.11;

    private readonly double[] _km = [.. towns.Select(town => double.Hypot(town.East - east, town.North - north))];

    public string Name => name;

    /// <summary>In euros a week, if it opens.</summary>
    public decimal Rent { get; init; }

    /// <summary>The tonnes that it can handle in a week.</summary>
    public double Room { get; init; }

    /// <summary>In euros for a tonne brought in from the port.</summary>
    public decimal InboundFare { get; init; }

    /// <summary>In kg for a tonne brought in. It is low where there is a railway or a canal.</summary>
    public double InboundCo2 { get; init; }

    public int Staff { get; init; }

    [Variable] public bool Open { get; set; }

    /// <summary>The tonnes that it sends to each town.</summary>
    [Variable] public double[] Sent { get; } = new double[towns.Count];

    public double Handled => Sent.Sum();

    public decimal Cost => (Open ? Rent : 0) + InboundFare * (decimal)Handled + EurosForATonneKm * (decimal)TonneKm;

    public double KgOfCo2 => InboundCo2 * Handled + KgOfCo2ForATonneKm * TonneKm;

    private double TonneKm => Sent.Select((tonnes, town) => _km[town] * tonnes).Sum();

    [Constraint] internal bool Fits => Handled <= (Open ? Room : 0);

    [Constraint] internal bool WorthOpening => !Open || Handled >= Room / 3;
}
