namespace EffOpt.Classics.Tests.Whole;

/// <summary>Two stations, placed so that the furthest district is as near as it can be. The figures are made up.</summary>
public partial class FireStations
{
    private readonly int[] _sites = [1, 4, 9, 13, 18, 22, 27], _districts = [0, 3, 7, 12, 16, 21, 26, 30];

    [Variable] public bool[] Built { get; } = new bool[7];

    [Objective(Sense.Minimize)] public int Furthest => _districts.Max(Nearest);

    [Constraint] private bool Two => Built.Count(built => built) == 2;

    private int Nearest(int district) =>
        _sites.Where((_, site) => Built[site]).Select(site => Math.Abs(site - district)).DefaultIfEmpty(99).Min();
}
