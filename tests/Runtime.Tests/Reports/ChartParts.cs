using System.Globalization;
using System.Xml.Linq;

namespace EffOpt.Tests.Reports;

/// <summary>Reads an SVG chart as a person would.</summary>
internal static class ChartParts
{
    public static XElement Chart(Frontier frontier, Plan? chosen = null) => XElement.Parse(FrontierReport.ToSvg(frontier, chosen));

    public static IEnumerable<XElement> Parts(XElement svg, string role) =>
        svg.Descendants().Where(part => part.Attribute("class")?.Value.Split(' ').Contains(role) == true);

    public static (int, int) ReadOff(XElement svg, double x, double y) =>
        ((int)Math.Round(Read(svg, "x", x)), (int)Math.Round(Read(svg, "y", y)));

    /// <summary>The value at a place, going by the first and last labels of an axis.</summary>
    public static double Read(XElement svg, string axis, double place)
    {
        XElement[] labels = [.. Parts(svg, $"effopt-{axis}-ticks").Elements()];
        double share = (place - Number(labels[0], axis)) / (Number(labels[^1], axis) - Number(labels[0], axis));
        return double.Lerp(Parse(labels[0].Value), Parse(labels[^1].Value), share);
    }

    public static double Number(XElement part, string attribute) => Parse(part.Attribute(attribute)!.Value);

    public static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
