using System.Xml.Linq;

namespace EffOpt.Tests.Reports;

/// <summary>The objectives' units in charts, spreadsheets and exchange rates.</summary>
public class UnitTests
{
    [Theory]
    [InlineData("EUR", "t", "Cost (EUR),CO2 (t)", " (EUR per t)", "1 t of CO2 costs 2 EUR of Cost")]
    [InlineData("EUR", null, "Cost (EUR),CO2", " (EUR per unit of CO2)", "a unit of CO2 costs 2 EUR of Cost")]
    [InlineData(null, "t", "Cost,CO2 (t)", " (Cost per t)", "1 t of CO2 costs 2 of Cost")]
    [InlineData(null, null, "Cost,CO2", "", "a unit of CO2 costs 2 of Cost")]
    public void A_rate_names_the_units_that_there_are(string? first, string? second, string criteria, string rate, string words)
    {
        Frontier frontier = Frontiers.Steps(units: [first, second, "FTE"]);

        Assert.StartsWith(
            $"Corner,{criteria},Jobs (FTE),Min weight,Max weight,Exchange rate to next{rate},Note,",
            FrontierReport.ToCsv(frontier),
            StringComparison.Ordinal);
        Assert.Equal(words, frontier.Edges[1].ToString());
    }

    [Fact]
    public void A_unit_cannot_start_a_formula_in_a_spreadsheet() => Assert.Contains(
        "\"Cost (a;'=1+1)\"", FrontierReport.ToCsv(Frontiers.Steps(units: ["a;=1+1"])), StringComparison.Ordinal);

    [Fact]
    public void Axes_and_tips_give_the_units()
    {
        string[] texts = Texts(ChartParts.Chart(Frontiers.Steps(units: ["EUR", "t"])));

        Assert.Contains("Cost (EUR)", texts);
        Assert.Contains("CO2 (t)", texts);
        Assert.Contains("CO2 (t)\u200E: 30", texts);
    }

    [Fact]
    public void A_ruler_cuts_a_long_name_and_keeps_its_unit()
    {
        string name = new('n', 80);
        ProblemBuilder builder = ManyFrontiers.Suppliers(name);
        builder.SetUnit(name, "kg");
        string[] texts = Texts(ChartParts.Chart(ManyFrontiers.Trace(builder)));

        Assert.Equal(3, texts.Count(text => text.EndsWith("n… (kg)", StringComparison.Ordinal)));
    }

    /// <summary>What is drawn, without the titles that show on hovering.</summary>
    private static string[] Texts(XElement svg) =>
        [.. svg.DescendantNodes().OfType<XText>().Where(text => text.Parent!.Name.LocalName != "title").Select(text => text.Value)];
}
