using EffOpt.Tests.Reports;
using Microsoft.Playwright;

namespace EffOpt.Tests.Browser;

public sealed class ReportTests(Chromium chromium) : SavedPages(chromium), IClassFixture<Chromium>
{
    [BrowserTheory]
    [MemberData(nameof(Screen.All), MemberType = typeof(Screen))]
    public async Task The_report_suits_the_screen(int width, ColorScheme scheme)
    {
        await using Tab tab = await OpenAsync(Frontiers.Steps(), new(width, scheme));
        await tab.AssertLooksRightAsync("report", new(width, scheme));
    }

    [BrowserTheory]
    [MemberData(nameof(Frontiers.Shapes), MemberType = typeof(Frontiers))]
    public async Task Every_report_fits_a_phone_and_loads_nothing(string shape)
    {
        await using Tab tab = await OpenAsync(Frontiers.Named(shape), new(Screen.Phone, ColorScheme.Light));

        await tab.Expect("#status").ToBeVisibleAsync();
        await tab.AssertFitsAsync();
        Assert.Empty(tab.Errors);
        Assert.Equal([tab.Page.Url], tab.Requests);
    }

    [BrowserFact]
    public async Task The_tables_give_the_corners_and_the_best_plan()
    {
        await using Tab tab = await OpenAsync(Frontiers.Steps());

        await tab.Expect("#best dd").ToHaveTextAsync(["150", "10", "7"]);
        await tab.Expect("#ranges dd").ToHaveTextAsync(["100 to 250", "0 to 60"]);
        await tab.Expect("#corners .marked > *").ToContainTextAsync(["3", "150", "10", "7", "10"]);
        await tab.Expect("#variables tbody td:nth-child(2)").ToHaveTextAsync(["1", "1", "0"]);
        await tab.Expect("#constraints tbody tr > *").ToHaveTextAsync(["Crews", "2", "3", "0"]);
    }

    [BrowserFact]
    public async Task Pointing_at_a_corner_gives_its_values()
    {
        await using Tab tab = await OpenAsync(Frontiers.Steps());

        await tab["[data-corner='1']"].HoverAsync();
        await tab.Expect(".tip :is(strong, dd)").ToHaveTextAsync(["Corner 2 of 4", "110", "30", "3", "2"]);
        await tab["h1"].HoverAsync();
        await tab.Expect(".tip").ToBeEmptyAsync();
    }

    [BrowserTheory]
    [InlineData("steps", "ArrowRight")]
    [InlineData("maximised", "ArrowLeft")]
    public async Task The_keyboard_reaches_every_corner(string shape, string onwards)
    {
        await using Tab tab = await OpenAsync(Frontiers.Named(shape));

        foreach ((string key, string heading) in new[] { ("Tab", "1 of 4"), ("Tab", "2 of 4"), (onwards, "3 of 4 · Best plan"), ("Tab", "4 of 4"), (onwards, "4 of 4"), ("Home", "1 of 4") })
        {
            await tab.PressAsync(key);
            await tab.Expect(".tip strong").ToHaveTextAsync($"Corner {heading}");
        }

        await tab.PressAsync("Escape");
        await tab.Expect(".tip").ToBeEmptyAsync();
    }

    [BrowserFact]
    public async Task A_best_plan_that_is_not_a_corner_has_a_tip_of_its_own()
    {
        // The frontier is one edge, and the preference is best at its middle.
        var builder = new ProblemBuilder();
        int x = builder.AddVariable(max: 10), spare = builder.AddVariable();
        builder.AddConstraint(null, [spare, x], [1, -1], max: 0);
        builder.AddConstraint(null, [spare, x], [1, 1], max: 10);
        builder.AddCriterion("Cost", Sense.Minimize, [x], [1]);
        builder.AddCriterion("CO2", Sense.Minimize, [x], [-2], 40);
        builder.SetPreference("Spare", Sense.Maximize, [spare], [1]);
        await using Tab tab = await OpenAsync(Solver.TraceFrontier(builder.Build()));

        await tab["[data-corner='-1']"].HoverAsync();
        await tab.Expect(".tip :is(strong, dd)").ToHaveTextAsync(["Best plan", "5", "30", "5"]);
        await tab.Expect("#corners .marked").ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task A_large_report_lays_out_little_and_loses_nothing()
    {
        await using Tab tab = await OpenAsync(Frontiers.Curve(corners: 20_000, variables: 125_000));
        Assert.InRange(await tab["*"].CountAsync(), 500, 2000);

        await tab.PressAsync("Tab", "End", "ArrowLeft");
        await tab.Expect(".tip :is(strong, dd)").ToHaveTextAsync(["Corner 19,999 of 20,000", "199,970,001", "-19,998", "19,999"]);

        await tab["#corners [data-go=last]"].ClickAsync();
        await tab.Expect("#corners [role=status]").ToHaveTextAsync("Rows 19,951–20,000 of 20,000");
        await tab["#corners input"].FillAsync("199970001");
        await tab.Expect("#corners tbody th").ToHaveTextAsync(["19,999"]);

        await tab["#variables input"].FillAsync("X125000");
        await tab.Expect("#variables tbody :is(th, td:nth-child(2))").ToHaveTextAsync(["x125000", "7"]);
        await tab["#variables input"].FillAsync("no such name");
        await tab.Expect("#variables [role=status]").ToHaveTextAsync("No row matches");
        Assert.Empty(tab.Errors);
    }

    [BrowserTheory]
    [MemberData(nameof(Frontiers.HostileNames), MemberType = typeof(Frontiers))]
    public async Task Names_stay_text(string name)
    {
        await using Tab tab = await OpenAsync(Frontiers.Steps(name), new(Screen.Phone, ColorScheme.Light));
        await tab.PressAsync("Tab");

        await tab.Expect("h1, .tip dt:first-child, :is(#variables, #constraints) tr:first-child th[scope=row]").ToHaveTextAsync([name, name, name, name]);
        Assert.Equal(name, await tab["#variables .rows"].EvaluateAsync<string>("data => JSON.parse(data.textContent)[0][0]"));
        await tab.AssertNotAttackedAsync();
        await tab.AssertFitsAsync();
    }

    [BrowserFact]
    public async Task A_very_long_name_does_not_break_the_layout()
    {
        await using Tab tab = await OpenAsync(Frontiers.Steps(new string('W', 300), firstUnit: 1e-9), new(Screen.Phone, ColorScheme.Light));
        await tab.PressAsync("Tab");
        await tab.AssertFitsAsync();
    }

    [BrowserFact]
    public async Task Without_scripts_the_chart_has_tips_and_a_long_table_says_what_is_missing()
    {
        await using Tab tab = await OpenAsync(Frontiers.Curve(4, 70), scripts: false);
        await tab.PressAsync("Tab", "Tab");

        await tab.Expect(".effopt-tip:visible").ToContainTextAsync("Corner 2");
        Assert.Equal("Rows 1–50 of 70. Allow scripts to see the others.", await tab["#variables [role=status]"].InnerTextAsync());
    }

    [BrowserFact]
    public async Task Charts_in_one_page_keep_to_themselves()
    {
        string charts = FrontierReport.ToSvg(Frontiers.Steps()) + FrontierReport.ToSvg(Frontiers.Named("rays"));
        await using Tab tab = await OpenAsync(
            "page.html", $"<!DOCTYPE html><meta charset=utf-8><body style='color: rgb(1, 2, 3)'>{charts}");

        await tab["svg:last-child [data-corner='1']"].HoverAsync();
        await tab.Expect(".effopt-tip:visible text").ToHaveTextAsync(["Corner 2", "Cost\u200E: 4", "CO2\u200E: 1"]);
        await tab.Expect("svg:first-child .effopt-x-title").ToHaveCSSAsync("fill", "rgb(1, 2, 3)");
        await tab.Expect("body").ToHaveCSSAsync("font-size", "16px");
    }

    [BrowserFact]
    public async Task The_chart_works_as_a_file()
    {
        await using Tab tab = await OpenAsync("chart.svg", FrontierReport.ToSvg(Frontiers.Steps()), new(Screen.Phone, ColorScheme.Dark));
        await tab.AssertFitsAsync();
        await tab.PressAsync("Tab");

        await tab.Expect(".effopt-tip:visible").ToContainTextAsync("Corner 1");
        await tab.Expect(".effopt-x-title").ToHaveCSSAsync("fill", "rgb(226, 232, 240)");
    }
}
