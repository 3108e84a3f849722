namespace EffOpt.Generator.Tests.Translating;

/// <summary>What business code is full of builds with no diagnostic, and means what it says.</summary>
public class EverydayTests
{
    [Theory]
    [InlineData("Func<DateTime> _now = () => new(2020, 3, 1); [Constraint] bool Rule => X <= _now().Month;")]
    [InlineData(
        "System.IO.TextWriter _log = System.IO.TextWriter.Null; [Constraint] bool Rule() { _log.WriteLine($\"{X}\"); return X <= 3; }")]
    [InlineData("[Constraint] bool Rule() { System.IO.TextWriter.Null.WriteLine(\"{0}\", string.Join(\", \", Make)); return X <= 3; }")]
    [InlineData("[Constraint] bool Rule => X <= System.Threading.Tasks.Task.FromResult(3).GetAwaiter().GetResult();")]
    [InlineData("""
        public interface IRule<T> { bool IsMet(T model); }
        public partial class Most<T>(double limit) : IRule<T> where T : Model { public bool IsMet(T model) => model.X <= limit; }
        IRule<Model>[] _rules = [new Most<Model>(3)];
        [Constraint] IEnumerable<bool> Rule => _rules.Select(rule => rule.IsMet(this));
        """)]
    [InlineData("public virtual double Most { get; set; } = 3; [Constraint] bool Rule => X <= Most;")]
    [InlineData("""
        Dictionary<int, double> _known = [];
        double Root(int n) { if (!_known.TryGetValue(n, out double root)) _known[n] = root = Math.Sqrt(n); return root; }
        [Constraint] bool Rule => Root(4) * X <= Root(9);
        """)]
    [InlineData("double Held(int t) => t < 0 ? 2 : Held(t - 1) + Make[t] - Need[t]; [Constraint] bool Rule => Held(2) >= 0;")]
    [InlineData("[Variable] IList<double> L = new List<double> { 0, 0 }; [Constraint] bool Rule => L[0] + 2 * L.Sum() <= L.Count;")]
    [InlineData("""
        [Variable] IDictionary<int, double> D = new SortedDictionary<int, double> { [5] = 0, [2] = 0 };
        [Constraint] bool Rule => D.First().Value + 2 * D[5] <= 3;
        """)]
    [InlineData("[Variable] public virtual double V { get; set; } [Constraint] bool Rule => V <= X;")]
    [InlineData("""
        public interface IRule { bool IsMet(Model model); }
        public record Most(double Limit) : IRule { public bool IsMet(Model model) => model.X <= Limit; }
        public class Even : IRule { bool IRule.IsMet(Model model) => model.Make[0] == model.Make[1]; }
        IRule[] _rules = [new Most(3), new Even()];
        [Constraint] IEnumerable<bool> Rule => _rules.Select(rule => rule.IsMet(this));
        """)]
    [InlineData("""
        public abstract partial class Unit { [Variable] public double Load { get; set; } public abstract double Cost { get; } }
        public class Gas : Unit { public override double Cost => 3 * Load + 1; }
        public class Wind : Unit { public override double Cost => 2; }
        [Variable] List<Unit> Fleet = [new Gas(), new Wind()];
        [Constraint] bool Rule => Fleet.Sum(unit => unit.Cost) <= X;
        """)]
    public void It_builds_and_means_what_it_says(string members) => Check.Collections(members);

    [Theory]
    [InlineData("IEnumerable<(string, bool)> Served => Buy.Select(lot => (lot.Key, lot.Value >= 1));", "a", "b")]
    [InlineData("Dictionary<string, bool> Served => Buy.ToDictionary(lot => lot.Key, lot => lot.Value >= 1);", "a", "b")]
    [InlineData(
        "Dictionary<(string, int), bool> Served => new() { [(\"Leeds\", 1)] = X >= 1, [(\"York\", 2)] = X <= 5 };", "Leeds,1", "York,2")]
    [InlineData("IEnumerable<(string Name, bool Holds)> Served() { yield return (\"low\", X >= 1); yield return (\"high\", X <= 5); }",
        "low", "high")]
    public void A_named_family_names_its_rows(string family, string first, string second)
    {
        Build build = Build.Of(Shells.Collections("[Constraint] " + family));

        Assert.Empty(build.Diagnostics);
        Assert.Equal([$"Served[{first}]", $"Served[{second}]"], build.Models()[0].ToProblem().Constraints.Select(row => row.Name));
    }

    [Theory]
    [InlineData("Stock <= Last.Stock + 1", 4)]
    [InlineData("Last.Stock * Stock <= 6", 2)]
    [InlineData("Stock <= Last.Twice", 6)]
    public void Another_instance_is_data(string rule, double stock) => Assert.Equal((stock, 3.0), Script.Run<object>(
        $$"""
        public partial class Week
        {
            public Week? Last { get; init; }
            [Variable] public double Stock { get; set; }
            double Twice => 2 * Stock;
            [Constraint] bool Rule => Last is null || {{rule}};
            [Objective(Sense.Maximize)] double Goal => Stock;
        }
        """,
        "var week = new Week { Last = new() { Stock = 3 } }; week.Solve(); return (week.Stock, week.Last.Stock);"));

    [Fact]
    public void An_implementation_from_another_assembly_is_named()
    {
        Build library = Build.Of("""
            public abstract partial class Unit { [Variable] public double Load { get; set; } public abstract double Cost { get; } }
            public class Gas : Unit { public override double Cost => 3 * Load; }
            public partial class Grid
            {
                [Variable] public List<Unit> Fleet { get; } = [new Gas()];
                [Objective(Sense.Minimize)] double Total => Fleet.Sum(unit => unit.Cost);
            }
            """);
        Build app = library.Dependent("""
            class Coal : Gas { public override double Cost => 5 * Load; }
            class Model : Grid { public Model() => Fleet.Add(new Coal()); }
            """);

        Assert.Contains("'Coal'", Assert.Throws<ModelDataException>(() => app.Models()[0].Solve()).Message, StringComparison.Ordinal);
    }
}
