using EffOpt;
using Purchasing.Model;

namespace Purchasing;

/// <summary>Three moments in a buyer's week. Each opens the database afresh, as a request to a web app would.</summary>
public sealed class Week(string folder, TextWriter output)
{
    public string DatabasePath { get; } = Path.Combine(folder, "mill.db");

    public string PlanPath { get; } = Path.Combine(folder, "plan.json");

    /// <summary>Finds the cheapest orders. If there are any, they go to the database and to a saved plan.</summary>
    public Solution Plan(Solution? earlier = null)
    {
        using var database = new MillDatabase(DatabasePath);
        var mill = new Mill(database.Suppliers, database.Grains);
        Solution solution = mill.Solve(new SolveOptions { StartFrom = earlier });
        if (solution is not { Status: SolveStatus.Optimal, Plan: { } plan })
        {
            output.WriteLine(mill.FindConflict()?.ToString() ?? solution.ToString());
            return solution;
        }

        database.SaveChanges();
        SavedPlan.Of(mill).Save(PlanPath);
        output.WriteLine($"The orders cost {mill.Cost:N2} EUR.");
        foreach (Grain grain in mill.Grains.OrderBy(grain => grain.Name))
        {
            IEnumerable<string> orders = grain.Offers.Where(offer => offer.Tonnes > 0).OrderBy(offer => offer.Supplier.Name)
                .Select(offer => $"{offer.Tonnes:0.#} t from {offer.Supplier.Name}");
            double price = plan.Constraint(grain, nameof(Grain.Covered)).ShadowPrice;
            output.WriteLine($"  {grain.Name}: {string.Join(", ", orders)}. One more tonne would cost {price:N2} EUR.");
        }

        return solution;
    }

    public void ChangePrice(string supplier, string grain, decimal price)
    {
        using var database = new MillDatabase(DatabasePath);
        database.Offers.Single(offer => offer.Supplier.Name == supplier && offer.Grain.Name == grain).Price = price;
        database.SaveChanges();
        output.WriteLine($"{supplier} now asks {price:N2} EUR for {grain}.");
    }

    /// <summary>Tries the saved plan on the present data, and stores nothing.</summary>
    public void Review()
    {
        // The suppliers come in another order here, and the plan follows their keys.
        using var database = new MillDatabase(DatabasePath);
        var mill = new Mill(database.Suppliers.OrderByDescending(supplier => supplier.Name), database.Grains);
        SavedPlan.Load(PlanPath).ApplyTo(mill);
        IReadOnlyList<Violation> broken = mill.FindViolations();
        string verdict = broken.Count == 0 ? "keeps every rule." : "breaks these:";
        output.WriteLine($"The saved plan would cost {mill.Cost:N2} EUR, and {verdict}");
        foreach (Violation violation in broken)
            output.WriteLine($"  {violation}");
    }
}
