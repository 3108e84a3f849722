using System.Xml.Linq;
using static EffOpt.Tests.Reports.ChartParts;

namespace EffOpt.Tests.Reports;

public class SvgChartTests
{
    [Theory]
    [MemberData(nameof(Frontiers.Shapes), MemberType = typeof(Frontiers))]
    public void Every_chart_is_an_svg_file_that_can_share_a_page(string shape)
    {
        string text = FrontierReport.ToSvg(Frontiers.Named(shape));
        XElement svg = XElement.Parse(text);

        Assert.Equal(XName.Get("svg", "http://www.w3.org/2000/svg"), svg.Name);
        Assert.Empty(svg.Descendants().Attributes("id"));
        Assert.DoesNotMatch("NaN|Infinity|<script", text);
    }

    [Theory]
    [InlineData("steps", 1)]
    [InlineData("maximised", -1)]
    public void Corners_and_the_best_plan_read_off_the_axes(string shape, int sign)
    {
        XElement svg = Chart(Frontiers.Named(shape));

        Assert.Equal(
            [(sign * 100, sign * 60), (sign * 110, sign * 30), (sign * 150, sign * 10), (sign * 250, 0)],
            Parts(svg, "effopt-dot").Select(dot => ReadOff(svg, Number(dot, "cx"), Number(dot, "cy"))));
        Assert.Equal((sign * 150, sign * 10), Mark(svg));
    }

    [Fact]
    public void A_chosen_plan_is_marked_in_place_of_the_best()
    {
        Frontier frontier = Frontiers.Steps();
        XElement svg = Chart(frontier, frontier.PlanAtLimit(1, 20));

        Assert.Equal((130, 20), Mark(svg));
        Assert.Contains("Chosen plan. Cost: 130. CO2: 20.", Parts(svg, "effopt-target").Attributes("aria-label").Select(label => label.Value));
        Assert.DoesNotContain("Best plan", svg.Value);
    }

    [Fact]
    public void A_plan_far_along_a_ray_is_in_view()
    {
        Frontier frontier = Frontiers.Named("rays");
        XElement svg = Chart(frontier, frontier.PlanAtLimit(1, -98));

        Assert.Equal((400, -98), Mark(svg));
        Assert.InRange(PlaceOfMark(svg)[0], 0, Number(svg, "width"));
        Assert.InRange(PlaceOfMark(svg)[1], 0, Number(svg, "height"));
    }

    [Fact]
    public void A_plan_with_one_criterion_is_refused()
    {
        var builder = new ProblemBuilder();
        builder.AddCriterion("Cost", Sense.Minimize, [builder.AddVariable()], [1]);
        Assert.Throws<ArgumentException>("chosen", () => FrontierReport.ToSvg(Frontiers.Steps(), Solver.Solve(builder.Build()).Plan));
    }

    [Theory]
    [InlineData("rays", new[] { -4, -0.25 })]
    [InlineData("line", new[] { -0.5, -0.5 })]
    [InlineData("unbounded", new[] { -0.5 })]
    public void Rays_have_their_slope_and_a_length_to_be_seen(string shape, double[] slopes)
    {
        XElement svg = Chart(Frontiers.Named(shape));
        XElement[] rays = [.. Parts(svg, "effopt-ray")];

        Assert.Equal(slopes.Length, rays.Length);
        foreach ((XElement ray, double slope) in rays.Zip(slopes))
        {
            (double x1, double y1, double x2, double y2) = (Number(ray, "x1"), Number(ray, "y1"), Number(ray, "x2"), Number(ray, "y2"));
            Assert.Equal(slope, (Read(svg, "y", y2) - Read(svg, "y", y1)) / (Read(svg, "x", x2) - Read(svg, "x", x1)), tolerance: 0.01);
            Assert.InRange(double.Hypot(x2 - x1, y2 - y1), 50, 700);
        }
    }

    [Theory]
    [InlineData("infeasible", "No feasible plan")]
    [InlineData("no efficient point", "No efficient plan")]
    [InlineData("unbounded", "No best plan")]
    [InlineData("limited", "Stopped at a limit")]
    public void The_chart_alone_tells_a_status_that_is_not_optimal(string shape, string words) => Assert.Contains(words, Chart(Frontiers.Named(shape)).Value);

    [Fact]
    public void A_chart_with_few_dots_says_how_many_corners_there_are()
    {
        XElement svg = Chart(Frontiers.Curve(3000, 3000));
        XElement[] dots = [.. Parts(svg, "effopt-dot")];

        Assert.InRange(dots.Length, 10, 60);
        Assert.Contains($"{dots.Length} of 3,000 corners", svg.Value);
        Assert.Equal("2999", Parts(svg, "effopt-target").Last().Attribute("data-corner")?.Value);
    }

    [Theory]
    [MemberData(nameof(Frontiers.HostileNames), MemberType = typeof(Frontiers))]
    public void A_name_stays_text(string name)
    {
        XElement svg = Chart(Frontiers.Steps(name));

        Assert.Equal(name, Parts(svg, "effopt-x-title").Single().Elements().First().Value);
        Assert.Equal(Chart(Frontiers.Steps()).Descendants().Select(part => part.Name), svg.Descendants().Select(part => part.Name));
    }

    [Fact]
    public void Characters_that_xml_forbids_are_spelled_out() => Assert.Equal(
        @"a\u0000\u001B\uD800b\uFFFF\u202E",
        Parts(Chart(Frontiers.Steps("a\0\u001B\uD800b\uFFFF\u202E")), "effopt-x-title").Single().Elements().First().Value);

    private static double[] PlaceOfMark(XElement svg) =>
        [.. Parts(svg, "effopt-mark").Single().Attribute("transform")!.Value["translate(".Length..^1].Split(' ').Select(Parse)];

    private static (int, int) Mark(XElement svg) => ReadOff(svg, PlaceOfMark(svg)[0], PlaceOfMark(svg)[1]);
}
