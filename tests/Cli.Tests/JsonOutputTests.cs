using System.Text.Json;

namespace EffOpt.Cli.Tests;

public class JsonOutputTests : CommandTests
{
    [Fact]
    public void Solve_gives_the_plan_by_name()
    {
        var outcome = Run("solve ~plain.lp --json");
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(["file", "status", "seconds", "pivots", "value", "criteria", "x"], Fields(outcome.Json));
        Assert.Equal(Folder["plain.lp"], outcome.Json.GetProperty("file").GetString());
        Assert.Equal(32, outcome.Json.GetProperty("value").GetDouble(), 9);
        Assert.Equal([("chairs", 4), ("tables", 5)], outcome.Json.GetProperty("x").EnumerateObject().Select(pair => (pair.Name, Math.Round(pair.Value.GetDouble(), 9))));
    }

    [Theory]
    [InlineData("~plain.lp ~plain.lp", "optimal optimal", 0)]
    [InlineData("~infeasible.lp ~plain.lp ~unbounded.lp", "infeasible optimal unbounded", 1)]
    [InlineData("~comma.lp ~missing.lp ~. ~unbounded.lp ~plain.lp", "error error error unbounded optimal", 2)]
    [InlineData("~plain.lp --time-limit 0", "limitReached", 1)]
    [InlineData("~unbounded.lp --criteria obj,obj", "noEfficientPoint", 1)]
    public void Each_file_has_a_line_and_the_worst_gives_the_exit_code(string files, string statuses, int exitCode)
    {
        var outcome = Run($"solve {files} --json");
        Assert.Equal(statuses.Split(' '), outcome.Lines.Select(line => line.GetProperty("status").GetString()));
        Assert.Equal(exitCode, outcome.ExitCode);
    }

    [Fact]
    public void A_refusal_has_its_cause_and_its_line()
    {
        var json = Run("solve ~comma.lp --json").Json;
        Assert.Equal(["file", "status", "message", "line"], Fields(json));
        Assert.Contains("'14,5'", json.GetProperty("message").GetString(), StringComparison.Ordinal);
        Assert.Equal(3, json.GetProperty("line").GetInt32());
    }

    [Fact]
    public void A_frontier_has_a_plan_only_with_a_preference()
    {
        var json = Run("frontier ~two.lp --json --threads 2").Json;
        Assert.Equal(["file", "status", "seconds", "pivots", "points", "edges", "rays", "complete"], Fields(json));
        Assert.Equal([[8, 0], [7, 2], [4, 5], [0, 7]], json.GetProperty("points").EnumerateArray().Select(point => Numbers(point.GetProperty("criteria"))));
        Assert.Equal([0.5, Math.Round(2.0 / 3, 9)], Numbers(json.GetProperty("points")[1].GetProperty("weightRange")));
        Assert.Equal([8, 0], Numbers(Run("frontier ~three.lp --prefer min:dust --json").Json.GetProperty("criteria")));
    }

    [Fact]
    public void An_unbounded_preference_still_has_its_frontier_and_its_ray()
    {
        var outcome = Run("frontier ~unbounded.lp --criteria obj,min:obj --prefer obj --json");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(["file", "status", "seconds", "pivots", "runaway", "points", "edges", "rays", "complete"], Fields(outcome.Json));
        double[] ray = Numbers(Assert.Single(outcome.Json.GetProperty("rays").EnumerateArray()));
        Assert.True(ray[0] > 0 && ray[0] == ray[1]);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("frontier")]
    public void Explain_names_the_conflict(string verb)
    {
        Assert.DoesNotContain("conflict", Fields(Run($"{verb} ~infeasible.lp --json").Json));
        var conflict = Run($"{verb} ~infeasible.lp --explain --json").Json.GetProperty("conflict");
        Assert.Equal(["rows", "bounds"], Fields(conflict));
        Assert.Equal(["need", "cap"], conflict.GetProperty("rows").Deserialize<string[]>()!);
        Assert.Contains("x", conflict.GetProperty("bounds").Deserialize<string[]>()!);
    }

    [Fact]
    public void Questions_to_the_frontier_are_answered()
    {
        var json = Run("frontier ~two.lp --limit jobs=3.5 --weights 1,1.5 --json").Json;
        Assert.Equal([5.5, 3.5], Numbers(json.GetProperty("atLimit").GetProperty("criteria")));
        Assert.Equal([4, 5], Numbers(json.GetProperty("forWeights").GetProperty("criteria")));

        var outOfReach = Run("frontier ~two.lp --limit jobs=8 --json");
        Assert.Equal((0, JsonValueKind.Null), (outOfReach.ExitCode, outOfReach.Json.GetProperty("atLimit").ValueKind));
    }

    [Fact]
    public void A_plan_of_many_blocks_is_one_line_and_notices_stay_out_of_it()
    {
        var names = Enumerable.Range(0, 5000).Select(index => $"stühle\"{index}").ToList();
        Folder.Save("wide.lp", $"min {string.Join(" + ", names)}\ngenerals\n{names[0]}\nend");
        var outcome = Run("solve ~wide.lp --relax --json");
        Assert.Equal(names, Fields(outcome.Json.GetProperty("x")));
        Assert.Contains("notice: Integer variables are read as continuous.", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_comma_inside_a_name_does_not_split_the_criteria()
    {
        Folder.Save("indexed.lp", "min multi-objectives\n c[1,2]: x + 1\n d: x\n e: x + 3\nend");
        Assert.Equal([3, 1], Numbers(Run("solve ~indexed.lp --criteria e,c[1,2] --json").Json.GetProperty("criteria")));
    }
}
