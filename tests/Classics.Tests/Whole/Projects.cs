namespace EffOpt.Classics.Tests.Whole;

public partial class Project(string division, decimal outlay, decimal worth, Project? needs = null)
{
    public string Division => division;

    public decimal Outlay => outlay;

    public decimal Worth => worth;

    [Variable] public bool Funded { get; set; }

    [Constraint] private bool Prerequisite => !Funded || (needs?.Funded ?? true);
}

/// <summary>A capital budget, with prerequisites and a cap for each division. The figures are made up.</summary>
public partial class Projects
{
    public Projects()
    {
        var plant = new Project("north", 120m, 95m);
        All = [plant, new("north", 40m, 130m, plant), new("south", 75m, 101.5m), new("south", 60m, 72m), new("east", 55m, 80m),
            new("east", 30m, 33m)];
    }

    [Variable] public List<Project> All { get; }

    [Objective(Sense.Maximize)] public decimal Worth => Funded.Sum(project => project.Worth) - (Funded.Count > 3 ? 25m : 0m);

    private List<Project> Funded => All.Where(project => project.Funded).ToList();

    [Constraint] private bool Budget => Funded.Sum(project => project.Outlay) <= 300m;

    [Constraint]
    private bool Spread =>
        Funded.GroupBy(project => project.Division).All(share => share.Sum(project => project.Outlay) <= 160m);
}
