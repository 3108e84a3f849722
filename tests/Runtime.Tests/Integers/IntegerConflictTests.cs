using EffOpt.Tests.Support;
using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Integers;

public class IntegerConflictTests
{
    [Theory]
    [InlineData("a: x + y = 1|idle: x + w <= 5|b: y + z = 1|c: x + z = 1|binary|x|y|z", "a, b, c, since integer variables must be whole")]
    [InlineData("a: x + y <= 5|bounds|0.25 <= y <= 0.75|general|y", "the bounds of y, since integer variables must be whole")]
    [InlineData("a: x + y >= 3|b: x - y <= 1|binary|x|y", "a; the bounds of x, y")]
    public void A_conflict_says_whether_whole_numbers_cause_it(string text, string parts) =>
        Assert.Equal($"These cannot hold together: {parts}.", Solver.FindConflict(Read(".lp", $"min x|st|{text}|end"))?.ToString());

    [Fact]
    public void A_conflict_has_no_plan_and_needs_each_of_its_rows()
    {
        int causedByWholeNumbers = 0;
        for (int seed = 0; seed < Property.Scaled(300); seed++)
        {
            IntegerModel model = IntegerModels.Tiny(seed);
            Conflict? conflict = Solver.FindConflict(model.ToProblem());
            Assert.Equal(model.Enumerate() is null, conflict is not null);
            if (conflict is not { IsCausedByWholeNumbers: true })
                continue;
            causedByWholeNumbers++;
            int[] rows =
                [.. conflict.Constraints.Select(row => int.Parse(row.Name[1..], System.Globalization.CultureInfo.InvariantCulture) - 1)];
            double[]? PlanWithout(int lifted) =>
                new IntegerModel { Columns = model.Columns, Rows = [.. rows.Except([lifted]).Select(row => model.Rows[row])] }.Enumerate();

            Assert.True(conflict.IsIrreducible);
            Assert.Null(PlanWithout(-1));
            Assert.All(rows, row => Assert.NotNull(PlanWithout(row)));
        }

        Assert.True(causedByWholeNumbers >= 5);
    }

    [Fact]
    public void A_limit_before_the_verdict_is_a_timeout() => Assert.Throws<TimeoutException>(
        () => Solver.FindConflict(IntegerModels.Tiny(3).ToProblem(), new SolveOptions { TimeLimit = TimeSpan.Zero }));
}
