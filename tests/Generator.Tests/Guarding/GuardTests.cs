namespace EffOpt.Generator.Tests.Guarding;

/// <summary>What the guard says, what it leaves behind, and what it lets pass.</summary>
public class GuardTests
{
    private const string Shop = """
        public partial class Shop
        {
            public Func<double> Fee { get; set; } = () => 0;
            [Variable(Max = 9)] public double X { get; set; } = 2;
            [Constraint] bool Budget => X + Fee() <= 6;
            [Objective(Sense.Maximize)] double Sales => X;
            [Objective(Sense.Minimize)] double Waste => X;
        }
        """;

    [Theory]
    [InlineData("Solve")]
    [InlineData("TraceFrontier")]
    [InlineData("FindConflict")]
    [InlineData("ToProblem")]
    public void Every_call_names_the_member_and_the_suspect_and_restores_the_variables(string call)
    {
        var (refusal, left) = Script.Run<(ModelDataException, double)>(Shop, $$"""
            var shop = new Shop();
            shop.Fee = () => 5 * shop.X;
            try { return shop.{{call}}(); } catch (ModelDataException refusal) { return (refusal, shop.X); }
            """);

        Assert.Equal(("Budget", 2), (refusal.Member, left));
        Assert.Contains("'Fee'", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("random.NextDouble()")]
    [InlineData("random.Next(2)")]
    [InlineData("1e-3 * ticks++")]
    [InlineData("ticks++ % 2")]
    [InlineData("ticks++ % 3")]
    [InlineData("ticks++ < 1 ? 0 : 1")]
    public void Data_that_changes_by_itself_is_no_fault(string fee) => Assert.Equal(200, Script.Run<int>(Shop, $$"""
        return Enumerable.Range(0, 200).Count(seed =>
        {
            var (random, ticks) = (new Random(seed), 0 * seed);
            return new Shop { Fee = () => {{fee}} }.Solve().Status == SolveStatus.Optimal;
        });
        """));

    [Fact]
    public void A_clock_that_ticks_during_the_solve_is_not_blamed_on_a_setter() => Assert.Equal(4.0, Script.Run<double>(
        """
        public partial class Model : IProgress<SolveProgress>
        {
            public int Hour;
            public event Action? Changed;
            public Func<int> Clock { get; set; } = () => 0;
            [Variable(Max = 4)] public double X { get; set { field = value; Changed?.Invoke(); } }
            [Objective(Sense.Maximize)] double Goal => X + Clock();
            public void Report(SolveProgress progress) => Hour = 1;
        }
        """,
        "var model = new Model(); model.Clock = () => model.Hour; model.Solve(new() { Progress = model }); return model.Hour * model.X;"));

    [Fact]
    public void A_model_that_is_seen_whole_is_read_once() => Assert.DoesNotContain(
        "UnseenCode", Build.Of(Designs.Workshop, Designs.Grid).GeneratedText, StringComparison.Ordinal);

    [Fact]
    public void A_large_model_is_read_only_once_more() => Assert.Equal(2, Script.Run<int>(
        """
        public partial class Model
        {
            public Func<double> Rate = () => 1;
            [Variable(Max = 1)] double[] X = new double[20_000];
            [Objective(Sense.Maximize)] double Goal => Rate() * X.Sum();
        }
        """,
        "int calls = 0; new Model { Rate = () => 1 + 0 * calls++ }.ToProblem(); return calls;"));

    [Fact]
    public void Threads_that_share_a_model_leave_its_variables_alone() => Assert.Equal((200, 2.0), Script.Run<object>(Shop, """
        var shop = new Shop();
        int right = Enumerable.Range(0, 200).AsParallel().Count(_ => shop.TraceFrontier().Points[0].Criteria[0] == 6);
        return (right, shop.X);
        """));

    [Fact]
    public void A_rollback_that_throws_loses_neither_the_values_nor_the_first_exception() => Assert.Equal(
        (1.0, 2.0, "first"),
        Script.Run<object>(
            """
            public partial class Model
            {
                double _x = 1, _y = 2;
                [Variable(Min = 5)] public double X { get => _x; set { if (value < 5) throw new FormatException("second"); _x = value; } }
                [Variable(Min = 5)] public double Y { get => _y; set { if (value > 4) throw new FormatException("first"); _y = value; } }
                [Objective(Sense.Minimize)] double Goal => X + Y;
            }
            """,
            """
            var model = new Model();
            try { return model.Solve(); } catch (FormatException fault) { return (model.X, model.Y, fault.Message); }
            """));
}
