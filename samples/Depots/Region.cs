using EffOpt;

namespace Depots;

/// <summary>Which depots to open, and which towns each of them supplies.</summary>
public sealed partial class Region(IReadOnlyList<Town> towns, List<Site> sites)
{
    public IReadOnlyList<Town> Towns => towns;

    public int MostDepots { get; set; } = 4;

    [Variable] public List<Site> Sites { get; } = sites;

    /// <summary>In euros a week.</summary>
    [Objective(Sense.Minimize)]
    public decimal Cost => Sites.Sum(site => site.Cost);

    /// <summary>In tonnes a week.</summary>
    [Objective(Sense.Minimize)]
    public double Co2 => Sites.Sum(site => site.KgOfCo2) / 1000;

    [Objective(Sense.Maximize, Role = ObjectiveRole.Preference)]
    public int Jobs => Sites.Where(site => site.Open).Sum(site => site.Staff);

    [Constraint] internal IEnumerable<bool> Served => towns.Select((town, at) => Sites.Sum(site => site.Sent[at]) == town.Demand);

    [Constraint] internal bool FewEnough => Sites.Count(site => site.Open) <= MostDepots;

    /// <summary>Six towns and five sites. Every figure is made up.</summary>
    public static Region Example()
    {
        Town[] towns =
        [
            new("Ashford", 10, 20, 140), new("Brook", 60, 130, 90), new("Carlton", 150, 40, 160),
            new("Dale", 210, 150, 110), new("Elm", 120, 210, 70), new("Ferry", 260, 60, 80),
        ];
        return new(towns,
        [
            new("Harbour", 0, 40, towns) { Rent = 3_000m, Room = 450, InboundFare = 2m, InboundCo2 = 14, Staff = 18 },
            new("Ring road", 140, 90, towns) { Rent = 4_200m, Room = 650, InboundFare = 9.50m, InboundCo2 = 26, Staff = 22 },
            new("Railhead", 200, 120, towns) { Rent = 5_400m, Room = 300, InboundFare = 21m, InboundCo2 = 5, Staff = 31 },
            new("Canal", 80, 170, towns) { Rent = 3_800m, Room = 200, InboundFare = 17m, InboundCo2 = 7, Staff = 12 },
            new("East yard", 190, 40, towns) { Rent = 4_600m, Room = 280, InboundFare = 24m, InboundCo2 = 9, Staff = 9 },
        ]);
    }
}
