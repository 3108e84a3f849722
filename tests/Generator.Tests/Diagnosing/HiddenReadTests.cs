using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Diagnosing;

/// <summary>Code that could read or change a variable out of sight is refused, and its harmless twin is not.</summary>
public class HiddenReadTests
{
    [Theory]
    [InlineData("protected virtual double Hours => 2 * X; [Constraint] bool Rule => Hours <= 3;")]
    [InlineData("public virtual double Extra() => 0; [Constraint] bool Rule => X + Extra() <= 3;")]
    [InlineData("[Constraint] public virtual bool Rule => X <= 3;")]
    [InlineData("internal virtual double Hours => 2 * X; [Constraint] bool Rule => Hours <= 3;")]
    public void Overridable_members(string members) => Check.Scalars(members);

    [Theory]
    [InlineData(OutputKind.ConsoleApplication, "site.Km * Plant.Output", "2")]
    [InlineData(OutputKind.ConsoleApplication, "{|EFF101:site.Km * Plant.Output|}", "Output")]
    [InlineData(OutputKind.DynamicallyLinkedLibrary, "site.Km * Plant.Output", "2")]
    [InlineData(OutputKind.DynamicallyLinkedLibrary, "{|EFF101:site.Km * Plant.Output|}", "Output")]
    public void A_library_gets_the_same_as_an_application(OutputKind kind, string read, string computed) => Check.With(
        sources => new Build(Build.Compile(sources).WithOptions(Build.Compile().Options.WithOutputKind(kind))),
        $$"""
        static class Program { static void Main() { } }
        public interface ISite { double Km { get; } }
        public record Town(double Km) : ISite;
        public partial class Plant : ISite { [Variable] public double Output { get; set; } public double Km => {{computed}}; }
        public partial class Model
        {
            [Variable] Plant Plant { get; } = new();
            [Objective(Sense.Minimize)] double Goal => new ISite[] { Plant, new Town(5) }.Sum(site => {{read}});
        }
        """);

    [Theory]
    [InlineData("double Grown(int n) => n == 0 ? X : 2 * Grown(n - 1); [Constraint] bool Rule => Grown(3) <= 3;")]
    [InlineData("double A(int n) => n == 0 ? X : B(n); double B(int n) => A(n - 1); [Constraint] bool Rule => A(3) <= 3;")]
    [InlineData("[Constraint] bool Rule() { double Grown(int n) => n == 0 ? X : Grown(n - 1); return Grown(3) <= 3; }")]
    [InlineData("static double Power(double b, int n) => n == 0 ? 1 : b * Power(b, n - 1); [Constraint] bool Rule => Power(Cap, 2) * X <= 3;")]
    [InlineData("double Power(int n) => n == 0 ? 1 : {|EFF101:X * Power(n - 1)|}; [Constraint] bool Rule => Power(2) <= 3;")]
    public void Recursion(string members) => Check.Scalars(members);

    [Theory]
    [InlineData("[Constraint] bool Rule() { {|EFF304:X = 3|}; return X <= 3; }")]
    [InlineData("[Constraint] bool Rule() { {|EFF304:Make[0] += 1|}; return X <= 3; }")]
    [InlineData("[Constraint] bool Rule() { var cost = Cost; {|EFF304:cost[0] = X|}; return Cost[0] <= X; }")]
    [InlineData("[Constraint] bool Rule() { {|EFF304:Stock.Add(1)|}; return X <= 3; }")]
    [InlineData("[Constraint] bool Rule() { {|EFF304:Array.Sort(Cost)|}; return X <= Cost[0]; }")]
    [InlineData("[Constraint] bool Rule() { foreach (var p in Plants) {|EFF304:p.Backup = null|}; return X <= 3; }")]
    [InlineData("[Constraint] bool Rule() { {|EFF304:Plants.First().Hourly[0] = 1|}; return X <= 3; }")]
    [InlineData("int _calls; double Next() => {|EFF304:++_calls|}; [Constraint] bool Rule => Next() * X <= 3;")]
    [InlineData("static double s_total; [Constraint] bool Rule() { {|EFF304:s_total = X|}; return s_total <= X; }")]
    [InlineData("double Of(int i) => 2 * Make[i]; [Constraint] bool Rule() { var all = new double[3]; {|EFF305:System.Threading.Tasks.Parallel.For(0, 3, i => all[i] = Of(i))|}; return all.Sum() <= 3; }")]
    [InlineData("record Net(double Value) { public double Half { get; } = Value / 2; } [Constraint] bool Rule => new Net({|EFF305:X|}).Half <= X;")]
    [InlineData("double? _total; double Total => {|EFF305:_total ??= Make.Sum()|}; [Constraint] bool Rule => Total <= X;")]
    [InlineData("[Constraint] bool Rule() { var cost = Cost.ToList(); cost.Add(1); cost[0] = 2; return cost.Sum() * X <= 3; }")]
    [InlineData("[Constraint] bool Rule() { var o = Orders[0] with { Size = 4 }; var sorted = Plants.ToList(); sorted.Reverse(); return o.Size * sorted[0].Output <= 3; }")]
    public void Side_effects(string members) => Check.Collections(members);

    [Theory]
    [InlineData("public Func<Plant, double> Rate { get; set; } = p => p.Output; [Constraint] bool Rule => Plants.Sum({|EFF301:Rate|}) <= X;")]
    [InlineData("Func<double> _read = () => 0; public void Watch() => _read = () => X; [Constraint] bool Rule => {|EFF301:_read|}() <= X;")]
    [InlineData("Func<int, double> _read = _ => 0; public void Watch() => _read = i => Make[i]; [Constraint] bool Rule => {|EFF301:_read|}(0) <= X;")]
    [InlineData("IEnumerable<double> _lazy = []; public void Watch() => _lazy = Plants.Select(p => p.Output); [Constraint] bool Rule => {|EFF301:_lazy|}.Sum() <= X;")]
    [InlineData("IEnumerable<double> _lazy = []; void Set(IEnumerable<double> query) => _lazy = query; public void Watch() => Set(Make.Skip(1)); [Constraint] bool Rule => {|EFF301:_lazy|}.Sum() <= X;")]
    [InlineData("Func<int, double> _read = _ => 0; public void Watch() { var all = Make; _read = i => all[i]; } [Constraint] bool Rule => {|EFF301:_read|}(0) <= X;")]
    [InlineData("IEnumerable<double> _a = [], _b = []; public void Watch() { _a = Make.Skip(1); _b = _a.Take(1); } [Constraint] bool Rule => {|EFF301:_b|}.Sum() <= X;")]
    [InlineData("double[] _same = []; public void Watch() => _same = Make; [Constraint] bool Rule => {|EFF301:_same|}.Sum() <= X;")]
    [InlineData("IEnumerable<double> _last = [1]; public void Keep() => _last = Make.ToArray(); [Constraint] bool Rule => _last.Sum() <= X;")]
    [InlineData("double[] _last = [1]; public void Follow(Model earlier) => _last = earlier.Make; [Constraint] bool Rule => _last.Sum() <= X;")]
    [InlineData("IReadOnlyList<double> _last = [1]; public void Follow(Model earlier) => _last = earlier.Make; [Constraint] bool Rule => _last.Sum() <= X;")]
    [InlineData("IReadOnlyList<double> _last = [1]; List<double> Snapshot() => Plants.Select(p => p.Output).ToList(); public void Keep() => _last = Snapshot(); [Constraint] bool Rule => _last[0] <= X;")]
    [InlineData("IReadOnlyDictionary<string, double> _last = new Dictionary<string, double>(); public void Keep() => _last = new Dictionary<string, double>(Buy); [Constraint] bool Rule => _last.Count <= X;")]
    [InlineData("double[] _last = [1]; double[] Outputs => Plants.Select(p => p.Output).ToArray(); public void Keep() => _last = Outputs; [Constraint] bool Rule => _last[0] <= X;")]
    [InlineData("double[] _last = [1]; public void Keep() => _last = Make[..]; [Constraint] bool Rule => _last[0] <= X;")]
    [InlineData("IReadOnlyList<double> _last = [1]; IReadOnlyList<double> Copy() { List<double> l = []; foreach (var p in Plants) l.Add(p.Output); return l; } public void Keep() => _last = Strict ? Copy() : [.. Make]; [Constraint] bool Rule => _last[0] <= X;")]
    [InlineData("IReadOnlyList<double> _view = [1]; public void Watch() => _view = Make.AsReadOnly(); [Constraint] bool Rule => {|EFF301:_view|}[0] <= X;")]
    [InlineData("List<Func<int, double>> _all = []; double At(int i) => Make[i]; public void Watch() => _all = [At]; [Constraint] bool Rule => {|EFF301:_all|}.Sum(at => at(0)) <= X;")]
    [InlineData("List<Func<int, double>> _all = []; public void Watch() => _all = new() { i => Make[i] }; [Constraint] bool Rule => {|EFF301:_all|}.Sum(at => at(0)) <= X;")]
    [InlineData("IEnumerable<double> _lazy = []; IEnumerable<double> Each() { yield return X; } IEnumerable<double> All => Each(); public void Watch() => _lazy = All; [Constraint] bool Rule => {|EFF301:_lazy|}.Sum() <= X;")]
    [InlineData("record Inputs(double[] Last); Inputs _in = new([1]); public void Watch() => _in = new(Ragged[1]); [Constraint] bool Rule => {|EFF301:_in.Last|}[0] <= X;")]
    [InlineData("double[] _last = [1]; public Model Next() => new() { _last = Make }; [Constraint] bool Rule => _last[0] <= X;")]
    [InlineData("Func<int, double> _read = _ => 0; static void Watch(Model m) { var all = m.Make; m._read = i => all[i]; } [Constraint] bool Rule => {|EFF301:_read|}(0) <= X;")]
    [InlineData("double _last; public void Keep() => _last = X; [Constraint] bool Rule => X - _last <= 1;")]
    public void Stored_code_and_other_names(string members) => Check.Collections(members);

    [Theory]
    [InlineData("""$"{{|EFF305:X|}}".Length <= X""")]
    [InlineData("(double){|EFF104:(object)X|} <= 1")]
    [InlineData("{|EFF305:(X, 1)|} == (2, 1)")]
    [InlineData("""new Plant { Name = "a", {|EFF305:Capacity = X|} }.Capacity <= X""")]
    [InlineData("""$"{Cost[0]} {Plants[0].Name}".Length <= X && ReferenceEquals(Plants[0].Backup, Plants[1]) && Plants[0] != Plants[1]""")]
    public void Ways_round_the_types(string condition) => Check.Collections($"[Constraint] bool Rule => {condition};");

    [Theory]
    [InlineData("[Constraint] bool Rule() { List<double> list = [0]; IEnumerable<double> view = list; if (view is List<double> same) {|EFF305:same.Add(X)|}; return list.Sum() <= X; }")]
    [InlineData("class Box(List<double> list) { public double First => list[0]; } [Constraint] bool Rule() { List<double> list = []; var box = new Box({|EFF305:list|}); list.Add(X); return box.First <= X; }")]
    [InlineData("static T Add<T>(T a, T b) where T : System.Numerics.INumber<T> => {|EFF305:a + b|}; [Constraint] bool Rule => Add(X, X) <= Add(1, 2);")]
    [InlineData("static double Square<T>(T a) => a is double d ? {|EFF101:d * d|} : 0; [Constraint] bool Rule => Square(X) <= 1;")]
    [InlineData("[Constraint] bool Rule() { double sum = 0; foreach (int whole in {|EFF104:Make|}) sum += whole; return sum <= X; }")]
    [InlineData("""static int Length([System.Runtime.CompilerServices.CallerMemberName] string name = "") => name.Length; [Constraint] bool Rule => {|EFF305:Length()|} * X <= 1;""")]
    public void Ways_round_the_flow_of_values(string members) => Check.Collections(members);

    [Theory]
    [InlineData("""{|EFF101:new Order("a", 1, X).Size * X|} <= 1""")]
    [InlineData("""{|EFF305:new Order("a", 1, X) == Orders[0]|}""")]
    [InlineData("""{|EFF305:new Order("a", 1, X).Equals(Orders[0])|}""")]
    [InlineData("""{|EFF305:new Order("a", 1, X).ToString()|}.Length <= X""")]
    [InlineData("""{|EFF103:Make.Select(x => new Order("a", 1, x)).Distinct()|}.Count() <= X""")]
    [InlineData("""Make.GroupBy(x => {|EFF105:new Order("a", 1, x)|}).Count() <= X""")]
    [InlineData("""new Order("a", 1, X) is {|EFF305:IEquatable<Order> same|} && same.Equals(null)""")]
    [InlineData("""({|EFF305:new Order("a", 1, X) with { Day = 2 }|}).Size <= X""")]
    [InlineData("(Orders[0] with { {|EFF305:Size = X|} }).Size <= X")]
    [InlineData("""new Order("a", 1, X).Size * Orders[0].Size <= Orders.Distinct().Count(order => order != Orders[0])""")]
    public void Records_that_carry_expressions(string condition) => Check.Collections($"[Constraint] bool Rule => {condition};");

    [Theory]
    [InlineData("""
        public partial class Tank
        {
            [Variable] public double Level { get; set; }
            public static implicit operator double(Tank tank) => tank.Level;
        }
        public partial class Model
        {
            [Variable] Tank Tank { get; } = new();
            [Objective(Sense.Minimize)] double Goal => 2.0 * {|EFF301:Tank|};
        }
        """)]
    [InlineData("""
        public partial class Tank : IComparable<Tank>
        {
            [Variable] public double Level { get; set; }
            public int CompareTo(Tank? other) => {|EFF103:Level.CompareTo(other!.Level)|};
        }
        public partial class Model
        {
            [Variable] Tank[] Tanks { get; } = [new()];
            [Objective(Sense.Minimize)] double Goal => {|EFF301:Tanks.Order()|}.First().Level;
        }
        """)]
    [InlineData("""
        public class View(Model model) { public double Twice { get; } = 2 * model.X; }
        public partial class Model
        {
            [Variable] public double X { get; set; }
            [Objective(Sense.Minimize)] double Goal => X + {|EFF301:new View(this)|}.Twice;
        }
        """)]
    [InlineData("""
        public partial class Model
        {
            double _x, _twice;
            [Variable] public double X { get => _x; set { _x = value; _twice = 2 * value; } }
            [Objective(Sense.Minimize)] double Goal => X + {|EFF301:_twice|};
        }
        """)]
    [InlineData("""
        public interface ILoad { double Load { get; } }
        public partial class Tank : ILoad { [Variable] public double Load { get; set; } }
        public partial class Model
        {
            [Variable] ILoad[] Loads { get; } = [new Tank()];
            [Objective(Sense.Minimize)] double Goal => Loads.Sum(load => load.Load);
        }
        """)]
    [InlineData("""
        public interface IPrices { double Of(string name); }
        public sealed class Flat : IPrices { public double Of(string name) => name.Length; }
        public class Item { public virtual double Weight { get; set; } = 2; }
        public partial class Model
        {
            IPrices Prices { get; } = new Flat();
            Item Item { get; } = new();
            [Variable] public double X { get; set; }
            [Objective(Sense.Minimize)] double Goal => Prices.Of("oil") * Item.Weight * X;
        }
        """)]
    public void Code_that_CSharp_runs_unnamed(string source) => Check.Source(source);
}
