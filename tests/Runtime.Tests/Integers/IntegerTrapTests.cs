using EffOpt.Integers.Model;
using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Integers;

/// <summary>
/// Models on which a tolerance, a rounding or an endless tree gives a wrong answer. Each is solved with and without the aids.
/// </summary>
public class IntegerTrapTests
{
    private const IntegerParts Shortcuts = IntegerParts.QuickSearch | IntegerParts.KnapsackSearch;

    private static readonly IntegerParts[] LeftOut =
        [IntegerParts.None, IntegerParts.KnapsackSearch, Shortcuts, Shortcuts | IntegerParts.Presolvers, IntegerParts.All];

    [Theory]
    [InlineData("min 1000 run + make|st|make >= 0.01|make - 1e5 run <= 0|binary|run", 1000.01)]
    [InlineData("min 1000 run + make + 5000 buy|st|make + buy >= 1|make - 1e9 run <= 0|binary|run", 1001)]
    [InlineData("min 1000 run + make + 500 buy|st|make + buy >= 1|make - 1e12 run <= 0|binary|run", 500)]
    [InlineData("min run|st|1e8 run >= 1|binary|run", 1)]
    [InlineData("max x + y|st|1000000000 x + 1000000000 y <= 1999999999|binary|x|y", 1)]
    [InlineData("max x + y|st|1000000001 x + 999999998 y <= 1999999998|binary|x|y", 1)]
    [InlineData("max x|st|x <= 2.9999995|general|x", 2)]
    [InlineData("max x|st|0.1 x <= 0.3|general|x", 3)]
    [InlineData("max x + y|st|0.1 x + 0.2 y <= 0.3|binary|x|y", 2)]
    [InlineData("max x - y|bounds|0.5 <= x <= 3.5|-2.5 <= y <= 9|general|x|y", 5)]
    [InlineData("min x + y|st|7 x - 5 y = 1|general|x|y", 7)]
    [InlineData("min 3 x + 5 y|st|37 x + 61 y >= 100000|general|x|y", 8109)]
    [InlineData("min 4 buy - 4 sell|st|buy - sell >= 39.5|bounds|buy <= 1e20|sell <= 1e20|general|buy|sell", 160)]
    [InlineData("max 3 a - 3 b|st|2 a <= 29|bounds|a <= 9223372036854775807|b <= 9223372036854775807|general|a|b", 42)]
    [InlineData("max x + y|st|x - y <= 0.5|2 y <= 7|bounds|x <= 2147483647|general|x|y", 6)]
    [InlineData("max x + y|st|x - y >= 0.5|bounds|x <= 2147483647|general|x|y", 4294967293)]
    [InlineData("max x|st|3 x - y <= 0|bounds|y <= 1e12|general|x", 333333333333)]
    [InlineData("min 1e-9 x + 1.5e-9 y|st|2 x + 3.5 y >= 7|general|x|y", 3e-9)]
    [InlineData("min 1000000000000 + 2 x + 3 y|st|2 x + 3.5 y >= 7|general|x|y", 1000000000006)]
    [InlineData("min 0 x|st|3 x - 5 y + 7 z = 2|x - y >= 0.5|bounds|x free|y free|z free|general|x|y|z", 0)]
    [InlineData("max x + z|st|0.0012345678912345 y + 1000 x + 1000.0000000012345 z <= 1999.9999999|binary|x|y|z", 1)]
    [InlineData(
        "min 65384593.38461542 a + 1357692313 b + 1703846165 c - 6038461526 d + 792307677.0769231 e|st"
        + "|2 a - 2 b - 4 c + d - 3 e + s <= 5|a + 4 b - 3 d - 2 e <= 1|-3 a - 4 b - c + 2 d - 3 e <= 3"
        + "|-2.4999999975 a - 4.4999999675 b + c + 3 d - 1.99999998 e <= 0.4999999923700002"
        + "|-349999999 a + 350000001 b + 150000000 c - d + 100000000 e <= 100000000"
        + "|799999998 a - 100000001 b + 99999998 c - 800000000 d + 99999998 e <= 99999995|bounds|s <= 2.5|binary|a|b|c|d|e",
        0)]
    public void The_optimum_is_found(string text, double value) => Assert.All(LeftOut, parts =>
    {
        Solution solution = Solve(text, parts);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(value, solution.Value, 1e-13 * Math.Abs(value));
    });

    [Theory]
    [InlineData("min x|st|x + y = 1|y + z = 1|x + z = 1|binary|x|y|z")]
    [InlineData("min x|bounds|0.25 <= x <= 0.75|general|x")]
    [InlineData("max x|st|x + 2 y >= 1|3 y - 3 z >= 1|3 y - 3 z <= 2|binary|y|z")]
    [InlineData("min make|st|make >= 0.001|make - 1e7 run <= 0|run + other <= 1|2 other >= 1|binary|run|other")]
    public void Only_the_relaxation_has_a_plan(string text) => Assert.All(LeftOut, parts =>
    {
        Solution solution = Solve(text, parts);
        Assert.Equal((SolveStatus.Infeasible, null, double.NaN), (solution.Status, solution.Plan, solution.Bound));
    });

    [Theory]
    [InlineData("min 0 x|st|2 x - 2 y = 1|bounds|x free|y free|general|x|y")]
    [InlineData("min x|st|x - 2 y = 0|x - 2 z = 1|general|x|y|z")]
    [InlineData("max x|st|3 x - 3 y >= 1|3 x - 3 y <= 2|general|x|y")]
    public void Presolve_ends_what_branching_never_would(string text) =>
        Assert.Equal(SolveStatus.Infeasible, Solve(text, IntegerParts.None).Status);

    [Fact]
    public void Unbounded_needs_a_plan_and_names_what_runs_away() => Assert.All(LeftOut, parts =>
    {
        Solution solution = Solve("max x|st|x - 2 y <= 0.5|general|x|y", parts);
        Assert.Equal(SolveStatus.Unbounded, solution.Status);
        Assert.Equal(["x", "y"], solution.Runaway.Select(variable => variable.Name));
    });

    [Theory]
    [InlineData("spare + x <= 9", SolveStatus.Optimal)]
    [InlineData("spare + x >= 0", SolveStatus.Unbounded)]
    public void A_preference_breaks_ties_and_may_have_no_best(string row, SolveStatus status)
    {
        string text = $"max multi-objectives|worth:|x + y|liking:|spare + 3 x|st|2 x + 2 y <= 7|{row}|general|x|y|spare|end";
        Solution solution = Solver.Solve(Read(".lp", text, new() { Preference = "liking" }));
        Assert.Equal(status, solution.Status);
        Assert.Equal(status == SolveStatus.Optimal ? [3, 0, 6] : null, solution.Plan?.Values);
    }

    [Fact]
    public void Prices_are_those_of_the_program_with_the_whole_values_fixed()
    {
        Plan plan = Solve("min 50 run + 2 make|st|need: make >= 10|room: make - 40 run <= 0|binary|run", IntegerParts.None).Plan!;
        Assert.Equal([2, 0], plan.Constraints.Select(row => row.ShadowPrice));
        Assert.Equal([50, 0], plan.Variables.Select(variable => variable.ReducedCost));
    }

    private static Solution Solve(string text, IntegerParts leftOut) =>
        Solver.Solve(Read(".lp", $"{text}|end"), new SolveOptions { IntegerPartsLeftOut = (int)leftOut, NodeLimit = 100_000 });
}
