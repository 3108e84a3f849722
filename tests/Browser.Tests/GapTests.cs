using EffOpt.Tests.Reports;
using Microsoft.Playwright;

namespace EffOpt.Tests.Browser;

/// <summary>The report of two criteria with integer variables.</summary>
public sealed class GapTests(Chromium chromium) : SavedPages(chromium), IClassFixture<Chromium>
{
    [BrowserFact]
    public async Task The_report_suits_a_phone()
    {
        var screen = new Screen(Screen.Phone, ColorScheme.Dark);
        await using Tab tab = await OpenAsync(GappedFrontiers.Named("coarse"), screen);

        await tab.Expect("#status.warning").ToContainTextAsync("Not complete");
        await tab.AssertLooksRightAsync("gaps", screen);
    }

    [BrowserFact]
    public async Task There_is_ink_on_each_edge_and_none_over_a_gap_or_inside_an_open_end()
    {
        await using Tab tab = await OpenAsync(GappedFrontiers.Named("modes"));

        // Each point, and then the middle of the way to the next.
        bool[] inked = await tab[".plot svg"].EvaluateAsync<bool[]>("""
            svg => {
                const places = JSON.parse(document.querySelector(".places").textContent);
                const shapes = [...svg.querySelectorAll(".effopt-line, .effopt-dot, .effopt-open")];
                const isInked = (x, y) => shapes.some(shape => shape.isPointInStroke(new DOMPoint(x, y))
                    || (getComputedStyle(shape).fill !== "none" && shape.isPointInFill(new DOMPoint(x, y))));
                return places.flatMap(([x, y], at) =>
                    [isInked(x, y), ...places.slice(at + 1, at + 2).map(([nextX, nextY]) => isInked((x + nextX) / 2, (y + nextY) / 2))]);
            }
            """);
        Assert.Equal("●—○ ● ○—● ●", string.Concat(inked.Select((ink, at) => (at % 2 == 0 ? "○●" : " —")[ink ? 1 : 0])));
    }

    [BrowserFact]
    public async Task The_tips_and_the_table_tell_edges_from_gaps()
    {
        await using Tab tab = await OpenAsync(GappedFrontiers.Named("modes"));
        const string Tip = ".tip :is(strong, dd)";

        await tab.PressAsync("Tab", "ArrowRight");
        await tab.Expect(Tip).ToHaveTextAsync(["Point 2 of 6 · Open end", "30", "70", "1", "gap"]);
        await tab.PressAsync("ArrowRight");
        await tab.Expect(Tip).ToHaveTextAsync(["Point 3 of 6 · Best plan", "30", "50", "4", "gap"]);
        await tab["[data-corner='4']"].HoverAsync();
        await tab.Expect(Tip).ToHaveTextAsync(["Point 5 of 6", "90", "20", "2", "gap", "0.5"]);
        await tab.Expect("#corners tbody tr:nth-child(4) > *").ToHaveTextAsync(["4 (open end)", "60", "50", "2", "edge", "1", "none"]);
        Assert.Empty(tab.Errors);
    }
}
