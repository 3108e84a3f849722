using EffOpt;

namespace Depots;

/// <summary>Prints which depots are open along the trade-off, and the chosen plan.</summary>
public static class Briefing
{
    /// <returns>Whether there is a plan.</returns>
    public static bool Print(Region region, TextWriter output)
    {
        output.WriteLine($"{region.Towns.Count} towns need depots, and {region.Sites.Count} sites are on offer. All figures are made up.");
        output.WriteLine();

        Frontier frontier = region.TraceFrontier();
        if (frontier.Best is not { } best)
        {
            output.WriteLine(region.FindConflict()?.ToString() ?? frontier.ToString());
            return false;
        }

        PrintFrontier(region, frontier, output);
        region.Apply(best);
        output.WriteLine();
        output.WriteLine($"The efficient plan with the most jobs: {region.Jobs} jobs, {region.Cost:N0} EUR, {region.Co2:N2} t of CO2.");
        foreach (Site site in region.Sites.Where(site => site.Open))
        {
            var loads = region.Towns.Zip(site.Sent, (town, tonnes) => (town.Name, Tonnes: tonnes)).Where(load => load.Tonnes >= 0.5);
            output.WriteLine($"  {site.Name,-11}{string.Join(", ", loads.Select(load => $"{load.Tonnes:N0} t to {load.Name}"))}");
        }

        return true;
    }

    private static void PrintFrontier(Region region, Frontier frontier, TextWriter output)
    {
        output.WriteLine("The frontier. Moving loads trades cost for CO2 smoothly. Opening another depot makes a jump, shown as a gap.");
        output.WriteLine($"{"Cost, EUR",10}{"CO2, t",9}{"Jobs",6}  Depots");

        // Edges holds only the neighbours that are joined.
        HashSet<FrontierPoint> joined = [frontier.Points[0], .. frontier.Edges.Select(edge => edge.To)];
        foreach (FrontierPoint point in frontier.Points)
        {
            if (!joined.Contains(point))
                output.WriteLine($"{"(gap)",10}");
            region.Apply(point);
            string depots = string.Join(", ", region.Sites.Where(site => site.Open).Select(site => site.Name));
            output.WriteLine($"{region.Cost,10:N0}{region.Co2,9:N2}{region.Jobs,6}  {depots}{(point.IsOpen ? " (open end)" : "")}");
        }

        if (frontier.Points.Any(point => point.IsOpen))
            output.WriteLine("Efficient plans come as near to an open end as you like, but the plan across the gap beats the end itself.");
    }
}
