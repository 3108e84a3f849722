namespace EffOpt.Classics.Tests.Whole;

/// <summary>Vehicles to hire for a load, on a tariff with a day rate for each size. The figures are made up.</summary>
public partial class Trucks
{
    public long Kilograms { get; init; } = 31_400;

    [Variable(Max = 12)] public long Vans { get; set; }

    [Variable(Max = 4)] public long Lorries { get; set; }

    [Variable(Max = 2)] public int Trailer { get; set; }

    [Objective(Sense.Minimize)]
    public decimal Hire =>
        (85m * Vans) + (410m * Lorries) + TrailerRate() + Math.Clamp(20 * (Vans - 2), 0, 90);

    [Constraint] private bool Carries => (1_800 * Vans) + (9_000 * Lorries) + (2_500 * Trailer) >= Kilograms;

    [Constraint] private bool Towed => Trailer == 0 || Lorries > 0;

    private decimal TrailerRate()
    {
        switch (Trailer)
        {
            case 0:
                return 0;
            case 1:
                return 95.5m;
            case 2:
                return 170m;
            default:
                throw new InvalidOperationException("There is no such trailer.");
        }
    }
}
