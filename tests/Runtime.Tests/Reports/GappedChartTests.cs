using System.Xml.Linq;
using static EffOpt.Tests.Reports.ChartParts;
using static EffOpt.Tests.Reports.GappedFrontiers;

namespace EffOpt.Tests.Reports;

public class GappedChartTests
{
    [Theory]
    [InlineData("modes", 1)]
    [InlineData("maximised", -1)]
    public void Lines_follow_the_edges_and_stop_at_the_rings_of_open_ends(string shape, int sign)
    {
        XElement svg = Chart(Named(shape));
        (int, int)[] Signed(params (int X, int Y)[] points) => [.. points.Select(point => (sign * point.X, sign * point.Y))];

        Assert.Equal(Signed((0, 100), (30, 50), (90, 20), (100, 0)), Centres(svg, "effopt-dot"));
        Assert.Equal(Signed((30, 70), (60, 50)), Centres(svg, "effopt-open"));
        Assert.All(Parts(svg, "effopt-open"), ring => Assert.Equal("none", ring.Attribute("fill")?.Value));
        Assert.Equal(
            [Signed((0, 100), (29, 71)), Signed((61, 49), (90, 20))],
            Lines(svg).Select(line => line.Select(point => ReadOff(svg, point.X, point.Y)).ToArray()));
        Assert.Contains("Point 2 · Open end. Cost", svg.ToString());
    }

    [Fact]
    public void Many_lone_points_all_get_a_dot_and_no_line()
    {
        XElement svg = Chart(Named("lone points"));

        Assert.Equal(Enumerable.Range(0, 100).Select(step => (step, -2 * step)), Centres(svg, "effopt-small-dot"));
        Assert.Empty(Lines(svg));
        Assert.InRange(Parts(svg, "effopt-target").Count(), 10, 60);
    }

    [Fact]
    public void Many_open_ends_all_get_a_ring_and_no_line_passes_one()
    {
        XElement svg = Chart(Named("many open ends"));

        Assert.Equal(Enumerable.Range(1, 39).Select(step => (step, 1 - (2 * step))), Centres(svg, "effopt-small-open"));
        Assert.Equal(40, Lines(svg).Count());
        Assert.All(Lines(svg), line => Assert.InRange(Read(svg, "x", line[^1].X) - Read(svg, "x", line[0].X), 0.5, 1.001));
    }

    [Fact]
    public void Dots_shrink_where_they_would_fill_an_open_end()
    {
        XElement svg = Chart(Named("narrow gap"));

        Assert.Equal([(50, 50)], Centres(svg, "effopt-small-open"));
        Assert.Equal([(0, 100), (50, 48), (100, -2)], Centres(svg, "effopt-small-dot"));
    }

    [Theory]
    [InlineData("modes", "end")]
    [InlineData("bulge", "start")]
    public void The_legend_takes_a_corner_that_the_frontier_leaves_free(string shape, string anchor) =>
        Assert.Equal(anchor, Parts(Chart(Named(shape)), "effopt-legend").Single().Attribute("text-anchor")?.Value);

    [Fact]
    public void A_coarse_frontier_says_so() => Assert.Contains("Not complete", Chart(Named("coarse")).Value);

    private static IEnumerable<(int, int)> Centres(XElement svg, string role) =>
        Parts(svg, role).Select(circle => ReadOff(svg, Number(circle, "cx"), Number(circle, "cy")));

    private static IEnumerable<(double X, double Y)[]> Lines(XElement svg) => Parts(svg, "effopt-line").Select(line =>
        line.Attribute("points")!.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => (Parse(pair.Split(',')[0]), Parse(pair.Split(',')[1]))).ToArray());
}
