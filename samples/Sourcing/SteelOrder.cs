using EffOpt;

namespace Sourcing;

/// <summary>A year's steel: how much to buy from each supplier, by three criteria. Every figure is made up.</summary>
public sealed partial class SteelOrder
{
    /// <summary>In tonnes.</summary>
    public double Demand { get; set; } = 10_000;

    [Variable]
    public List<Supplier> Suppliers { get; } =
    [
        new("Valley", "Home", capacity: 2_500, price: 760, co2: 1.90, onTime: 97),
        new("Riverside", "Home", capacity: 1_800, price: 880, co2: 0.60, onTime: 95),
        new("Old Forge", "Home", capacity: 1_200, price: 810, co2: 2.30, onTime: 99),
        new("Fjord", "North", capacity: 1_500, price: 1_040, co2: 0.15, onTime: 90),
        new("Pine", "North", capacity: 2_200, price: 830, co2: 0.80, onTime: 86),
        new("Lakeside", "North", capacity: 1_600, price: 930, co2: 1.20, onTime: 98),
        new("Sierra", "South", capacity: 2_600, price: 720, co2: 0.95, onTime: 78),
        new("Olive", "South", capacity: 2_000, price: 700, co2: 1.70, onTime: 88),
        new("Dune", "South", capacity: 1_400, price: 790, co2: 0.45, onTime: 72),
        new("Delta", "Overseas", capacity: 3_500, price: 560, co2: 2.50, onTime: 70),
        new("Cape", "Overseas", capacity: 2_400, price: 630, co2: 2.10, onTime: 82),
        new("Monsoon", "Overseas", capacity: 1_900, price: 610, co2: 1.40, onTime: 64),
    ];

    /// <summary>In thousands of euros.</summary>
    [Objective(Sense.Minimize)]
    public double Cost => Suppliers.Sum(supplier => supplier.Euros) / 1000;

    /// <summary>In tonnes.</summary>
    [Objective(Sense.Minimize)]
    public double Co2 => Suppliers.Sum(supplier => supplier.TonnesOfCo2);

    /// <summary>As a percentage of the tonnes.</summary>
    [Objective(Sense.Maximize)]
    public double OnTime => 100 * Suppliers.Sum(supplier => supplier.TonnesOnTime) / Demand;

    /// <summary>Of the efficient plans, the one that spends the most at home, in thousands of euros.</summary>
    [Objective(Sense.Maximize, Role = ObjectiveRole.Preference)]
    public double SpentAtHome => Suppliers.Where(supplier => supplier.Region == "Home").Sum(supplier => supplier.Euros) / 1000;

    [Constraint] internal bool Covered => Suppliers.Sum(supplier => supplier.Tonnes) == Demand;

    /// <summary>A strike or a storm in one region must leave most of the supply.</summary>
    [Constraint]
    internal IEnumerable<bool> Spread =>
        Suppliers.GroupBy(supplier => supplier.Region).Select(region => region.Sum(supplier => supplier.Tonnes) <= 0.45 * Demand);
}
