using EffOpt.Tests.Reports;
using Microsoft.Playwright;

namespace EffOpt.Tests.Browser;

public sealed class UnitTests(Chromium chromium) : SavedPages(chromium), IClassFixture<Chromium>
{
    [BrowserFact]
    public async Task Tables_cards_and_tips_give_the_units()
    {
        var screen = new Screen(Screen.Wide, ColorScheme.Light);
        await using Tab tab = await OpenAsync(Frontiers.Steps(units: ["EUR", "t", "FTE"]), screen);

        await tab.Expect("#best dt").ToHaveTextAsync(["Cost (EUR)", "CO2 (t)", "Jobs (FTE)"]);
        await tab["[data-corner='1']"].HoverAsync();
        await tab.Expect(".tip dt").ToHaveTextAsync(["Cost (EUR)", "CO2 (t)", "Jobs (FTE)", "Exchange rate (EUR per t)"]);
        await tab.AssertLooksRightAsync("units", screen);
    }

    [BrowserTheory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_long_and_hostile_unit_stays_text_and_fits_a_phone(int criteria)
    {
        const string Unit = "</script>\"><img src=x onerror=\"window.attacked = true\"> עלות";
        ProblemBuilder suppliers = ManyFrontiers.Suppliers();
        suppliers.SetUnit("Cost", Unit);
        Frontier frontier = criteria == 2 ? Frontiers.Steps(units: [Unit, Unit, Unit]) : ManyFrontiers.Trace(suppliers);
        await using Tab tab = await OpenAsync(frontier, new(Screen.Phone, ColorScheme.Light));

        await tab.Expect("#corners thead th:nth-child(2)").ToHaveTextAsync($"Cost ({Unit})");
        await tab.AssertNotAttackedAsync();
        await tab.AssertFitsAsync();
    }
}
