using System.Globalization;
using System.Text;
using EffOpt.FileSupport;
using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Files;

public class RoundTripTests
{
    private const int Samples = 600;

    [Theory]
    [InlineData(".mps")]
    [InlineData(".mop")]
    [InlineData(".lp")]
    [InlineData(".LP.GZ")]
    public void Numbers_and_plain_names_survive(string extension)
    {
        for (int seed = 0; seed < Samples; seed++)
        {
            var problem = RandomProblems.Wild(seed, awkwardNames: false, integers: seed % 2 == 0);
            var again = Read(extension, Write(problem, extension), Roles([.. ProblemText.Objectives(problem).Select(objective => objective.Name)]));
            Assert.Equal(ProblemText.Numbers(problem), ProblemText.Numbers(again));
            Assert.Equal(problem.Variables.Select(variable => variable.Name), again.Variables.Select(variable => variable.Name));
            Assert.Equal(problem.Constraints.Select(row => row.Name), again.Constraints.Select(row => row.Name).Where(name => !name.EndsWith("_max", StringComparison.Ordinal)));
            Assert.Equal(problem.Name, again.Name);
        }
    }

    [Theory]
    [InlineData(".mop")]
    [InlineData(".lp")]
    public void Awkward_names_are_made_safe_and_kept_distinct(string extension)
    {
        for (int seed = 0; seed < 2 * Samples; seed++)
        {
            var problem = RandomProblems.Wild(seed, awkwardNames: true, integers: seed % 2 == 0);
            if (problem.Preference is not null)
                continue;
            List<string> notices = [];
            var again = Read(extension, Write(problem, extension), new() { OnNotice = notices.Add });
            Assert.Equal(ProblemText.Numbers(problem), ProblemText.Numbers(again));
            Assert.All(again.Variables, variable => Assert.InRange(Encoding.UTF8.GetByteCount(variable.Name), 1, 255));
            Assert.All(notices, notice => Assert.Contains("priorities", notice, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Vlp_keeps_the_numbers_with_one_sense_and_a_column_for_constants()
    {
        for (int seed = 0; seed < Samples; seed++)
        {
            var problem = RandomProblems.Wild(seed, awkwardNames: true);
            var objectives = ProblemText.Objectives(problem);
            var again = Read(".vlp", Write(problem, ".vlp"), Roles([.. objectives.Select((_, index) => $"o{index + 1}")]));
            bool hasConstants = objectives.Any(objective => objective.Constant != 0);
            Assert.Equal([.. ProblemText.Numbers(problem).Skip(objectives.Count), .. hasConstants ? ["[1, 1]"] : Array.Empty<string>()], ProblemText.Numbers(again).Skip(objectives.Count));
            foreach (var (before, after) in objectives.Zip(ProblemText.Objectives(again)))
            {
                double[] terms = hasConstants ? [.. before.Coefficients, before.Constant] : [.. before.Coefficients];
                Assert.Equal(terms.Select(term => before.Sense == after.Sense ? term : -term), after.Coefficients.ToArray());
            }
        }
    }

    [Fact]
    public void Any_two_limits_survive_as_one_MPS_range()
    {
        var (random, builder) = (new Random(1), new ProblemBuilder());
        builder.AddCriterion("c", Sense.Minimize, [], []);
        for (int row = 0; row < 5000; row++)
            builder.AddConstraint(null, [], [], -random.NextDouble(), random.NextDouble() * Math.Pow(10, random.Next(-2, 3)));
        byte[] file = Write(builder.Build(), ".mps");
        Assert.Equal(ProblemText.Of(builder.Build()), ProblemText.Of(Read(".mps", file)));
        Assert.Matches(@"\d{24}E-\d+\n", Encoding.UTF8.GetString(file));
    }

    [Fact]
    public void Short_names_and_numbers_make_fixed_MPS_under_any_culture()
    {
        var problem = Read(".lp", "max profit: 3.5 chairs + 10|st|wood: -2 <= -1.5 chairs <= 14|bounds|chairs <= 8|end");
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };
        try
        {
            Assert.Equal(
                """
                NAME          test
                OBJSENSE
                    MAX
                ROWS
                 N  profit
                 G  wood
                COLUMNS
                    chairs    profit    3.5
                    chairs    wood      -1.5
                RHS
                    RHS       profit    -10
                    RHS       wood      -2
                RANGES
                    RNG       wood      16
                BOUNDS
                 UP BND       chairs    8
                ENDATA

                """,
                Encoding.UTF8.GetString(Write(problem, ".mps")));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_name_that_is_fine_keeps_its_spelling_and_a_change_is_told()
    {
        var builder = new ProblemBuilder();
        int[] columns = [builder.AddVariable("a b"), builder.AddVariable("a_b"), builder.AddVariable("Flow[1,2]")];
        builder.AddCriterion("c", Sense.Minimize, columns, [1, 2, 3]);
        List<string> notices = [];
        Assert.Equal("min c: 1 a_b_2 2 a_b 3 Flow(1,2)", ProblemText.Of(Read(".lp", Write(builder.Build(), ".lp", notices.Add))));
        Assert.Contains("'a b' is 'a_b_2'", Assert.Single(notices), StringComparison.Ordinal);
    }

    [Fact]
    public void A_limit_that_would_turn_infinite_and_impossible_is_refused()
    {
        var builder = new ProblemBuilder();
        builder.AddCriterion("c", Sense.Minimize, [builder.AddVariable("huge", min: 1e31)], [1]);
        Assert.Contains("'huge'", Assert.Throws<ProblemFileException>(() => Write(builder.Build(), ".mps")).Message, StringComparison.Ordinal);
    }

    private static ProblemFileOptions Roles(string[] objectives) => new() { Criteria = [.. objectives.Take(2)], Preference = objectives.ElementAtOrDefault(2) };
}
