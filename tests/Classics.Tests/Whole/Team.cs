namespace EffOpt.Classics.Tests.Whole;

public partial record Player(string Role, string Club, int Points, decimal Fee)
{
    [Variable] public bool Picked { get; set; }

    [Variable] public bool Captain { get; set; }

    [Constraint] private bool CaptainPlays => this is not { Captain: true, Picked: false };
}

/// <summary>A fantasy team, whose captain scores twice. The figures are made up.</summary>
public partial class Team
{
    [Variable]
    public List<Player> Players { get; } =
    [
        new("keeper", "red", 5, 4.5m), new("keeper", "blue", 7, 6m), new("back", "red", 6, 5m),
        new("back", "green", 4, 4m), new("forward", "red", 11, 9.5m), new("forward", "blue", 9, 7.5m),
    ];

    [Objective(Sense.Maximize)]
    public int Points
    {
        get
        {
            int points = 0;
            foreach (Player player in Players)
            {
                if (!player.Picked)
                    continue;
                points += player.Captain ? 2 * player.Points : player.Points;
            }
            return points;
        }
    }

    private IEnumerable<Player> Picked => from player in Players where player.Picked select player;

    [Constraint] private bool Shape => Picked.Count() == 4 && Picked.Count(player => player.Role == "keeper") == 1;

    [Constraint] private bool OneCaptain => Players.Count(player => player.Captain) == 1;

    [Constraint] private bool TwoClubs => Picked.Select(player => player.Club).Distinct().Count() <= 2;

    [Constraint] private bool Budget => Picked.Sum(player => player.Fee) < 27m;
}
