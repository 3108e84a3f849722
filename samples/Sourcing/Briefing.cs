using EffOpt;

namespace Sourcing;

/// <summary>Traces the trade-off among three criteria, puts two questions to it, and saves the report.</summary>
public static class Briefing
{
    private const double Co2Cap = 12_000, LeastOnTime = 88;

    /// <returns>The exit code: 0 once the report is saved, and 2 if the call is refused or the report cannot be saved.</returns>
    public static int Run(string[] arguments, TextWriter output, TextWriter error)
    {
        if (arguments is not ([] or [{ Length: > 0 }]))
        {
            error.WriteLine("Give the path of the report to save, or nothing.");
            return 2;
        }

        var order = new SteelOrder();
        Frontier frontier = order.TraceFrontier();
        Print(order, frontier, output);

        string path = Path.GetFullPath(arguments.FirstOrDefault() ?? Path.Combine(AppContext.BaseDirectory, "sourcing.html"));
        try
        {
            FrontierReport.SaveHtml(frontier, path);
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            error.WriteLine(refusal.Message);
            return 2;
        }

        output.WriteLine();
        output.WriteLine($"Open the report, and drag a limit on each criterion: {path}");
        return 0;
    }

    private static void Print(SteelOrder order, Frontier frontier, TextWriter output)
    {
        output.WriteLine($"A factory buys {order.Demand:N0} t of steel from {order.Suppliers.Count} suppliers. All figures are made up.");
        output.WriteLine();
        output.WriteLine($"The frontier has {frontier.Points.Count:N0} corners. On it, each criterion runs from its best to its worst:");
        foreach (var (index, label) in ((string[])["Cost, k EUR", "CO2, t", "On time, %"]).Index().Take(frontier.Ideal.Count))
            output.WriteLine($"  {label,-12}{frontier.Ideal[index],10:N1} to {frontier.Nadir[index]:N1}");

        // The criterion with no limit is the one to improve.
        Plan? within = frontier.PlanWithinLimits(null, Co2Cap, LeastOnTime);
        PrintPlan($"The cheapest plan within {Co2Cap:N0} t of CO2 and with {LeastOnTime}% on time", order, within, output);
        PrintPlan("The efficient plan that spends the most at home", order, frontier.Best, output);
    }

    private static void PrintPlan(string title, SteelOrder order, Plan? plan, TextWriter output)
    {
        output.WriteLine();
        if (plan is null)
        {
            output.WriteLine($"{title}: there is none.");
            return;
        }

        order.Apply(plan);
        output.WriteLine($"{title}: {order.Cost:N0} k EUR, {order.Co2:N0} t of CO2, {order.OnTime:N1}% on time.");
        foreach (Supplier supplier in order.Suppliers.Where(supplier => supplier.Tonnes >= 0.5))
            output.WriteLine($"  {supplier.Name,-12}{supplier.Tonnes,7:N0} t");
    }
}
