using Depots;

namespace EffOpt.Samples.Tests;

public class DepotsTests
{
    // Near alone costs 100 + 90. Rail is too small alone, and beside Near it handles from 20 to 60 t, at 2 EUR more for 20 kg less.
    [Fact]
    public void A_region_small_enough_to_work_out_has_its_frontier()
    {
        Town[] towns = [new("Town", 0, 0, 90)];
        var region = new Region(towns,
        [
            new("Near", 0, 0, towns) { Rent = 100m, Room = 90, InboundFare = 1m, InboundCo2 = 30, Staff = 5 },
            new("Rail", 0, 0, towns) { Rent = 200m, Room = 60, InboundFare = 3m, InboundCo2 = 10, Staff = 2 },
        ]);
        using var output = new StringWriter();

        Assert.True(Briefing.Print(region, output));
        Assert.Equal(
            ["190 2.70 5 Near", "(gap)", "430 2.30 7 Near, Rail", "510 1.50 7 Near, Rail"],
            Lines(output).SkipWhile(line => !line.StartsWith("Cost, EUR", StringComparison.Ordinal)).Skip(1).Take(4));
        Assert.Equal(7, region.Jobs);
    }

    [Fact]
    public void Every_point_of_the_example_keeps_the_rules_by_the_model_s_own_members()
    {
        var region = Region.Example();
        Frontier frontier = region.TraceFrontier();
        Assert.InRange(frontier.Edges.Count, 1, frontier.Points.Count - 2);

        foreach (FrontierPoint point in frontier.Points)
        {
            region.Apply(point);
            Assert.InRange(region.Sites.Count(site => site.Open), 1, region.MostDepots);
            Assert.All(region.Sites, site =>
                Assert.InRange(site.Handled, site.Open ? (site.Room / 3) - 1e-6 : 0, site.Open ? site.Room + 1e-6 : 0));
            Assert.All(region.Towns, (town, at) => Assert.Equal(town.Demand, region.Sites.Sum(site => site.Sent[at]), 1e-6));
            Assert.Equal(
                [.. point.Criteria, point.Value], [(double)region.Cost, region.Co2, region.Jobs], (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void Too_few_depots_are_explained()
    {
        var region = Region.Example();
        region.MostDepots = 0;
        using var output = new StringWriter();

        Assert.False(Briefing.Print(region, output));
        Assert.Matches("cannot hold together: .*FewEnough", output.ToString());
    }

    private static IEnumerable<string> Lines(StringWriter output) =>
        output.ToString().Split(Environment.NewLine)
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
}
