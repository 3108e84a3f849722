using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using WebPlanner.Answers;
using WebPlanner.Forms;
using WebPlanner.Pages;

namespace EffOpt.Tests.Browser;

public sealed class PlannerHttpTests(PlannerSite site) : IClassFixture<PlannerSite>
{
    // Each MWh moved from coal to gas costs 30 more and saves 0.6 t, so a tonne costs 50.
    [Theory]
    [InlineData("", "€40,000", "1,000 t", "€50.00")]
    [InlineData("5000", "€40,000", "1,000 t", "€50.00")]
    [InlineData(" 850 ", "€47,500", "850 t", "€50.00")]
    [InlineData("520", "€64,000", "520 t", "out of reach")]
    public async Task The_plan_is_the_cheapest_within_the_cap(string cap, string cost, string co2, string nextTonne)
    {
        IDocument page = await PostAsync(Form(("cap", cap)), HttpStatusCode.OK);

        Assert.Equal([cost, co2, nextTonne], Texts(page, "#plan dd"));
        Assert.Empty(Texts(page, "#obstacle"));
    }

    // Gas is off, or makes 500 MWh or more, which saves 300 t for 15,000 EUR. No plan lies between.
    [Theory]
    [InlineData("", "€40,000", "1,000 t", "€15,000", "off")]
    [InlineData("850", "€55,000", "700 t", "€50.00", "50")]
    [InlineData("640", "€58,000", "640 t", "€50.00", "60")]
    public async Task A_plant_with_a_least_output_is_off_or_on(string cap, string cost, string co2, string nextTonne, string gas)
    {
        IDocument page = await PostAsync(Form(("cap", cap), ("plants[1].least", "50")), HttpStatusCode.OK);

        Assert.Equal([cost, co2, nextTonne, gas], Texts(page, "#plan dd, #output tbody tr:last-child td:nth-child(2)"));
        Assert.Empty(Texts(page, "#obstacle, #cut-short"));
    }

    [Fact]
    public async Task Demand_between_what_the_plants_can_make_is_explained()
    {
        IDocument page = await PostAsync(
            Form([.. Period(1, "Night", 4, 40), ("plants[0].least", "90"), ("plants[1].least", "50")]), HttpStatusCode.OK);

        Assert.Equal(
            [
                "No choice of plants to run makes just the power that is needed in Night.",
                "Night needs 40 MW for 4 h.",
                "Coal is off, or makes from 90 to 150 MW.",
                "Gas is off, or makes from 50 to 80 MW.",
            ],
            Texts(page, "#obstacle :is(p, li)").Take(4));
    }

    [Fact]
    public async Task The_time_limit_is_a_setting_and_the_page_says_when_it_ran_out()
    {
        using var hurried = new WebApplicationFactory<IndexModel>();
        using HttpClient client = hurried.WithWebHostBuilder(host => host.UseSetting("TimeLimit", "00:00:00")).CreateClient();
        IDocument page = new HtmlParser().ParseDocument(await client.GetStringAsync("/"));

        Assert.Equal(["The time ran out"], Texts(page, "#answer h2"));
    }

    // A limit on nodes stands in for the clock, so that the trace always stops at the same place.
    [Fact]
    public async Task A_frontier_that_was_cut_short_is_shown_with_a_warning()
    {
        SolveOptions options = Enumerable.Range(1, 100)
            .Select(nodes => new SolveOptions { NodeLimit = nodes })
            .First(limited => PlannerForm.Example().ToGrid().TraceFrontier(limited).Points.Count > 1);
        using var hurried = new WebApplicationFactory<IndexModel>();
        using HttpClient client = hurried
            .WithWebHostBuilder(host => host.ConfigureServices(services => services.AddSingleton(new Planner(options))))
            .CreateClient();
        IDocument page = new HtmlParser().ParseDocument(await client.GetStringAsync("/"));

        Assert.Equal(["The frontier was cut short", "not known"], Texts(page, "#cut-short h2, #next-tonne"));
        Assert.Contains("plan found", Texts(page, "#plan h2").Single());
        Assert.Contains("Not complete", Texts(page, ".effopt-legend").Single());
    }

    [Fact]
    public async Task A_cap_that_cannot_be_met_gets_the_cleanest_plan()
    {
        IDocument page = await PostAsync(Form(("cap", "500")), HttpStatusCode.OK);

        Assert.Contains("Raise the cap to 520 t", Texts(page, "#obstacle").Single());
        Assert.Equal(["Cleanest plan", "520 t"], Texts(page, "#plan h2, #co2"));
    }

    [Fact]
    public async Task A_conflict_names_only_the_periods_that_clash()
    {
        IDocument page = await PostAsync(
            Form([.. Period(1, "Night", 4, 10), .. Period(2, "Peak", 2, 200), ("periods[0].demand", "160"), ("plants[1].limit", "150")]),
            HttpStatusCode.OK);

        Assert.Equal(
            [
                "Demand in Day and Peak comes to 2,000 MWh, but the plants can make only 1,950 MWh in that time.",
                "Day needs 160 MW for 10 h.",
                "Peak needs 200 MW for 2 h.",
                "Coal is held to its capacity of 150 MW.",
                "Gas is held to its daily limit of 150 MWh.",
                "Lower this demand, or raise these limits, by at least 50 MWh in all.",
            ],
            Texts(page, "#obstacle :is(p, li)"));
    }

    [Fact]
    public async Task A_shortage_is_reported_exactly_when_some_periods_need_more_than_can_be_made()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            (int Hours, int Demand)[] periods = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => (random.Next(1, 4), random.Next(8)))];
            (int Capacity, int Limit)[] plants = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (random.Next(9), random.Next(30)))];
            IDocument page = await PostAsync(
                periods.SelectMany((period, t) => Period(t, $"P{t}", period.Hours, period.Demand))
                    .Concat(plants.SelectMany((plant, p) => Plant(p, "Plant", plant.Capacity, $"{plant.Limit}", random.Next(3), random.Next(3))))
                    .ToDictionary(),
                HttpStatusCode.OK);

            bool isShort = Enumerable.Range(1, (1 << periods.Length) - 1).Any(set => Shortfall(t => (set >> t & 1) == 1) > 0);
            Assert.Equal(isShort, page.QuerySelector("#plan") is null);
            if (Texts(page, "#obstacle").SingleOrDefault() is { } words)
                Assert.Matches($"by at least (?=[1-9]){Shortfall(t => words.Contains($"P{t} needs", StringComparison.Ordinal))} MWh", words);

            int Shortfall(Func<int, bool> isChosen)
            {
                var chosen = periods.Where((_, t) => isChosen(t)).ToList();
                return chosen.Sum(period => period.Hours * period.Demand) - plants.Sum(plant => Math.Min(plant.Limit, plant.Capacity * chosen.Sum(period => period.Hours)));
            }
        }
    }

    [Theory]
    [InlineData("cap", "lots", "CO₂ cap must be a number")]
    [InlineData("cap", "-1", "CO₂ cap must be from 0 to 1,000,000,000.")]
    [InlineData("periods[0].demand", "1,5", "Demand of Day must be a number with no commas")]
    [InlineData("periods[0].demand", "NaN", "Demand of Day must be a number")]
    [InlineData("periods[0].hours", "0", "Length of Day must be from 0.25 to 24.")]
    [InlineData("plants[1].capacity", "", "Capacity of Gas is missing.")]
    [InlineData("plants[1].least", "80.5", "Least output of Gas must not be above the capacity.")]
    [InlineData("plants[1].price", "1e999", "Price of Gas must be from -100,000 to 100,000.")]
    [InlineData("plants[1].limit", "\"><b>", "Daily limit of Gas must be a number")]
    [InlineData("plants[1].name", " ", "Name of plant 2 is missing.")]
    [InlineData("plants[1].name", "a\u001Bb", "Name of plant 2 must not hold control characters.")]
    [InlineData("plants[0].name", "A name that goes on for rather more than it should", "Name of plant 1 is too long.")]
    public async Task Bad_input_gets_a_400_that_names_the_field_and_keeps_the_form(string field, string text, string message)
    {
        Dictionary<string, string> form = Form((field, text));
        IDocument page = await PostAsync(form, HttpStatusCode.BadRequest);

        Assert.StartsWith(message, Texts(page, $"#errors a[href='#{field}']").Single());
        Assert.Equal(form, page.QuerySelectorAll("input").ToDictionary(input => input.GetAttribute("name")!, input => input.GetAttribute("value") ?? ""));
    }

    [Fact]
    public async Task A_field_of_megabytes_is_named_and_the_others_are_kept()
    {
        IDocument page = await PostAsync(Form(("periods[0].demand", new string('9', 5_000_000))), HttpStatusCode.BadRequest);

        Assert.Equal(["Demand of Day is too long. Use at most 40 characters, not 5,000,000."], Texts(page, "#errors a"));
        Assert.Equal("Gas", page.GetElementById("plants[1].name")?.GetAttribute("value"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(25)]
    [InlineData(5000)]
    public async Task Too_few_or_too_many_rows_get_a_400(int count)
    {
        var fields = Period(0, "Day", 1, 1).Concat(Enumerable.Range(0, count).SelectMany(p => Plant(p, "Plant", 1, "", 1, 1)));
        IDocument page = await PostAsync(fields.ToDictionary(), HttpStatusCode.BadRequest);

        Assert.Equal([string.Create(CultureInfo.InvariantCulture, $"There must be from 1 to 24 plants, not {count:N0}.")], Texts(page, "#errors a"));
    }

    [Theory]
    [InlineData("application/json", "{}")]
    [InlineData("multipart/form-data", "no boundary")]
    [InlineData("application/x-www-form-urlencoded", "cap=%00")]
    public async Task A_body_that_is_no_form_gets_a_400(string type, string body)
    {
        using HttpClient client = site.CreateClient();
        using HttpResponseMessage response = await client.PostAsync("/", new StringContent(body, null, type));
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }

    [Fact]
    public async Task Requests_at_once_each_get_their_own_plan()
    {
        int[] caps = [.. Enumerable.Range(0, 16).Select(step => 600 + 20 * step)];
        IDocument[] pages = await Task.WhenAll(caps.Select(cap => PostAsync(Form(("cap", $"{cap}")), HttpStatusCode.OK)));
        Assert.Equal(caps.Select(cap => $"{cap} t"), pages.SelectMany(page => Texts(page, "#co2")));
    }

    [Fact]
    public void The_solve_ends_when_the_request_is_abandoned()
    {
        var page = new IndexModel(new Planner(new()))
        {
            PageContext = new() { HttpContext = new DefaultHttpContext { RequestAborted = new(canceled: true) } },
        };
        Assert.ThrowsAny<OperationCanceledException>(page.OnGet);
    }

    private static Dictionary<string, string> Form(params (string Field, string Text)[] changes)
    {
        Dictionary<string, string> form = new() { ["cap"] = "" };
        foreach ((string field, string text) in Period(0, "Day", 10, 100).Concat(Plant(0, "Coal", 150, "", 40, 1)).Concat(Plant(1, "Gas", 80, "", 70, 0.4)).Concat(changes))
            form[field] = text;
        return form;
    }

    private static IEnumerable<(string, string)> Period(int row, params object[] cells) => Row($"periods[{row}]", ["name", "hours", "demand"], cells);

    private static IEnumerable<(string, string)> Plant(int row, params object[] cells) =>
        Row($"plants[{row}]", ["name", "capacity", "limit", "price", "co2", "least"], [.. cells, ""]);

    private static IEnumerable<(string, string)> Row(string row, string[] keys, object[] cells) =>
        keys.Zip(cells, (key, cell) => ($"{row}.{key}", string.Create(CultureInfo.InvariantCulture, $"{cell}")));

    private static IEnumerable<string> Texts(IDocument page, string selector) =>
        page.QuerySelectorAll(selector).Select(element => Regex.Replace(element.TextContent, @"\s+", " ").Trim());

    private async Task<IDocument> PostAsync(Dictionary<string, string> form, HttpStatusCode expected)
    {
        using HttpClient client = site.CreateClient();
        using HttpResponseMessage response = await client.PostAsync("/", new FormUrlEncodedContent(form));
        Assert.Equal(expected, response.StatusCode);
        return new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync());
    }
}
