namespace EffOpt.Generator.Tests.Running;

/// <summary>Data that makes no problem is refused by name, before anything is changed.</summary>
public class BadDataTests
{
    [Theory]
    [InlineData("grid.Demand[1] = double.NaN;", "Served[1]", "'Demand[1]' is NaN")]
    [InlineData("grid.Demand[1] = double.PositiveInfinity;", "Served[1]", "'Demand[1]' is Infinity")]
    [InlineData("grid.Plants[1].Capacity = double.NaN;", "Plants[1].Limit", "'Plants[1].Capacity' is NaN")]
    [InlineData("grid.Plants[1].Price = double.PositiveInfinity;", "Cost", "'Plants[1].Price' is Infinity")]
    [InlineData("grid.Demand = null!;", "Served", "'Demand' is null")]
    [InlineData("grid.Flow = null!;", "Flow", "is null")]
    [InlineData("grid.Plants.Add(null!);", "Plants[2]", "is null")]
    [InlineData("grid.Demand = [1, 1, 1];", "Served[2]", "outside the bounds")]
    public void The_exception_names_the_member_and_the_index(string change, string member, string cause)
    {
        var (refusal, output) = Script.Run<(ModelDataException, double)>(Designs.Grid, $$"""
            var grid = new Grid();
            grid.Plants[0].Output = 42;
            {{change}}
            try { return grid.Solve(); } catch (ModelDataException refusal) { return (refusal, grid.Plants[0].Output); }
            """);

        Assert.Equal((member, 42), (refusal.Member, output));
        Assert.StartsWith($"'{member}'", refusal.Message, StringComparison.Ordinal);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[Constraint] bool Rule => X <= Cap;", "model.Cap = double.NaN;", "'Cap' is NaN")]
    [InlineData("[Constraint] bool Rule => X / Count <= 1;", "model.Count = 0;", "gives 'X' the coefficient Infinity")]
    [InlineData("[Constraint] bool Rule => X <= Cap && Y >= Cap;", "model.Cap = double.PositiveInfinity;", "'Cap' is Infinity")]
    [InlineData("[Constraint] bool Rule => X <= (double)(Price / Count);", "model.Count = 0;", "divide by zero")]
    public void A_fixed_shape_names_its_member_too(string rule, string change, string cause) =>
        AssertRefused(Shells.Scalars(rule), $"var model = new Fixed(); {change} return model.Solve();", "Rule", cause);

    [Theory]
    [InlineData("""[Constraint] bool Rule => Buy["coal"] <= 1;""", "", "Rule", "coal")]
    [InlineData("[Constraint] bool Rule => Plants[0].Backup!.Output <= 1;", """model.Plants[0].Backup = new() { Name = "z" };""", "Rule", "'Plant.Output' of an object that the model does not reach")]
    [InlineData("[Constraint] bool Rule => Plants[0].Backup!.Hourly[0] <= 1;", """model.Plants[0].Backup = new() { Name = "z" };""", "Rule", "'Plant.Hourly'")]
    [InlineData("[Constraint] bool Rule => X <= Make[0];", "model.Ragged[1] = null!;", "Ragged[1]", "is null")]
    [InlineData("public double[] Last = []; [Constraint] bool Rule => X <= Last[0];", "model.Last = model.Make;", "Make", "'Last' is read as data")]
    [InlineData("public List<double[]> Past = []; [Constraint] bool Rule => X <= Past[0][0];", "Array.ForEach([model.Make], model.Past.Add);", "Make", "'Past' is read as data")]
    [InlineData("[Constraint] IEnumerable<bool> Rule => Plants.Select(p => p.Output <= p.Quota);", "", "Rule[1]", "'Plants[1].Quota' is null")]
    [InlineData("[Constraint] bool Rule => X <= Cost[0];", "model.Cost[0] = BitConverter.Int64BitsToDouble(0x7FF4_EFF0_0000_0001);", "Rule", "NaN")]
    public void What_only_run_time_can_know_is_checked_there(string rule, string change, string member, string cause) =>
        AssertRefused(Shells.Collections(rule), $"var model = new Model(); {change} return model.Solve();", member, cause);

    [Theory]
    [InlineData("2", null)]
    [InlineData("double.NaN", "Rule")]
    public void Data_may_be_a_cycle_of_lists(string most, string? refused) => Assert.Equal(refused, Script.Run<string?>(
        Shells.Collections("""
            public class Town : List<Town>;
            public Town Home = [];
            public double Most;
            [Constraint] bool Rule => Home.Count * X <= Most;
            """),
        $$"""
        var model = new Model { Most = {{most}} };
        model.Home.Add([model.Home]);
        try { model.Solve(); return null; } catch (ModelDataException refusal) { return refusal.Member; }
        """));

    [Fact]
    public void Records_that_differ_only_in_their_variables_are_not_compared() => AssertRefused(
        """
        public partial record Plant(string Name) { [Variable] public double Output { get; set; } }
        public partial class Model
        {
            readonly Plant _main = new("a");
            [Variable] Plant[] Plants { get; } = [new("a")];
            [Objective(Sense.Minimize)] double Goal => Plants.Where(plant => plant == _main).Sum(plant => plant.Output);
        }
        """,
        "return new Model().Solve();",
        "Goal",
        "differ only in their variables");

    [Theory]
    [InlineData("double.PositiveInfinity")]
    [InlineData("double.MaxValue")]
    public void An_infinite_limit_is_no_limit(string limit) => Assert.Equal((1120.0, 14.0), Script.Run<object>(Designs.Workshop + Designs.Grid, $$"""
        var grid = new Grid();
        grid.Plants[0].Capacity = {{limit}};
        return (new Workshop { WoodInStock = {{limit}} }.TraceFrontier().Points[0].Criteria[0], grid.Solve().Value);
        """));

    [Fact]
    public void A_model_without_data_has_an_empty_plan() => Assert.Equal((SolveStatus.Optimal, 3.0), Script.Run<object>(
        "public partial class Model { [Variable] double[] X = []; [Constraint] bool Rule => X.Sum() <= 1; [Objective(0)] double Goal => X.Sum() + 3; }",
        "var solution = new Model().Solve(); return (solution.Status, solution.Value);"));

    [Fact]
    public void A_constraint_that_its_data_makes_false_is_named_by_the_conflict() => Assert.Contains("Rule", Script.Run<string>(
        Shells.Scalars("[Constraint] bool Rule => Count > 100 && X <= 1;"), "return new Fixed().FindConflict()!.ToString();"), StringComparison.Ordinal);

    private static void AssertRefused(string models, string statements, string member, string cause)
    {
        var refusal = Assert.Throws<ModelDataException>(() => Script.Run<object>(models, statements));

        Assert.Equal(member, refusal.Member);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }
}
