namespace EffOpt.Generator.Tests.Running;

/// <summary>An objective's unit reaches the problem as the text that it is.</summary>
public class UnitTests
{
    private const string Objectives = """
        [Objective(Sense.Minimize, Role = ObjectiveRole.Preference, Unit = "\"a\" \\ {0}\n€")] double Risk => X;
        [Objective(Sense.Minimize, Order = 2, Unit = " ")] double Waste => 2 * X;
        [Objective(Sense.Maximize, Order = 1, Unit = "t")] double Made => 3 * X + Fee;
        """;

    [Fact]
    public void Units_follow_their_objectives_in_a_fixed_form_and_in_a_sized_or_guarded_model()
    {
        Build build = Check.Source($$"""
            public partial class Fixed { [Variable(Max = 1)] double X { get; set; } double Fee => 1; {{Objectives}} }
            public partial class Sized { [Variable(Max = 1)] double[] All = [0]; double X => All[0]; double Fee => 1; {{Objectives}} }
            public partial class Guarded
            {
                [Variable(Max = 1)] int X { get; set; }
                public Func<double> Rate = () => 1;
                double Fee => Rate();
                {{Objectives}}
            }
            """);

        Problem[] problems = [.. build.Models().Select(model => model.ToProblem())];

        Assert.Equal([true, false, false], problems.Select(problem => problem.Names is Problems.ListedNames));
        Assert.All(problems, problem =>
            Assert.Equal(["t", null, "\"a\" \\ {0}\n€"], problem.Criteria.Append(problem.Preference!).Select(goal => goal.Unit)));
    }

    [Fact]
    public void A_builder_takes_a_unit_by_the_objective_s_name()
    {
        var builder = new ProblemBuilder();
        int x = builder.AddVariable();
        builder.AddCriterion("Cost", Sense.Minimize, [x], [1]);
        builder.AddCriterion("Co2", Sense.Minimize, [x], [1]);
        builder.SetPreference("Jobs", Sense.Maximize, [x], [1]);
        Problem before = builder.Build();

        builder.SetUnit("Co2", "t");
        builder.SetUnit("Jobs", "people");
        Problem after = builder.Build();

        Assert.Null(before.Criteria[1].Unit);
        Assert.Equal([null, "t", "people"], after.Criteria.Append(after.Preference!).Select(goal => goal.Unit));
        Assert.Contains("'Price'", Assert.Throws<ArgumentException>(() => builder.SetUnit("Price", "EUR")).Message);
    }
}
