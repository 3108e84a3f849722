using EffOpt.FileSupport;
using Purchasing;

namespace EffOpt.Samples.Tests;

public sealed class PurchasingTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly StringWriter _output = new();
    private readonly Week _week;

    public PurchasingTests()
    {
        _week = new Week(_folder[""], _output);
        MillDatabase.CreateExample(_week.DatabasePath);
    }

    // Each grain takes 70% from its cheapest supplier, and the rest from the next. At Ashby's new price Brook is cheapest for both
    // and has only 60 t. Its wheat saves 5.75 EUR a tonne and its rye 5.60, so it sends only the 12 t of rye that Ashby may not.
    [Fact]
    public void The_orders_follow_a_change_of_price_from_the_last_answer()
    {
        Solution first = _week.Plan();
        Assert.Equal(["Ashby Rye 12", "Ashby Wheat 70", "Brook Rye 28", "Brook Wheat 30"], StoredOrders());

        _week.ChangePrice("Ashby", "Wheat", 229.90m);
        _week.Review();
        Solution second = _week.Plan(earlier: first);

        Assert.Contains("The orders cost 28,405.70 EUR.", _output.ToString());
        Assert.Contains("The saved plan would cost 29,763.70 EUR, and keeps every rule.", _output.ToString());
        Assert.Equal(["Ashby Rye 28", "Brook Rye 12", "Brook Wheat 48", "Colne Wheat 52"], StoredOrders());
        Assert.Equal(_week.Plan().Value, second.Value, 1e-6);
        Assert.Contains("\"Suppliers[Brook].Offers[Wheat].Tonnes\": 48", File.ReadAllText(_week.PlanPath));
    }

    [Fact]
    public void The_saved_plan_is_checked_against_new_data_and_an_impossible_need_is_explained()
    {
        Solution first = _week.Plan();
        using (var database = new MillDatabase(_week.DatabasePath))
        {
            database.Grains.Single(grain => grain.Name == "Rye").Need = 400;
            database.SaveChanges();
        }

        _week.Review();

        Assert.Contains("Grains[Rye].Covered is 40, which is 360 below its limit of 400", _output.ToString());
        Assert.Equal(SolveStatus.Infeasible, _week.Plan(earlier: first).Status);
        Assert.Matches(@"cannot hold together: .*Suppliers\[Ashby\]\.Limit", _output.ToString());
    }

    public void Dispose()
    {
        _output.Dispose();
        _folder.Dispose();
    }

    private string[] StoredOrders()
    {
        using var database = new MillDatabase(_week.DatabasePath);
        return [.. database.Offers.ToList().Where(offer => offer.Tonnes > 0)
            .Select(offer => $"{offer.Supplier.Name} {offer.GrainName} {offer.Tonnes:0.##########}").Order(StringComparer.Ordinal)];
    }
}
