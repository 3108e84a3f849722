using System.Text.RegularExpressions;

namespace EffOpt.Cli.Tests;

public partial class TextOutputTests : CommandTests
{
    [Fact]
    public void A_plan_shows_its_values_and_what_binds() => AssertRows(
        Run("solve ~plain.lp"), "profit max 32", "chairs 4 0", "wood 14 <= 14 binding 1", "labour 13 <= 16 3 0", "paint 9 <= 9 binding 2");

    [Fact]
    public void A_frontier_shows_corners_rates_and_extent() => AssertRows(
        Run("frontier ~two.lp"), "Frontier: 4 corners", "1 8 0 0.666667 to 1 0.5", "3 4 5 0.333333 to 0.5 2", "4 0 7 0 to 0.333333", "sales max 8 0", "jobs max 7 0");

    [Fact]
    public void Three_criteria_each_get_a_column_and_a_share_in_the_prices()
    {
        var outcome = Run("frontier ~three.lp --criteria sales,jobs,min:dust --weights 2,7,1");
        AssertRows(outcome, "Corner sales jobs dust", "1 8 0 8", "3 4 5 19", "dust min 0 21");
        AssertRows(outcome, "Prices are changes in 0.2 * sales + 0.7 * jobs - 0.1 * dust.");
        Assert.DoesNotContain("NaN", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_ray_of_three_criteria_has_no_exchange_rate()
    {
        Folder.Save("ray.lp", "min multi-objectives\n a: x\n b: - 2 x\n c: 3 x + y\nst\n r: y >= 1\nend");
        AssertRows(Run("frontier ~ray.lp"), "From Change in a Change in b Change in c", "(0, 0, 1) 1 -2 3", "b min -inf 0");
    }

    [Theory]
    [InlineData("--point-limit 3", "limit reached.")]
    [InlineData("--resolution 0.9", "optimal, at the resolution asked for.")]
    public void A_frontier_that_is_not_complete_says_so(string option, string verdict)
    {
        var outcome = Run($"frontier ~three.lp --criteria sales,jobs,min:dust {option}");
        Assert.Contains($"{verdict} The frontier is not complete", Rows(outcome)[0], StringComparison.Ordinal);
        Assert.Matches(@"Frontier: \d corners?, not complete", outcome.Output);
        AssertRows(outcome, "Best and worst of the plans found");
    }

    // One mode runs from (0, 100) to (40, 60), and the other two are the points (30, 50) and (90, 45).
    [Fact]
    public void Gaps_open_ends_and_points_with_no_weights_are_marked()
    {
        Folder.Save(
            "modes.lp",
            "min multi-objectives\n cost: t + 30 b + 90 c\n co2: 100 a - t + 50 b + 45 c\n"
            + "st\n one: a + b + c = 1\n run: t - 40 a <= 0\nbinary\n a b c\nend");
        var outcome = Run("frontier ~modes.lp --limit co2=80");

        AssertRows(
            outcome,
            "Frontier: 4 points",
            "Point cost co2 Weight of cost To next Exchange rate",
            "1 0 100 0.625 to 1 edge 1",
            "2 (open end) 30 70 none gap",
            "3 30 50 0.0769231 to 0.625 gap 12",
            "4 90 45 0 to 0.0769231",
            "cost min 20");
        Assert.DoesNotContain("NaN", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_limit_gets_its_plan_or_the_best_there_is()
    {
        AssertRows(Run("frontier ~two.lp --limit jobs=3.5"), "Best plan on sales with jobs at least 3.5", "sales max 5.5", "Prices are changes in 0.5 * sales + 0.5 * jobs.");
        AssertRows(Run("frontier ~two.lp --limit jobs=8"), "No plan meets the limit. The best jobs is 7.");
    }

    [Fact]
    public void With_no_plan_the_cause_is_shown()
    {
        Assert.Contains("--explain", Run("solve ~infeasible.lp").Output, StringComparison.Ordinal);
        AssertRows(Run("solve ~infeasible.lp --explain"), "need >= 5", "cap >= 4", "x 0 to 4");
        AssertRows(Run("solve ~unbounded.lp"), "Variables that run away", "x 1", "y 0.5");
    }

    [Fact]
    public void A_large_answer_stays_short_unless_all_of_it_is_asked_for()
    {
        var columns = Enumerable.Range(1, 300).ToList();
        Folder.Save(
            "large.lp",
            $"max multi-objectives\n gain: {string.Join(" + ", columns.Select(index => $"{index} x{index}"))}\n rest: {string.Concat(columns.Select(index => $" - x{index}"))}\n"
            + $"st\n{string.Concat(columns.Select(index => $" c{index}: x{index} <= 1\n"))}end");
        var brief = Run("frontier ~large.lp --prefer gain --criteria gain,rest");
        Assert.InRange(Rows(brief).Length, 60, 100);
        AssertRows(brief, "20 of 301 shown. --all shows every row.", "301 0 0 0 to 0.00332226");
        Assert.InRange(Rows(Run("frontier ~large.lp --prefer gain --criteria gain,rest --all")).Length, 900, 950);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Names_stay_text(bool styled)
    {
        Folder.Save("names.mps", "ROWS\n N [red]c[/]\nCOLUMNS\n [/]x\u009B2J [red]c[/] 1\nENDATA");
        string output = Run("solve ~names.mps", styled).Output;
        Assert.Contains("[red]c[/]", output, StringComparison.Ordinal);
        Assert.Contains("[/]x\uFFFD2J", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_refusal_goes_to_standard_error()
    {
        var outcome = Run("solve ~comma.lp");
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.StartsWith($"{Folder["comma.lp"]}: error: Line 3: '14,5'", outcome.Error, StringComparison.Ordinal);
    }

    private static string[] Rows(Outcome outcome) => Blanks().Replace(outcome.Output, " ").Split('\n');

    private static void AssertRows(Outcome outcome, params string[] rows) =>
        Assert.All(rows, row => Assert.True(Rows(outcome).Contains(row), $"No row '{row}' in\n{outcome.Output}{outcome.Error}"));

    [GeneratedRegex(" +")]
    private static partial Regex Blanks();
}
