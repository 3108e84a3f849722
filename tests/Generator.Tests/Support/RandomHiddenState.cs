namespace EffOpt.Generator.Tests.Support;

/// <summary>Writes a class <c>M</c> at random, in which a number that the members read as data may follow the variables.</summary>
internal sealed class RandomHiddenState(int seed)
{
    private readonly Random _random = new(seed);

    /// <summary>Whether the hidden number follows the variables. If not, the class must build and solve.</summary>
    public bool Depends { get; } = seed % 4 != 0;

    public string Write(string space)
    {
        Shape shape = NewShape();
        Carrier carrier = NewCarrier(shape);
        bool isInSight = _random.Next(4) == 0;
        var (x, y) = (shape.X, shape.Y);
        string hidden = Pick("Hidden", "Via(1)", "new[] { 1 }.Sum(one => one * Hidden)", "Inner.Of(this)");
        string rule = $"{Small()} * {x} + {Small()} * {y}", goal = $"{Signed()} * {x} + {Signed()} * {y}";
        string limit = $"{_random.Next(3, 14)}";
        (rule, goal) = _random.Next(8) switch
        {
            0 => ($"{rule} + {hidden} <= {limit}", goal),
            1 => ($"{rule} + {hidden} >= {limit}", goal),
            2 => ($"{hidden} * {x} + {y} <= {limit}", goal),
            3 => ($"{hidden} <= 2 || {rule} <= {limit}", goal),
            4 => ($"{rule} <= {limit}", $"{goal} + {Signed()} * {hidden}"),
            5 => ($"{rule} <= {limit}", $"{goal} + {Signed()} * {hidden} * {y}"),
            6 => ($"{rule} <= {limit}", $"{hidden} > 2 ? {goal} : {Signed()} * {x}"),
            _ => ($"Enumerable.Range(0, (int)Math.Abs({hidden}) % 9).All(n => {x} <= 4 - 0.5 * n) && {rule} <= {limit}", goal),
        };
        return $$"""
            namespace {{space}};
            public partial class M
            {
                public event Action? Changed;
                public void Tell() => Changed?.Invoke();
                {{shape.Members}}
                {{carrier.Members}}
                public double Hidden => {{carrier.Read}};
                public double Via(int depth) => depth == 0 ? Hidden : Via(depth - 1);
                [Constraint] bool Rule => {{rule}};
                [Objective(Sense.Maximize)] double Goal => {{goal}};
                {{Pick("", $"[Objective(Sense.Minimize)] double Second => {Small()} * {x} + {y}{Pick("", " + Hidden")};")}}
                public static M Example() { var m = new M(); {{(isInSight ? carrier.Wiring : "Outside.Wire(m);")}} return m; }
            }
            static class Inner { public static double Of(M m) => m.Hidden; }
            static class Outside { public static void Wire(M m) { {{carrier.Wiring}} } }
            {{shape.Types}}
            {{carrier.Types}}
            """;
    }

    private Shape NewShape()
    {
        const string Mark = "[Variable(Max = 4)] public", Observable = "System.Collections.ObjectModel.ObservableCollection<double>";
        string Telling(string name, string owner) => $"{Mark} double {name} {{ get; set {{ field = value; {owner}.Tell(); }} }}";
        return _random.Next(7) switch
        {
            0 => new($"{Mark} double X {{ get; set; }} {Mark} double Y;", "X", "Y"),
            1 => new($"{Mark} double[] Q {{ get; }} = [0, 0];", "Q[0]", "Q[1]") { IsList = true },
            2 => new($"{Mark} List<double> Q {{ get; }} = [{_random.Next(5)}, 1];", "Q[0]", "Q[1]") { IsList = true },
            3 => new($"{Mark} Dictionary<int, double> Q {{ get; }} = new() {{ [7] = 0, [9] = 0 }};", "Q[7]", "Q[9]"),
            4 => new(Telling("X", "this") + Telling("Y", "this"), "X", "Y") { Tells = true },
            5 => new(
                $"{Mark} IList<double> Q {{ get; }} "
                    + $"public M() {{ {Observable} q = [0, 0]; q.CollectionChanged += (_, _) => Tell(); Q = q; }}",
                "Q[0]",
                "Q[1]")
            { Tells = true, IsList = true },
            _ => new("[Variable] public Part[] P { get; } public M() => P = [new(this), new(this)];", "P[0].V", "P[1].V")
            {
                Tells = true,
                Types = $"public partial class Part(M owner) {{ {Telling("V", "owner")} }}",
            },
        };
    }

    private Carrier NewCarrier(Shape shape)
    {
        string value = Depends ? Function($"m.{shape.X}", $"m.{shape.Y}") : $"{Small()}.0";
        string Kept(string place) => $"void Keep() => {place} = {value}; Keep(); m.Changed += Keep;";
        string items = Depends ? "m.Q" : "m.Q.ToArray()";
        List<Carrier> all =
        [
            new("public Func<double> F = () => 0;", "F()", $"m.F = () => {value};"),
            new("public List<Func<M, double>> F { get; } = [];", "F.Sum(f => f(this))", $"m.F.Add(_ => {value});"),
            new("public IEnumerable<double> F = [];", "F.Sum()", $"m.F = new int[1].Select(_ => {value});"),
            new("public (int, Func<double>) F;", "F.Item2()", $"m.F = (1, () => {value});"),
            new("public IFee F = new Fee(() => 0);", "F.Now", $"m.F = new Fee(() => {value});")
            {
                Types = "public interface IFee { double Now { get; } } class Fee(Func<double> now) : IFee { public double Now => now(); }",
            },
            new("public Fee F = new();", "F.Of(this)", "m.F = new Dear();")
            {
                Types = $"public class Fee {{ public virtual double Of(M m) => 0; }} "
                    + $"class Dear : Fee {{ public override double Of(M m) => {value}; }}",
            },
            new("public IComparer<int>? F;", "new[] { 1, 5 }.Order(F).First()",
                $"m.F = Comparer<int>.Create((a, b) => {value} > 2 ? b - a : a - b);"),
        ];
        if (shape.IsList)
        {
            all.Add(new("public IList<double> F = [];", "F[1]", $"m.F = {items};"));
            all.Add(new("public Holder F = new([]);", "F.Items[0] + F.Items[1]", $"m.F = new({items});")
            {
                Types = "public record Holder(IList<double> Items);",
            });
        }

        if (shape.Tells && _random.Next(3) > 0)
        {
            all =
            [
                new("public double F { get; set; }", "F", Kept("m.F")),
                new("public readonly double[] F = [0];", "F[0]", Kept("m.F[0]")),
                new("public Dictionary<string, double> F { get; } = [];", "F[\"now\"]", Kept("m.F[\"now\"]")),
                new("public Ledger F { get; } = new();", "F.Total", Kept("m.F.Total"))
                {
                    Types = "public class Ledger { public double Total; }",
                },
            ];
        }

        return all[_random.Next(all.Count)];
    }

    private string Function(string x, string y) => "(" + Pick(
        $"{Small()} * {x}",
        $"{x} + {y}",
        $"{x} - {y}",
        $"Math.Abs({x} - {y})",
        $"{x} * {y}",
        $"Math.Max(0, {y} - {Small()})",
        $"{x} >= {_random.Next(1, 5)} ? 6.0 : 0",
        $"{x} > {y} ? 5.0 : 1",
        $"{x} >= 3 && {y} <= 1 ? 7.0 : 0") + ")";

    private int Small() => _random.Next(1, 4);

    private string Signed() => Pick($"{Small()}", $"(-{Small()})");

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Shape(string Members, string X, string Y)
    {
        public string Types { get; init; } = "";

        public bool Tells { get; init; }

        public bool IsList { get; init; }
    }

    private sealed record Carrier(string Members, string Read, string Wiring)
    {
        public string Types { get; init; } = "";
    }
}
