namespace EffOpt.Tests.Problems;

public class ProblemBuilderTests
{
    private const double Inf = double.PositiveInfinity;

    private readonly ProblemBuilder _builder = new("Bakery");
    private readonly int _bread, _cake;

    public ProblemBuilderTests()
    {
        _bread = _builder.AddVariable("Bread");
        _cake = _builder.AddVariable("Cake", min: -1, max: 5);
        _builder.AddCriterion("Profit", Sense.Maximize, [_cake, _bread], [3, 2], constant: 7);
    }

    [Fact]
    public void The_problem_holds_what_was_added()
    {
        _builder.AddConstraint("Oven", [_cake, _bread], [4, 1], max: 10);
        _builder.SetPreference("Waste", Sense.Minimize, [_cake], [1]);

        Problem problem = _builder.Build();

        Assert.Equal([("Bread", 0, Inf), ("Cake", -1, 5)], problem.Variables.Select(variable => (variable.Name, variable.Min, variable.Max)));
        ProblemConstraint oven = Assert.Single(problem.Constraints);
        Assert.Equal(("Oven", -Inf, 10), (oven.Name, oven.Min, oven.Max));
        Assert.Equal([(_bread, 1), (_cake, 4)], Terms(oven));
        ProblemObjective profit = Assert.Single(problem.Criteria);
        Assert.Equal(("Profit", Sense.Maximize, 7), (profit.Name, profit.Sense, profit.Constant));
        Assert.Equal([2, 3], profit.Coefficients.ToArray());
        Assert.Equal("Waste", problem.Preference?.Name);
        Assert.StartsWith("Bakery: 2 variables", problem.ToString());
    }

    [Fact]
    public void Repeated_terms_add_up_and_those_that_cancel_are_dropped()
    {
        _builder.AddConstraint("Oven", [_bread, _cake, _bread, _cake], [1, 2, 3, -2]);

        Assert.Equal([(_bread, 4)], Terms(_builder.Build().Constraints[0]));
    }

    [Fact]
    public void Unnamed_parts_are_numbered_by_their_position()
    {
        _builder.AddConstraint(null, [_builder.AddVariable()], [1]);

        Problem problem = _builder.Build();

        Assert.Equal(("x3", "r1"), (problem.Variables[2].Name, problem.Constraints[0].Name));
    }

    [Fact]
    public void A_variable_added_after_an_objective_counts_for_nothing_in_it()
    {
        _builder.AddVariable("Buns");

        Assert.Equal([2, 3, 0], _builder.Build().Criteria[0].Coefficients.ToArray());
    }

    [Fact]
    public void A_built_problem_does_not_change_with_the_builder()
    {
        Problem before = _builder.Build();

        _builder.AddConstraint("Oven", [_builder.AddVariable("Buns")], [1]);
        _builder.AddCriterion("Flour", Sense.Minimize, [_bread], [1]);
        _builder.SetPreference("Waste", Sense.Minimize, [_cake], [1]);

        Assert.Equal((2, 0, 1), (before.Variables.Count, before.Constraints.Count, before.Criteria.Count));
        Assert.Null(before.Preference);
    }

    [Fact]
    public void A_later_preference_replaces_an_earlier_one()
    {
        _builder.SetPreference("Waste", Sense.Minimize, [_cake], [1]);
        _builder.SetPreference("Fame", Sense.Maximize, [_bread], [9]);

        Assert.Equal([9, 0], _builder.Build().Preference!.Coefficients.ToArray());
    }

    [Theory]
    [InlineData(double.NaN, 1, "min")]
    [InlineData(Inf, Inf, "min")]
    [InlineData(0, double.NaN, "max")]
    [InlineData(-Inf, -Inf, "max")]
    public void A_limit_that_is_no_limit_is_refused(double min, double max, string parameter)
    {
        Refuses<ArgumentException>(() => _builder.AddVariable("Buns", min, max), "'Buns'", parameter);
        Refuses<ArgumentException>(() => _builder.AddConstraint("Oven", [_bread], [1], min, max), "'Oven'", parameter);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-Inf)]
    [InlineData(double.MaxValue)]
    public void A_coefficient_that_is_or_adds_up_to_no_finite_number_is_refused(double value)
    {
        Refuses<ArgumentException>(() => _builder.AddConstraint("Oven", [_bread, _cake, _cake], [1, value, value]), "'Oven'", "'Cake'");
        Refuses<ArgumentException>(() => _builder.SetPreference("Waste", Sense.Minimize, [_bread, _cake, _cake], [1, value, value]), "'Waste'", "'Cake'");
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(2)]
    public void A_variable_that_was_not_added_is_refused(int variable) =>
        Refuses<ArgumentOutOfRangeException>(() => _builder.AddConstraint("Oven", [_bread, variable], [1, 1]), "'Oven'", "Term 1");

    [Fact]
    public void Lists_of_different_lengths_are_refused() =>
        Refuses<ArgumentException>(() => _builder.AddConstraint(null, [_bread, _cake], [1]), "'r1'", "2 variables");

    [Fact]
    public void An_objective_needs_a_name_a_sense_and_a_finite_constant()
    {
        Refuses<ArgumentNullException>(() => _builder.AddCriterion(null!, Sense.Minimize, [_bread], [1]), "name");
        Refuses<ArgumentOutOfRangeException>(() => _builder.AddCriterion("Flour", (Sense)7, [_bread], [1]), "'Flour'");
        Refuses<ArgumentException>(() => _builder.AddCriterion("Flour", Sense.Minimize, [_bread], [1], Inf), "'Flour'", "constant");
    }

    [Fact]
    public void A_thirteenth_criterion_is_refused_with_what_to_do()
    {
        for (int criterion = 2; criterion <= 12; criterion++)
            _builder.AddCriterion($"Flour {criterion}", Sense.Minimize, [_bread], [1]);

        Refuses<NotSupportedException>(() => _builder.AddCriterion("Sugar", Sense.Minimize, [_cake], [1]), "'Sugar'", "preference");
        Refuses<ArgumentOutOfRangeException>(() => _builder.SetRelativeTolerance(1, -0.1), "'Flour 2'", "share");
    }

    [Fact]
    public void A_problem_needs_a_criterion() =>
        Assert.Contains("'Idle' has no criterion", Assert.Throws<InvalidOperationException>(new ProblemBuilder("Idle").Build).Message);

    private static IEnumerable<(int, double)> Terms(ProblemConstraint row) => row.Variables.ToArray().Zip(row.Coefficients.ToArray()).Order();

    /// <summary>The message names the place, and the builder is as it was, with no term of the refused call left over.</summary>
    private void Refuses<TException>(Action call, params string[] words)
        where TException : Exception
    {
        static object Shape(Problem problem) => (problem.ToString(), problem.Criteria.Count, problem.Preference?.Name);
        object before = Shape(_builder.Build());

        string message = Assert.Throws<TException>(call).Message;

        Assert.All(words, word => Assert.Contains(word, message));
        Assert.Equal(before, Shape(_builder.Build()));
        int next = _builder.AddConstraint("Next", [_bread, _cake], [1, 1]);
        Assert.Equal([(_bread, 1), (_cake, 1)], Terms(_builder.Build().Constraints[next]));
    }
}
