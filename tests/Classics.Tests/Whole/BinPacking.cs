namespace EffOpt.Classics.Tests.Whole;

/// <summary>The fewest crates for some parcels, each of which names its crate. The figures are made up.</summary>
public partial class BinPacking
{
    private const int Crates = 4, Room = 10;

    private readonly int[] _sizes = [6, 5, 4, 4, 3, 7];

    [Variable(Max = Crates - 1)] public int[] CrateOf { get; } = new int[6];

    [Objective(Sense.Minimize)] public int Used => CrateOf.Distinct().Count();

    [Constraint]
    private IEnumerable<bool> Fits()
    {
        var load = new int[Crates];
        for (int parcel = 0; parcel < _sizes.Length; parcel++)
        {
            for (int crate = 0; crate < Crates; crate++)
            {
                if (CrateOf[parcel] == crate)
                    load[crate] += _sizes[parcel];
            }
        }
        return load.Select(total => total <= Room);
    }
}
