using Microsoft.Playwright;

namespace EffOpt.Tests.Browser;

public sealed class PlannerBrowserTests(Chromium chromium, PlannerSite site) : IClassFixture<PlannerSite>, IClassFixture<Chromium>
{
    [BrowserTheory]
    [MemberData(nameof(Screen.All), MemberType = typeof(Screen))]
    public async Task The_planner_suits_the_screen(int width, ColorScheme scheme)
    {
        await using Tab tab = await chromium.OpenAsync(site.Url, new(width, scheme));

        await tab.AssertLooksRightAsync("planner", new(width, scheme));
        Assert.Empty(await tab["input"].EvaluateAllAsync<string[]>("inputs => inputs.filter(input => input.scrollWidth > input.clientWidth).map(input => input.name)"));
        Assert.All(tab.Requests, url => Assert.StartsWith(site.Url, url));
    }

    [BrowserFact]
    public async Task A_new_cap_moves_the_plan_along_the_frontier()
    {
        await using Tab tab = await chromium.OpenAsync(site.Url, new(Screen.Phone, ColorScheme.Light));
        await SubmitAsync(tab, "cap", "9000");

        await tab.Expect("#co2").ToHaveTextAsync("9,000 t");
        await tab.Expect("#co2").ToBeInViewportAsync();
        await tab["[data-corner='-1']"].HoverAsync();
        await tab.Expect(".effopt-tip:visible").ToContainTextAsync("9,000");
    }

    [BrowserFact]
    public async Task A_shortage_is_explained_and_a_new_plant_ends_it()
    {
        await using Tab tab = await chromium.OpenAsync(site.Url);
        await SubmitAsync(tab, "periods[2].demand", "2150");
        await tab.Expect("#obstacle").ToContainTextAsync("Demand in Evening comes to 10,750 MWh, but the plants can make only 10,400 MWh");
        await tab.AssertLooksRightAsync("conflict", new(Screen.Wide, ColorScheme.Light));

        await tab["[name=add][value=plants]"].ClickAsync();
        await tab.Expect("#output tbody th").ToHaveCountAsync(7);
        await tab.Page.GetByLabel("Remove Lignite").ClickAsync();
        await tab.Expect("#obstacle h2").ToHaveTextAsync("Demand cannot be met");
        await tab.Expect("[name='plants[0].name']").ToHaveValueAsync("Hard coal");
    }

    [BrowserFact]
    public async Task A_slip_is_named_kept_and_one_click_away()
    {
        await using Tab tab = await chromium.OpenAsync(site.Url, new(Screen.Phone, ColorScheme.Dark));
        await SubmitAsync(tab, "plants[2].price", "6O");
        await tab.AssertLooksRightAsync("refusal", new(Screen.Phone, ColorScheme.Dark));

        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Price of Gas must be a number" }).ClickAsync();
        await tab.Expect(":focus").ToHaveValueAsync("6O");
        await tab.Expect(":focus").ToHaveAttributeAsync("aria-invalid", "true");
    }

    [BrowserTheory]
    [InlineData("<script>window.attacked=1</script>")]
    [InlineData("\"><img src=x onerror=attacked=1>")]
    [InlineData("=1+1, 'a' &amp; 排出 🌍")]
    public async Task Names_stay_text(string name)
    {
        await using Tab tab = await chromium.OpenAsync(site.Url, new(Screen.Phone, ColorScheme.Light));
        await tab["[name='periods[0].name']"].FillAsync(name);
        await SubmitAsync(tab, "plants[0].name", name);
        await tab.Expect("#output :is(thead th:nth-child(2), tbody tr:first-child th)").ToHaveTextAsync([name, name]);
        await tab.AssertNotAttackedAsync();
        await tab.AssertFitsAsync();

        await SubmitAsync(tab, "periods[0].demand", "9000");
        await tab.Expect("#obstacle").ToContainTextAsync($"{name} is held to its capacity");
        await tab.Expect("[name='plants[0].name']").ToHaveValueAsync(name);
        await tab.AssertNotAttackedAsync();
    }

    private static async Task SubmitAsync(Tab tab, string field, string text)
    {
        ILocator input = tab[$"[name='{field}']"];
        await input.FillAsync(text);
        await input.PressAsync("Enter");

        // Only the server writes the attribute, so this waits for its answer.
        await Assertions.Expect(input).ToHaveAttributeAsync("value", text);
        await tab.Page.WaitForLoadStateAsync();
    }
}
