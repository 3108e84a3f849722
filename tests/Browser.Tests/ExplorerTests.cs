using EffOpt.Tests.Reports;
using Microsoft.Playwright;
using static EffOpt.Tests.Reports.ManyFrontiers;

namespace EffOpt.Tests.Browser;

/// <summary>The report of three or more criteria.</summary>
public sealed class ExplorerTests(Chromium chromium) : SavedPages(chromium), IClassFixture<Chromium>
{
    private const string Rows = "#corners tbody th", Chosen = "#chosen :is(h2, dd)";

    private static readonly Screen Phone = new(Screen.Phone, ColorScheme.Light);

    [BrowserTheory]
    [InlineData("ray", Screen.Wide, ColorScheme.Light)]
    [InlineData("twelve", Screen.Phone, ColorScheme.Dark)]
    public async Task The_report_suits_the_screen(string shape, int width, ColorScheme scheme)
    {
        await using Tab tab = await OpenAsync(Named(shape), new(width, scheme));
        await tab["[type=range]"].Nth(1).PressAsync("PageDown");
        await tab.Expect("#remaining").ToContainTextAsync("remain");
        await tab.AssertLooksRightAsync(shape, new(width, scheme));
    }

    [BrowserTheory]
    [InlineData("no best", 3, 3)]
    [InlineData("constant", 2, 1)]
    [InlineData("one point", 0, 0)]
    [InlineData("extreme units", 3, 3)]
    [InlineData("cut short", 3, 3)]
    [InlineData("infeasible", 0, 0)]
    public async Task Every_report_fits_a_phone_and_offers_only_what_varies(string shape, int sliders, int pairs)
    {
        await using Tab tab = await OpenAsync(Named(shape), Phone);

        await tab.Expect("[type=range]").ToHaveCountAsync(sliders);
        await tab.Expect("#pairs figure").ToHaveCountAsync(pairs);
        await tab.AssertFitsAsync();
        Assert.Empty(tab.Errors);
        Assert.Equal([tab.Page.Url], tab.Requests);
    }

    [BrowserFact]
    public async Task Dragging_a_handle_to_a_tick_sets_that_limit_in_every_view()
    {
        await using Tab tab = await OpenAsync(Named("suppliers"));
        await tab.Expect(Chosen).ToHaveTextAsync(["Corner 3", "150", "10", "95", "7"]);
        (float X, float Y) dearest = await PlaceInFirstPairAsync(tab, "250", "0");
        (float X, float Y) cheapest = await PlaceInFirstPairAsync(tab, "100", "60");
        Assert.Equal("blue", await ColourAtAsync(tab, "#pairs", dearest));

        (float X, float Y) from = await MiddleOfAsync(tab, ".parallel text:text-is('250')");
        await tab.Page.Mouse.MoveAsync(from.X, from.Y);
        await tab.Page.Mouse.DownAsync();
        (float X, float Y) first = await MiddleOfAsync(tab, ".parallel text:text-is('100')");
        await tab.Page.Mouse.MoveAsync(float.Lerp(first.X, from.X, 0.2f), from.Y, new() { Steps = 4 });

        await tab.Expect("#remaining").ToHaveTextAsync("2 of 4 remain");
        await Assertions.Expect(tab.Page.GetByLabel("Cost at most")).ToHaveValueAsync("130");
        await tab.Expect(Rows).ToHaveTextAsync(["1", "2"]);
        await tab.Expect(Chosen).ToHaveTextAsync(["Corner 2", "110", "30", "80", "3"]);
        await tab.Expect("#between code:first-of-type").ToHaveTextAsync("PlanWithinLimits(130, null, null)");
        Assert.Equal(["grey", "blue"], [await ColourAtAsync(tab, "#pairs", dearest), await ColourAtAsync(tab, "#pairs", cheapest)]);

        // Corner 4 leaves the cost of 250 for the CO2 of 0, and corner 1 the cost of 100 for the CO2 of 60.
        Assert.Equal("grey", await ColourAtAsync(tab, ".parallel", await PlaceOnLineAsync(tab, "250", "0")));
        Assert.Equal("blue", await ColourAtAsync(tab, ".parallel", await PlaceOnLineAsync(tab, "100", "60")));
        Assert.Equal("none", await ColourAtAsync(tab, ".parallel", await PlaceOnLineAsync(tab, "250", "60")));
    }

    [BrowserFact]
    public async Task The_keyboard_sets_limits_and_steps_through_what_remains()
    {
        await using Tab tab = await OpenAsync(Named("whole"));

        // The button that clears comes first, and then each criterion's box and slider.
        await tab.PressAsync("Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "ArrowLeft");
        await tab.Expect(":focus").ToHaveAccessibleNameAsync("Limit on Service");
        await tab.Expect(":focus").ToHaveAttributeAsync("aria-valuetext", "at least 81");
        await tab.Expect(Rows).ToHaveTextAsync(["1", "3", "4", "5"]);

        await tab.PressAsync("Tab", "Tab", "Enter");
        await tab.Expect("#chosen [role=status]").ToHaveTextAsync("Point 3. Cost: 140. CO2: 25. Service: 81. Jobs: 5.");
        await tab.Expect("#rank").ToHaveTextAsync("Number 2 of those that remain, by Jobs.");

        await tab.PressAsync("Shift+Tab", "Shift+Tab", "Home");
        await tab.Expect("#remaining").ToHaveTextAsync("1 of 5 remains");
        await tab.Expect(Chosen).ToHaveTextAsync(["Point 5", "250", "0", "99", "2"]);
        await tab.PressAsync("End");
        await tab.Expect("#remaining").ToHaveTextAsync("5 points");
        await tab.Expect("#between").ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task A_typed_limit_is_exact_and_a_slip_is_named()
    {
        await using Tab tab = await OpenAsync(Named("suppliers"));

        await TypeAsync(tab, "CO2 at most", "30");
        await TypeAsync(tab, "Cost at most", "1,000.5");
        await tab.Expect(Rows).ToHaveTextAsync(["2", "3", "4"]);
        await TypeAsync(tab, "Cost at most", "109.99");
        await tab.Expect(Chosen).ToHaveTextAsync(["None remains", "–", "–", "–", "–"]);
        await tab.Expect(Rows).ToHaveCountAsync(0);

        await TypeAsync(tab, "Cost at most", "109,5");
        await tab.Expect(".fault:visible").ToContainTextAsync("Cost has no limit");
        await tab.Expect("[aria-invalid=true]").ToHaveValueAsync("109,5");
        await tab.Expect(Rows).ToHaveTextAsync(["2", "3", "4"]);

        await tab["#clear"].ClickAsync();
        await tab.Expect(Rows).ToHaveCountAsync(4);
        await tab.Expect(".fault:visible").ToHaveCountAsync(0);
        Assert.Empty(tab.Errors);
    }

    [BrowserFact]
    public async Task Pointing_shows_a_plan_and_a_click_chooses_it()
    {
        await using Tab tab = await OpenAsync(Named("suppliers"));

        (float x, float y) = await PlaceOnLineAsync(tab, "100", "60");
        await tab.Page.Mouse.MoveAsync(x, y);
        await tab.Expect("#chosen h2").ToHaveTextAsync("Corner 1");
        await tab["h1"].HoverAsync();
        await tab.Expect("#chosen h2").ToHaveTextAsync("Corner 3");

        await tab["#pairs"].ScrollIntoViewIfNeededAsync();
        (x, y) = await PlaceInFirstPairAsync(tab, "250", "0");
        await tab.Page.Mouse.ClickAsync(x, y);
        await tab["h1"].HoverAsync();
        await tab.Expect("#chosen h2").ToHaveTextAsync("Corner 4");
        await tab.Expect("#pairs figure:first-child b").ToHaveTextAsync(["0", "250"]);
        await tab[Rows].Nth(1).ClickAsync();
        await tab.Expect("#chosen h2").ToHaveTextAsync("Corner 2");
    }

    [BrowserFact]
    public async Task A_best_plan_that_is_not_a_corner_is_shown_but_not_counted()
    {
        ProblemBuilder builder = Mix([[0, 10, 4], [10, 0, 8]]);
        int spare = builder.AddVariable();
        builder.AddConstraint(null, [spare, 0], [1, -1], max: 0);
        builder.AddConstraint(null, [spare, 1], [1, -1], max: 0);
        builder.SetPreference("Spare", Sense.Maximize, [spare], [1]);
        await using Tab tab = await OpenAsync(Trace(builder));

        await TypeAsync(tab, "Goal 1 at most", "5");
        await tab.Expect("#remaining").ToHaveTextAsync("1 of 2 remains");
        await tab.Expect(Chosen).ToHaveTextAsync(["Best plan", "5", "5", "6", "0.5"]);
        await TypeAsync(tab, "Goal 1 at most", "4");
        await tab.Expect("#chosen h2").ToHaveTextAsync("Corner 1");
    }

    [BrowserFact]
    public async Task Twelve_criteria_are_paired_with_the_one_that_is_picked_and_follow_the_window()
    {
        await using Tab tab = await OpenAsync(Named("twelve"));
        await tab.Page.GetByRole(AriaRole.Combobox, new() { Name = "Against" }).SelectOptionAsync("Goal 12");

        await tab.Expect("#pairs .up strong").ToHaveTextAsync(Enumerable.Range(1, 11).Select(goal => $"Goal {goal}"));
        await tab.Expect("#pairs .across strong").ToHaveTextAsync(Enumerable.Repeat("Goal 12", 11));
        await tab.Page.SetViewportSizeAsync(700, 900);
        await tab.Page.WaitForFunctionAsync(
            "[...document.querySelectorAll('canvas')].every(canvas => canvas.width === canvas.clientWidth)");
        Assert.Empty(tab.Errors);
    }

    [BrowserFact]
    public async Task A_large_report_lays_out_little_and_its_picture_does_not_depend_on_the_way_there()
    {
        Frontier frontier = Trace(Dome(switches: 170));
        await using Tab tab = await OpenAsync(frontier);
        await tab["#limits"].EvaluateAsync("card => card.scrollIntoView()");
        Assert.InRange(frontier.Points.Count, 3001, 20_000);
        Assert.InRange(await tab["*"].CountAsync(), 500, 2000);

        // The pictures are reached first from none of the plans, then from all, and then from a limit nearby.
        double[] values = [.. frontier.Points.Select(point => Math.Round(point.Criteria[1])).Order()];
        int[] direct = await LimitAsync(values[values.Length / 3]);
        await LimitAsync(values[^100]);
        await LimitAsync(values[values.Length / 2]);
        await LimitAsync(values[(values.Length / 3) - 100]);
        Assert.Equal(direct, await LimitAsync(values[values.Length / 3]), (one, other) => Math.Abs(one - other) <= 1);

        async Task<int[]> LimitAsync(double limit)
        {
            await TypeAsync(tab, "Goal 2 at most", FormattableString.Invariant($"{limit}"));
            string remaining = FormattableString.Invariant($"{values.Count(value => value <= limit):N0}");
            await tab.Expect("#corners [role=status]").ToHaveTextAsync($"Rows 1–50 of {remaining}");
            return await tab["canvas"].EvaluateAllAsync<int[]>("""
                canvases => canvases.flatMap(canvas =>
                    [...canvas.getContext("2d").getImageData(0, 70, canvas.width, 1).data.filter((_, part) => part % 4 === 3)])
                """);
        }
    }

    [BrowserFact]
    public async Task Names_stay_text()
    {
        string name = string.Concat<string>(Frontiers.HostileNames) + new string('W', 200);
        await using Tab tab = await OpenAsync(Trace(Mix(Scattered(rows: 3, columns: 5, least: 1), name: name)), Phone);
        await tab["#limits [type=text]"].First.FillAsync("no number");
        await tab.PressAsync("Enter");

        await tab.Expect(".label strong, #chosen dt, option, #pairs .across strong").ToContainTextAsync(Enumerable.Repeat(name, 19));
        await tab.Expect(".fault:visible").ToContainTextAsync(name);
        await tab.AssertNotAttackedAsync();
        await tab.AssertFitsAsync();
    }

    [BrowserTheory]
    [InlineData("twelve")]
    [InlineData("extreme units")]
    public async Task Without_scripts_there_is_a_still_picture(string shape)
    {
        Frontier frontier = Named(shape);
        await using Tab tab = await OpenAsync(frontier, Phone, scripts: false);

        await tab.Expect(".effopt-plan").ToHaveCountAsync(frontier.Points.Count);
        await tab.Expect("#explorer").ToBeHiddenAsync();
        await tab.AssertFitsAsync();
    }

    private static async Task TypeAsync(Tab tab, string label, string text)
    {
        await tab.Page.GetByLabel(label).FillAsync(text);
        await tab.PressAsync("Enter");
    }

    private static async Task<(float X, float Y)> MiddleOfAsync(Tab tab, string selector, int index = 0)
    {
        LocatorBoundingBoxResult box = (await tab[selector].Nth(index).BoundingBoxAsync())!;
        return (box.X + (box.Width / 2), box.Y + (box.Height / 2));
    }

    private static async Task<(float X, float Y)> PlaceInFirstPairAsync(Tab tab, string across, string up) => (
        (await MiddleOfAsync(tab, $"#pairs text[text-anchor=middle]:text-is('{across}')")).X,
        (await MiddleOfAsync(tab, $"#pairs text[text-anchor=end]:text-is('{up}')")).Y);

    /// <summary>A tenth of the way from a tick of the first axis to one of the second.</summary>
    private static async Task<(float X, float Y)> PlaceOnLineAsync(Tab tab, string first, string second)
    {
        float from = (await MiddleOfAsync(tab, $".parallel text:text-is('{first}')")).X;
        float to = (await MiddleOfAsync(tab, $".parallel text:text-is('{second}')")).X;
        LocatorBoundingBoxResult upper = (await tab[".ruler"].Nth(0).BoundingBoxAsync())!;
        LocatorBoundingBoxResult lower = (await tab[".ruler"].Nth(1).BoundingBoxAsync())!;
        return (float.Lerp(from, to, 0.1f), float.Lerp(upper.Y + upper.Height, lower.Y, 0.1f));
    }

    /// <summary>The colour of the most solid pixel near a place, on the first canvas of a section.</summary>
    private static Task<string> ColourAtAsync(Tab tab, string section, (float X, float Y) place) => tab[section].EvaluateAsync<string>(
        """
        (section, [x, y]) => {
            const canvas = section.querySelector("canvas");
            const { left, top } = canvas.getBoundingClientRect();
            const copy = new OffscreenCanvas(5, 5).getContext("2d");
            copy.drawImage(canvas, Math.round(left - x + 2), Math.round(top - y + 2));
            const { data } = copy.getImageData(0, 0, 5, 5);
            const [red, , , alpha] = Array.from({ length: 25 }, (_, at) => data.slice(4 * at, 4 * at + 4)).sort((a, b) => b[3] - a[3])[0];
            return alpha < 30 ? "none" : red < 100 ? "blue" : "grey";
        }
        """,
        new double[] { place.X, place.Y });
}
