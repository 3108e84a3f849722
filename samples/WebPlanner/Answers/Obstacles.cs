using EffOpt;
using WebPlanner.Model;
using static WebPlanner.Answers.Figures;

namespace WebPlanner.Answers;

/// <summary>Says in a planner's words why there is no plan.</summary>
public static class Obstacles
{
    /// <summary>The conflict picks out the periods that cannot be served together. The rest is arithmetic that a planner can check.</summary>
    public static Obstacle NoPlan(Grid grid, Conflict? conflict)
    {
        // With no conflict, because the time ran out, all of the periods are suspects.
        List<Period> periods =
            [.. grid.Periods.Where((_, t) => conflict?.Constraints.Any(row => row.Name == $"{nameof(Grid.Served)}[{t}]") ?? true)];
        double hours = periods.Sum(period => period.Hours), needed = periods.Sum(period => period.Hours * period.Demand);
        double available = grid.Plants.Sum(plant => Math.Min(plant.Capacity * hours, plant.DailyLimit ?? double.PositiveInfinity));
        string when = periods.Count == 1
            ? periods[0].Name
            : $"{string.Join(", ", periods[..^1].Select(period => period.Name))} and {periods[^1].Name}";
        IEnumerable<string> needs =
            periods.Select(period => $"{period.Name} needs {Amount(period.Demand)} MW for {Amount(period.Hours)} h.");
        if (needed <= available)
        {
            return new(
                "Demand cannot be met",
                $"No choice of plants to run makes just the power that is needed in {when}.",
                [.. needs, .. grid.Plants.Select(Range)],
                "Change this demand, lower a least output, or add a plant that can run at any level.");
        }

        return new(
            "Demand cannot be met",
            $"Demand in {when} comes to {Amount(needed)} MWh, but the plants can make only {Amount(available)} MWh in that time.",
            [.. needs, .. grid.Plants.Select(Limit)],
            $"Lower this demand, or raise these limits, by at least {AtLeast(needed - available)} MWh in all.");

        string Limit(Plant plant) => plant.DailyLimit is { } limit && limit < plant.Capacity * hours
            ? $"{plant.Name} is held to its daily limit of {Amount(limit)} MWh."
            : $"{plant.Name} is held to its capacity of {Amount(plant.Capacity)} MW.";
    }

    /// <param name="grid">The model, holding its cleanest plan.</param>
    /// <param name="cap">The cap that this plan breaks.</param>
    public static Obstacle CapTooLow(Grid grid, double cap) => new(
        "The cap cannot be met",
        $"No plan meets demand within {Amount(cap)} t of CO₂. Even the cleanest, shown below, emits {AtLeast(grid.CO2)} t.",
        [],
        $"Raise the cap to {AtLeast(grid.CO2)} t, lower the demand, or add cleaner capacity.");

    /// <param name="grid">The model, holding the cleanest plan of a frontier that was cut short.</param>
    /// <param name="cap">The cap that this plan breaks.</param>
    public static Obstacle CapNotReached(Grid grid, double cap) => new(
        "No plan within the cap was found in time",
        $"The cleanest plan found, shown below, emits {AtLeast(grid.CO2)} t, and the cap is {Amount(cap)} t.",
        [],
        $"Raise the cap to {AtLeast(grid.CO2)} t, or try fewer periods or fewer least outputs.");

    public static Obstacle Unfinished(SolveStatus status) => status == SolveStatus.LimitReached
        ? new("The time ran out", "No plan was proven to be efficient in the time allowed.",
            [], "Try fewer periods or fewer least outputs.")
        : new("No answer was found", $"The solver ended with the status {status}.",
            [], "Try figures that are closer to each other in size.");

    private static string Range(Plant plant) =>
        (plant.LeastOutput > 0 ? $"{plant.Name} is off, or makes from {Amount(plant.LeastOutput)} to" : $"{plant.Name} makes up to")
        + $" {Amount(plant.Capacity)} MW{(plant.DailyLimit is { } limit ? $", and at most {Amount(limit)} MWh a day" : "")}.";
}
