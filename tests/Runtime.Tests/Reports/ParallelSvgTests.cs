using System.Xml.Linq;
using static EffOpt.Tests.Reports.ChartParts;
using static EffOpt.Tests.Reports.ManyFrontiers;

namespace EffOpt.Tests.Reports;

public class ParallelSvgTests
{
    [Theory]
    [MemberData(nameof(Shapes), MemberType = typeof(ManyFrontiers))]
    public void Every_chart_is_an_svg_file_with_a_line_for_each_point(string shape)
    {
        Frontier frontier = Named(shape);
        XElement svg = Chart(frontier);

        Assert.Equal(frontier.Points.Count, Parts(svg, "effopt-plan").Count());
        Assert.Empty(svg.Descendants().Attributes("id"));
        Assert.DoesNotMatch("NaN|Infinity|<script", svg.ToString());
    }

    [Fact]
    public void Each_line_reads_off_the_axes_and_better_is_to_the_left()
    {
        XElement svg = Chart(Named("suppliers"));
        XElement[] lines = [.. Parts(svg, "effopt-plan")];

        Assert.Equal([[100, 60, 90], [110, 30, 80], [150, 10, 95], [250, 0, 99]], lines.Select(line => ValuesOf(svg, line)));
        Assert.Equal([-1, 1, 1], PlacesOf(lines[0]).Zip(PlacesOf(lines[3]), (first, last) => Math.Sign(first - last)));
        Assert.Equal([150, 10, 95], MarkedValues(svg));
    }

    [Fact]
    public void A_chosen_plan_far_along_a_ray_is_marked_and_in_view()
    {
        Frontier frontier = Named("ray");
        XElement svg = Chart(frontier, frontier.PlanWithinLimits(null, -10, 99));

        Assert.Equal([550, -10, 99], MarkedValues(svg));
        Assert.All(PlacesOf(MarkedLine(svg)), place => Assert.InRange(place, 0, Number(svg, "width")));
        Assert.Equal([1, 1, 0], Parts(svg, "effopt-axis").Select(axis => Parts(axis, "effopt-ray").Count()));
        Assert.DoesNotContain("Best plan", svg.Value);
    }

    [Fact]
    public void A_plan_with_another_number_of_criteria_is_refused()
    {
        (Frontier two, Frontier three) = (Frontiers.Steps(), Named("suppliers"));
        Assert.Contains("has 2 criteria", Assert.Throws<ArgumentException>("chosen", () => Chart(three, two.Best)).Message);
        Assert.Contains("has 3 criteria", Assert.Throws<ArgumentException>("chosen", () => Chart(two, three.Best)).Message);
    }

    [Fact]
    public void A_crowded_chart_counts_its_lines_and_keeps_the_extremes()
    {
        Frontier frontier = Trace(Dome(switches: 60));
        XElement svg = Chart(frontier);
        int[] drawn = [.. Parts(svg, "effopt-plan").Select(line => (int)Parse(line.Value.Split(' ')[1]) - 1)];

        Assert.InRange(drawn.Length, 250, 300);
        Assert.Contains($"{drawn.Length} of {frontier.Points.Count} corners", svg.Value);
        Assert.Equal(frontier.Ideal, Enumerable.Range(0, 3).Select(at => drawn.Min(point => frontier.Points[point].Criteria[at])));
        Assert.Equal(frontier.Nadir, Enumerable.Range(0, 3).Select(at => drawn.Max(point => frontier.Points[point].Criteria[at])));
    }

    [Theory]
    [InlineData("coarse", "Not complete")]
    [InlineData("cut short", "Not complete")]
    [InlineData("no best", "No best plan")]
    [InlineData("infeasible", "No feasible plan")]
    public void The_chart_alone_tells_what_is_missing(string shape, string words) => Assert.Contains(words, Chart(Named(shape)).Value);

    [Theory]
    [MemberData(nameof(Frontiers.HostileNames), MemberType = typeof(Frontiers))]
    public void A_name_stays_text(string name)
    {
        XElement svg = Chart(Trace(Suppliers(name)));

        Assert.All(Parts(svg, "effopt-axis"), axis => Assert.Equal(name, axis.Elements().First().Elements().Single().Value));
        Assert.Equal(Chart(Named("suppliers")).Descendants().Select(part => part.Name), svg.Descendants().Select(part => part.Name));
    }

    private static XElement MarkedLine(XElement svg) => Parts(svg, "effopt-marked-plan").Elements().ElementAt(1);

    private static int[] MarkedValues(XElement svg) => ValuesOf(svg, MarkedLine(svg));

    private static int[] ValuesOf(XElement svg, XElement line) =>
        [.. Parts(svg, "effopt-axis").Zip(PlacesOf(line), (axis, place) => (int)Math.Round(Read(axis, "x", place)))];

    /// <summary>Where a line meets each axis: the start of its first step, and the end of every step.</summary>
    private static double[] PlacesOf(XElement line) =>
    [
        .. line.Attribute("d")!.Value.Split(['M', 'L'], StringSplitOptions.RemoveEmptyEntries)
            .Where((_, index) => index == 0 || index % 2 == 1)
            .Select(pair => Parse(pair.Split(' ')[0])),
    ];
}
