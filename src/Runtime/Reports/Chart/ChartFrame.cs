using static EffOpt.Reports.ChartLayout;

namespace EffOpt.Reports;

/// <summary>
/// What every SVG chart has in common. A chart uses no ids, so that a page can hold several, and its looks are in
/// attributes, so that it needs its style sheet only for tips and for small screens.
/// </summary>
internal static class ChartFrame
{
    // Both stand out on white and on black, since the page's theme is not known.
    public const string LineColor = "#3b82f6", MarkColor = "#ea580c";
    public const double Faint = 0.72;

    private static readonly string Style = Asset.Read("chart.css");

    public static void Open(string summary, double height, Markup svg)
    {
        svg.Line($"""
            <svg xmlns="http://www.w3.org/2000/svg" class="effopt-chart" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}"
             style="aspect-ratio: {Width} / {height}" role="group" aria-label="{summary}" font-size="{FontSize}" fill="currentColor">
            """);
        svg.Trusted($"<style>\n{Style}</style>\n");
    }

    /// <summary>Stands in for a frontier that has no points.</summary>
    public static void WriteEmpty(string? warning, Markup svg) => svg.Line($"""
        <rect x="1" y="1" width="{Width - 2}" height="{Height - 2}" rx="8" fill="none" stroke="currentColor" stroke-opacity="0.3"
         stroke-dasharray="6 6"/>
        <text x="{Width / 2}" y="{Height / 2}" text-anchor="middle"><tspan font-size="1.5em">{warning}</tspan></text>
        """);
}
