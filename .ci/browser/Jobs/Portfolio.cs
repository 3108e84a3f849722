namespace EffOpt.BrowserCheck;

/// <summary>An integer class: which projects to fund, within a budget for each year.</summary>
internal sealed partial class Portfolio(int count)
{
    public const int Years = 4;

    [Variable] public Project[] Projects { get; } = Draw(count);

    [Constraint]
    internal IEnumerable<bool> Budget =>
        Enumerable.Range(0, Years).Select(year => Projects.Sum(project => project.IsFunded ? project.Spending[year] : 0) <= 20 * count);

    [Objective(Sense.Maximize)] public decimal Profit => Projects.Sum(project => project.IsFunded ? project.Profit : 0);

    [Objective(Sense.Maximize)] public int Jobs => Projects.Sum(project => project.IsFunded ? project.Jobs : 0);

    private static Project[] Draw(int count)
    {
        var random = new Random(4);
        return [.. Enumerable.Range(0, count).Select(_ => new Project(random))];
    }
}
