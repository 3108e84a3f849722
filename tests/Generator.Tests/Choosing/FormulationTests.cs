using System.Reflection;
using EffOpt.CompilerServices;

namespace EffOpt.Generator.Tests.Choosing;

/// <summary>What kinks and choices cost the solver, and that none of it shows in an answer.</summary>
public class FormulationTests
{
    private const string Overtime = """
        [Constraint] bool Close => Math.Abs(X - Y) <= 2;
        [Constraint] bool Loose => Math.Max(X, 3) <= 50;
        [Objective(Sense.Maximize)] double Gain => 5 * X - 4 * Math.Max(0, X - 6) - 0.5 * Y;
        """;

    [Fact]
    public void Each_construct_takes_the_helpers_that_it_needs_and_no_more()
    {
        (string Members, int Continuous, int Whole)[] cases =
        [
            (Minimize("(A ? 50 : 0) + new[] { A, B }.Count(on => on) + (B ? 1 : 3)"), 0, 0),
            (Rule("(!A || B) && A != B && X <= (A ? 4 : 0) && N < 3"), 0, 0),
            (Rule("A ? X <= 4 && Y >= 1 : X == 0"), 0, 0),
            (Rule("!(X > 5) && !(Y < 1 || Y > 3)"), 0, 0),
            (Rule("Math.Abs(X - Y) <= 2") + "[Constraint] bool Again => Math.Abs(Y - X) + X <= 9;", 1, 0),
            (Minimize("X <= 2 ? X : X <= 5 ? 2 + 2 * (X - 2) : 8 + 3 * (X - 5)"), 2, 0),
            (Minimize("-Math.Abs(X - Y)"), 1, 1),
            (Minimize("X > 0 ? 50 + 2 * X : 0"), 0, 1),
            (Minimize("A ? 2 * X : 3 * X"), 1, 0),
            (Rule("X == 0 || X >= 5"), 0, 1),
            (Rule("X + 3 <= Y || Y + 4 <= X"), 0, 1),
        ];

        Assembly assembly = Build.Of([.. cases.Select((next, index) => $"namespace Case{index}; {Model(next.Members)}")]).Load();

        Assert.All(cases, (next, index) =>
        {
            ProblemVariable[] helpers = [.. Examples.Of(assembly.GetType($"Case{index}.Model")!)!.ToProblem().Variables.Skip(5)];
            Assert.Equal(
                (next.Continuous, next.Whole), (helpers.Count(helper => !helper.IsInteger), helpers.Count(helper => helper.IsInteger)));
        });
    }

    [Fact]
    public void A_multiplier_is_the_tightest_that_propagation_finds()
    {
        Problem problem = Of(Minimize("Y > 0 ? 50 : 0") + "[Constraint] bool Feed => 2 * Y <= X && X <= 7 - N;").ToProblem();

        Assert.Equal([1, 3.5], problem.Constraints[^1].Coefficients.ToArray().Select(Math.Abs));
    }

    [Fact]
    public void The_sign_of_data_decides_whether_a_kink_needs_a_binary() => Assert.Equal((false, true), Script.Run<(bool, bool)>(
        Continuous("public double Rate; [Objective(Sense.Minimize)] double Goal => Rate * Math.Abs(X - Y);"),
        "bool Whole(double rate) => new Model { Rate = rate }.ToProblem().Variables.Any(v => v.IsInteger); "
            + "return (Whole(2), Whole(-2));"));

    [Fact]
    public void A_plan_has_the_users_rows_with_their_true_activities_and_prices()
    {
        Plan plan = Build.Of(Continuous(Overtime)).Models()[0].Solve().Plan!;

        Assert.Equal([10, 8], plan.Values);
        Assert.Equal(["X", "Y"], plan.Variables.Select(variable => variable.Name));
        Assert.Equal([("Close", 2, 0, 0.5), ("Loose", 10, 40, 0)],
            plan.Constraints.Select(row => (row.Name, row.Activity, row.Slack, row.ShadowPrice)));
    }

    [Fact]
    public void A_convex_model_keeps_its_frontier_and_its_reports_name_no_helper()
    {
        IModel model = Build.Of(Continuous(Overtime + """
            [Objective(Sense.Minimize)] double Smoke => X;
            [Objective(Sense.Minimize, Role = ObjectiveRole.Preference)] double Miss => Math.Abs(X - 5);
            """)).Models()[0];

        Frontier frontier = model.TraceFrontier();

        Assert.Equal([(30, 10, 5), (28, 6, 1), (10, 2, 3), (0, 0, 5)],
            frontier.Points.Select(point => (point.Criteria[0], point.Criteria[1], point.Value)));
        Assert.Equal([5, 3], frontier.Best!.Values);
        Assert.DoesNotMatch(
            @"\.(helper|link)\d", $"{FrontierReport.ToCsv(frontier)} {FrontierReport.ToHtml(frontier)} {frontier} {frontier.Best}");
        Assert.Contains(frontier.Problem.Variables, variable => variable.Name == "Close.helper1");
    }

    [Fact]
    public void A_runaway_names_variables_only() => Assert.Equal(
        ["X"],
        Build.Of("public partial class M { [Variable] double X; [Objective(Sense.Maximize)] double Goal => 9 * X - Math.Abs(2 * X - 4); }")
            .Models()[0].Solve().Runaway.Where(variable => variable.Rate == 1).Select(variable => variable.Name));

    [Theory]
    [InlineData("X <= 1 || Y <= 1", "X >= 3", "Y >= 2", "N <= 1", "First Second Third")]
    [InlineData("X <= 4", "X <= 1 || Y <= 1", "Y >= 2", "X >= 6", "Second Third Fourth")]
    [InlineData("Math.Abs(X - Y) <= 1", "A || B", "X >= Y + 2", "N >= 1", "First Third")]
    public void A_conflict_names_the_users_constraints(string first, string second, string third, string fourth, string names)
    {
        Conflict conflict = Of(Minimize("0") + $$"""
            [Constraint] bool First => {{first}};
            [Constraint] bool Second => {{second}};
            [Constraint] bool Third => {{third}};
            [Constraint] bool Fourth => {{fourth}};
            """).FindConflict()!;

        Assert.Equal(names, string.Join(' ', conflict.Constraints));
        Assert.True(conflict.IsIrreducible);
        Assert.All(conflict.Bounds, variable => Assert.Matches("^[XY]$", variable.Name));
    }

    [Theory]
    [InlineData("X > 0 ? -10 + X : 0", null)]
    [InlineData("X > 4 ? 4 * X - 30 : 5 * X - 10", null)]
    [InlineData("(X > 4 ? -10 : 0) - X", -20.0)]
    [InlineData("X > 4 ? -10 : 0", -10.0)]
    [InlineData("(0.1 * X + 0.7 * Y > 0.3 ? 100 : 0) - 3 * X - Y", -9.0)]
    public void A_strict_comparison_is_refused_only_where_no_plan_is_best(string goal, double? best)
    {
        IModel model = Build.Of(Continuous($"[Objective(Sense.Minimize)] public double Goal => {goal} + 0 * Y;")).Models()[0];

        if (best is null)
            Assert.Contains(
                "strict comparison of 'X'", Assert.Throws<ModelDataException>(() => model.Solve()).Message, StringComparison.Ordinal);
        else
            Assert.Equal((SolveStatus.Optimal, best.Value), (model.Solve().Status, Math.Round(new Specimen(model).Criteria[0].Value, 9)));
    }

    [Fact]
    public void A_problem_cannot_hold_a_limit_that_is_left_out() =>
        Assert.Equal("Goal", Assert.Throws<ModelDataException>(Of(Minimize("X > 0 ? -10 : 0")).ToProblem).Member);

    [Fact]
    public void A_choice_over_a_variable_with_no_bound_names_it() => Assert.Equal(
        "'Cost' makes a choice that depends on 'Make[1]', which has no upper bound. "
            + "Give that variable a Max, or limit it in a constraint of its own.",
        Assert.Throws<ModelDataException>(Build.Of("""
            public partial class Model
            {
                [Variable] double[] Make = new double[2];
                [Constraint] bool Room => Make[0] <= 5;
                [Objective(Sense.Minimize)] double Cost => Make.Count(made => made > 0);
            }
            """).Models()[0].ToProblem).Message);

    [Theory]
    [InlineData("X + N <= 7.5", "2 * N + X", new[] { false, true, false }, 14.5)]
    [InlineData("N == 0 || N >= 9", "N - Math.Max(0, X - 2) + 2 * X", new[] { false, true, true, false, false, false, false }, 20)]
    public void A_constant_model_has_a_standard_form_that_says_which_columns_are_whole(
        string rule, string goal, bool[] isWhole, double best)
    {
        var (flags, value) = Script.Run<(bool[], double)>($$"""
            public partial class Model
            {
                [Variable(Max = 8)] public double X;
                [Variable(Max = 10)] public int N;
                [Constraint] bool Rule => {{rule}};
                [Objective(Sense.Maximize)] double Goal => {{goal}};
            }
            """, """
            var builder = new ProblemBuilder();
            int[] all = [.. Enumerable.Range(0, F.Columns).Select(at =>
                F.IsInteger[at]
                    ? builder.AddIntegerVariable(null, F.Lower[at], F.Upper[at])
                    : builder.AddVariable(null, F.Lower[at], F.Upper[at]))];
            for (int row = 0; row < F.Rows; row++)
                builder.AddConstraint(null, all, F.A.Slice(row * F.Columns, F.Columns), F.B[row], F.B[row]);
            builder.AddCriterion("Goal", Sense.Maximize, all, F.C1);
            return (F.IsInteger.ToArray(), Solver.Solve(builder.Build()).Value + F.C1Constant);
            """.Replace("F.", "Model.StandardForm.", StringComparison.Ordinal));

        Assert.Equal(isWhole, flags);
        Assert.Equal(best, value, 1e-9);
    }

    private static string Minimize(string number) => $"[Objective(Sense.Minimize)] double Goal => {number};";

    private static string Rule(string condition) => $"{Minimize("X")} [Constraint] bool Rule => {condition};";

    private static IModel Of(string members) => Build.Of(Model(members)).Models()[0];

    private static string Continuous(string members) =>
        $"public partial class Model {{ [Variable(Max = 10)] public double X, Y; {members} }}";

    private static string Model(string members) => Continuous($"[Variable] public bool A, B; [Variable(Max = 5)] public int N; {members}");
}
