using EffOpt.CompilerServices;

namespace EffOpt.Generator.Tests.Choosing;

/// <summary>Variables that are not doubles: their shapes, and what is written back to them.</summary>
public class TypeTests
{
    [Theory]
    [InlineData("bool", "x ? 1 : 0", "True")]
    [InlineData("int", "x", "2")]
    [InlineData("long", "x", "2")]
    [InlineData("decimal", "x", "2.3")]
    public void Every_shape_is_solved_and_read_by_a_later_model(string type, string number, string best)
    {
        string models = """
            public partial class Model
            {
                public Model? Last { get; init; }
                [Variable(Max = 2.3)] public T Field;
                [Variable(Max = 2.3)] public T[] Row { get; } = new T[1];
                [Variable(Max = 2.3)] public T[,,] Cube { get; } = new T[1, 2, 1];
                [Variable(Max = 2.3)] public List<T[]> Ragged { get; } = [new T[1]];
                [Variable(Max = 2.3)] public IList<T> Listed { get; } = new System.Collections.ObjectModel.Collection<T> { default };
                [Variable(Max = 2.3)] public Dictionary<int, List<T>> Keyed { get; } = new() { [7] = [default] };
                [Variable(Max = 2.3)] public IDictionary<string, T>[] Sorted { get; } =
                    [new SortedDictionary<string, T> { ["a"] = default }];
                public IEnumerable<T> All =>
                    [Field, Row[0], Cube[0, 0, 0], Cube[0, 1, 0], Ragged[0][0], Listed[0], Keyed[7][0], Sorted[0]["a"]];
                decimal Total => All.Sum(x => NUMBER);
                [Constraint] bool Less => Last is null || Total <= Last.Total - 1;
                [Objective(Sense.Maximize)] public decimal Goal => Total;
            }
            """.Replace("NUMBER", number, StringComparison.Ordinal);

        var (written, fall) = Script.Run<(string[], decimal)>(System.Text.RegularExpressions.Regex.Replace(models, @"\bT\b", type), """
            var first = new Model();
            first.Solve();
            var second = new Model { Last = first };
            second.Solve();
            return (first.All.Select(x => FormattableString.Invariant($"{x}")).ToArray(), first.Goal - second.Goal);
            """);

        Assert.Equal(Enumerable.Repeat(best, 8), written);
        Assert.Equal(1m, fall);
    }

    [Fact]
    public void A_decimal_has_no_binary_dust() => Assert.Equal("0.3 999999.7 0.333333333333333", Script.Run<string>("""
        public partial class Model
        {
            [Variable] public decimal Rest, Most, Third;
            [Constraint] bool Sums => Rest + Most == 1_000_000m && Most <= 999_999.7m && 3 * Third == 1;
            [Objective(Sense.Minimize)] decimal Goal => Rest;
        }
        """, """
        var model = new Model();
        model.Solve();
        return FormattableString.Invariant($"{model.Rest} {model.Most} {model.Third}");
        """));

    [Theory]
    [InlineData("[Constraint] bool Rule => N[0] >= 3e9;", "N[0]", "would be 3000000000, which its type cannot hold")]
    [InlineData("[Constraint] bool Rule => N[0] >= 3_000_000;", "Goal", "an int that overflows")]
    [InlineData("[Constraint] bool Rule => N[0] <= 5 && N[0] switch { < 2 => throw new ArgumentException(\"few\"), _ => N[0] <= 4 };",
        "Rule", "It throws: few")]
    [InlineData(
        "[Constraint] bool Rule => N[0] <= 5 && Left(N[0]) <= 3; int Left(int n) => n <= 0 ? 0 : Left(n - 1);", "Rule", "recurses")]
    [InlineData("int[] Alias { get; set; } = []; public static Model Example() { var m = new Model(); "
        + "m.Alias = m.N.Length > 0 ? m.N : []; return m; } [Constraint] bool Rule => Alias[0] + Big >= 2;", "N", "the same collection")]
    public void What_C_sharp_would_not_give_is_refused_and_nothing_is_changed(string members, string member, string words)
    {
        IModel model = Build.Of($$"""
            public partial class Model
            {
                [Variable] public int[] N { get; } = [1];
                [Variable] public long Big { get; set; } = long.MaxValue - 1;
                [Variable] public decimal Exact { get; set; } = 1m / 3;
                [Objective(Sense.Minimize)] decimal Goal => 1000 * N[0] + Big + Exact;
                public override string ToString() => $"{N[0]} {Big} {Exact}";
                {{members}}
            }
            """).Models()[0];
        string before = model.ToString()!;

        var refusal = Assert.Throws<ModelDataException>(() => model.Solve());

        Assert.Equal(member, refusal.Member);
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, model.ToString());
    }

    [Fact]
    public void A_stored_delegate_over_a_bool_is_caught_by_the_guard() => Assert.Equal(Outcome.Refuses + "Goal", Outcome.Of(Build.Of("""
        public partial class M
        {
            public Func<int> Fee { get; set; } = () => 0;
            [Variable] public bool Open { get; set; }
            [Objective(Sense.Maximize)] int Goal => (Open ? 3 : 0) - Fee();
        }
        public static class Wiring { public static void Wire(M m) => m.Fee = () => m.Open ? 5 : 0; }
        public partial class M { public static M Example() { var m = new M(); Wiring.Wire(m); return m; } }
        """)));

    [Fact]
    public void A_tolerance_lets_later_criteria_cost_the_first_a_share() => Assert.Equal([90, 10, 0], Script.Run<IReadOnlyList<double>>("""
        public partial class Model
        {
            [Variable] public double X, Y, Z;
            [Constraint] bool Room => X + Y + Z <= 100;
            [Objective(Sense.Maximize, RelativeTolerance = 0.1)] double First => X;
            [Objective(Sense.Maximize)] double Second => Y;
            [Objective(Sense.Maximize)] double Third => Z;
        }
        """, "return new Model().Solve().Criteria;").Select(value => Math.Round(value, 6)));
}
