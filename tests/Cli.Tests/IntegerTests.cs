using System.Text.Json;

namespace EffOpt.Cli.Tests;

public class IntegerTests : CommandTests
{
    public IntegerTests()
    {
        Folder.Save("crates.lp", "max worth: 5 x + 4 y\nst\n a: 6 x + 4 y <= 24\n b: x + 2 y <= 6\ngenerals\n x y\nend");
        Folder.Save("odd.lp", "min x\nst\n a: x + y = 1\n b: y + z = 1\n c: x + z = 1\nbinaries\n x y z\nend");
        Folder.Save("goals.lp", "max multi-objectives\n one: x\n other: y\nst\n x + y <= 2.5\ngenerals\n y\nend");
        var random = new Random(1);
        string Sum() => string.Join(" + ", Enumerable.Range(0, 30).Select(item => $"{random.Next(20, 99)} x{item}"));
        string names = string.Join(' ', Enumerable.Range(0, 30).Select(item => $"x{item}"));
        Folder.Save("packing.lp", $"max {Sum()}\nst\n {Sum()} <= 700\n {Sum()} <= 700\n {Sum()} <= 700\nbinaries\n {names}\nend");
    }

    [Fact]
    public void The_answer_is_whole_and_has_its_bound()
    {
        var json = Run("solve ~crates.lp --json").Json;
        Assert.Equal(["file", "status", "seconds", "pivots", "nodes", "bound", "gap", "value", "criteria", "x"], Fields(json));
        Assert.Equal("""{"x":4,"y":0}""", json.GetProperty("x").GetRawText());
        Assert.Equal((20, 0), (json.GetProperty("bound").GetDouble(), json.GetProperty("gap").GetDouble()));
        Assert.Equal(21, Run("solve ~crates.lp --relax --json").Json.GetProperty("value").GetDouble(), 9);
    }

    [Theory]
    [InlineData("--node-limit 3", "limitReached", 1)]
    [InlineData("--gap 0.1", "optimal", 0)]
    public void A_search_that_stops_early_gives_its_plan_and_its_gap(string option, string status, int exitCode)
    {
        var outcome = Run($"solve ~packing.lp {option} --json");
        double best = Run("solve ~packing.lp --json").Json.GetProperty("value").GetDouble();
        Assert.Equal((status, exitCode), (outcome.Json.GetProperty("status").GetString(), outcome.ExitCode));
        Assert.InRange(best, outcome.Json.GetProperty("value").GetDouble(), outcome.Json.GetProperty("bound").GetDouble());
        Assert.InRange(outcome.Json.GetProperty("gap").GetDouble(), 1e-6, 0.1);
        Assert.Matches(@"nodes?, bound [\d.]+, gap [\d.]+%", Run($"solve ~packing.lp {option}").Output);
    }

    [Fact]
    public void An_explanation_says_that_whole_numbers_are_the_cause()
    {
        Assert.Equal(
            """{"rows":["a","b","c"],"bounds":[],"wholeNumbers":true}""",
            Run("solve ~odd.lp --explain --json").Json.GetProperty("conflict").GetRawText());
        Assert.Contains("Whole numbers are the cause", Run("solve ~odd.lp --explain").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_criteria_give_the_frontier_with_its_gaps()
    {
        var json = Run("frontier ~goals.lp --json").Json;
        Assert.Equal(["[2.5,0]", "[1.5,1]", "[0.5,2]"], json.GetProperty("points").EnumerateArray().Select(CriteriaOf));
        Assert.Equal("[]", json.GetProperty("edges").GetRawText());
        Assert.Equal("[2.5,0]", CriteriaOf(Run("solve ~goals.lp --json").Json));

        static string CriteriaOf(JsonElement plan) => plan.GetProperty("criteria").GetRawText();
    }

    [Theory]
    [InlineData("crates.mps")]
    [InlineData("crates.mop.gz")]
    [InlineData("again.lp")]
    public void Integer_variables_survive_a_conversion(string file)
    {
        Assert.Equal(0, Run($"convert ~crates.lp ~{file}").ExitCode);
        Assert.Equal(20, Run($"solve ~{file} --json").Json.GetProperty("value").GetDouble());
    }

    [Theory]
    [InlineData("convert ~crates.lp ~crates.vlp", "which a VLP file cannot hold")]
    [InlineData("solve ~crates.lp --gap 1%", "--gap needs a share")]
    public void What_cannot_be_done_is_refused(string call, string cause)
    {
        var outcome = Run(call);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }
}
