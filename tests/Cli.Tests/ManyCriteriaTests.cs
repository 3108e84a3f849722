namespace EffOpt.Cli.Tests;

public class ManyCriteriaTests : CommandTests
{
    private const string Three = "~three.lp --criteria sales,jobs,min:dust --json";

    [Theory]
    [InlineData("", 8, 0, 8)]
    [InlineData("--tolerances 0.5", 4, 5, 19)]
    [InlineData("--tolerances 0.5,0.2", 4, 4, 16)]
    public void Solve_takes_the_criteria_in_order(string flags, params int[] criteria)
    {
        var json = Run($"solve {Three} {flags}").Json;
        Assert.Equal(criteria.Select(value => (double)value), Numbers(json.GetProperty("criteria")));
        Assert.All(Numbers(json.GetProperty("weights")), weight => Assert.InRange(weight, 1e-9, 1));
    }

    [Fact]
    public void A_frontier_has_its_vertices_and_answers_questions()
    {
        var json = Run($"frontier {Three} --weights 1,4,1 --limit jobs=1,dust=9").Json;
        Assert.Equal(["file", "status", "seconds", "pivots", "points", "rays", "complete", "atLimit", "forWeights"], Fields(json));
        Assert.Equal(
            [[8, 0, 8], [7, 2, 13], [4, 5, 19], [0, 7, 21], [0, 0, 0]],
            json.GetProperty("points").EnumerateArray().Select(point => Numbers(point.GetProperty("criteria"))));
        Assert.Equal([6, 1, 9], Numbers(json.GetProperty("atLimit").GetProperty("criteria")));
        Assert.Equal([0, 7, 21], Numbers(json.GetProperty("forWeights").GetProperty("criteria")));
    }

    [Fact]
    public void The_limit_on_points_leaves_those_that_were_found()
    {
        var outcome = Run($"frontier {Three} --point-limit 2");
        Assert.Equal((1, "limitReached"), (outcome.ExitCode, outcome.Json.GetProperty("status").GetString()));
        Assert.Equal((2, false), (outcome.Json.GetProperty("points").GetArrayLength(), outcome.Json.GetProperty("complete").GetBoolean()));
    }
}
