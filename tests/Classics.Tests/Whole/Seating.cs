namespace EffOpt.Classics.Tests.Whole;

public partial class Guest(string name)
{
    public string Name => name;

    [Variable(Min = 1, Max = 3)] public int Table { get; set; }

    public bool SitsWith(Guest other) => Table == other.Table;
}

/// <summary>Tables for guests, keeping friends together and foes apart. The figures are made up.</summary>
public partial class Seating
{
    private readonly (int, int, int Liking)[] _pairs =
        [(0, 1, 5), (1, 2, 4), (0, 2, -7), (3, 4, 2), (4, 5, 6), (2, 5, 3), (3, 6, -2), (1, 6, 1)];

    [Variable] public Guest[] Guests { get; } = [.. "ABCDEFG".Select(letter => new Guest(letter.ToString()))];

    [Objective(Sense.Maximize)]
    public int Joy =>
        _pairs.Where(pair => Guests[pair.Item1].SitsWith(Guests[pair.Item2])).Sum(pair => pair.Liking);

    [Constraint]
    private IEnumerable<bool> Seats =>
        Enumerable.Range(1, 3).Select(table => Guests.Count(guest => guest.Table == table) is 2 or 3);
}
