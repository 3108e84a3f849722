using static System.FormattableString;

namespace EffOpt.Generator.Tests.Support;

/// <summary>Writes a small class of choices, kinks, filters and steered statements, nested three deep.</summary>
/// <param name="seed">Decides everything.</param>
/// <param name="hasFractions">Whether one variable is a decimal. Otherwise it is a long, and enumeration finds the very best plan.</param>
internal sealed class RandomLogic(int seed, bool hasFractions)
{
    private const int Depth = 3;

    private readonly Random _random = new(seed);
    private readonly List<string> _helpers = [];
    private int _names;

    // The lambda parameters and loop counters that are in scope. Each is 0, 1 or 2.
    private readonly List<string> _indices = [];

    public string Write(string space)
    {
        string rule = Truth(Depth), goal = $"{Number(Depth)} + {Number(Depth - 1)}";
        return $$"""
            #pragma warning disable CS0162, CS0219, CS1718, CS8793, CS8794
            namespace {{space}};
            public partial class M
            {
                readonly int[] _weights = [{{Small()}}, {{Small()}}, {{Small()}}];
                [Variable(Min = -2, Max = 3)] public int A { get; set; }
                [Variable(Max = 3)] public {{(hasFractions ? "decimal" : "long")}} B { get; set; }
                [Variable] public bool P { get; set; }
                [Variable] public bool[] Q { get; } = new bool[3];
                static IEnumerable<int> Three => Enumerable.Range(0, 3);
                [Constraint] bool Rule => {{rule}};
                [Constraint] bool Other => A + B + (P ? 1 : 0) + Q.Count(q => q) * _weights.Length <= {{_random.Next(5, 16)}};
                [Objective(Sense.{{Pick("Minimize", "Maximize")}})] public decimal Goal => {{goal}} + 0.125m * A;
                {{string.Join("\n    ", _helpers)}}
            }
            """;
    }

    private string Pick(params string[] options) => options[_random.Next(options.Length)];

    private string Small() => Invariant($"({_random.Next(-3, 7)})");

    private string Index() => _indices.Count > 0 && _random.Next(4) > 0 ? Pick([.. _indices]) : Pick("0", "1", "2");

    private string Comparer() => Pick("<", "<=", "==", "!=", ">=", ">");

    private string Name() => Invariant($"v{++_names}");

    private string Over(Func<string, string> write)
    {
        _indices.Add(Name());
        string text = write(_indices[^1]);
        _indices.RemoveAt(_indices.Count - 1);
        return text;
    }

    private string Lambda(Func<string> body) => Over(index => $"{index} => {body()}");

    private string Number(int depth)
    {
        string Inner() => Number(depth - 1);
        string Test() => Truth(depth - 1);
        string Filtered() => $"Three.Where({Lambda(Test)})";
        return depth <= 0 ? Pick("A", "A", "B", "B", "(A - B)", Small(), $"_weights[{Index()}]") : _random.Next(19) switch
        {
            0 => $"({Inner()} {Pick("+", "-")} {Inner()})",
            1 => $"({Pick("2", "-3", "0.5m", "-1.25m")} * {Inner()})",
            2 => $"Math.Abs({Inner()} - {Small()})",
            3 or 4 => $"Math.{Pick("Max", "Min")}({Inner()}, {Inner()})",
            5 => $"Math.Clamp({Inner()}, {Pick("-1", "0")}, {Pick("1", "2")})",
            6 or 7 => $"({Test()} ? {Inner()} : {Inner()})",
            8 => $"({Test()} ? {Small()} : 0)",
            9 => $"Three.Count({Lambda(Test)})",
            10 => $"{Filtered()}.Sum({Lambda(Inner)})",
            11 => $"Three.{Pick("Max", "Min")}({Lambda(Inner)})",
            12 => $"{Filtered()}.Select({Lambda(() => $"(decimal){Inner()}")}).DefaultIfEmpty({Small()}).{Pick("Max", "Min")}()",
            13 => $"(A switch {{ {Pick("0", "-1 or 3", "< 0")} => {Inner()}, 1 or 2 when {Test()} => {Inner()}, _ => {Inner()} }})",
            14 => Over(index => $"(from {index} in Three where {Test()} select {Inner()}).Sum()"),
            15 => $"Convert.ToInt32({Test()})",
            16 => Tier(Pick("A", "B", "(A + B)"), Pick("1", "2")),
            _ => Helper("decimal", Inner, depth),
        };
    }

    // Arms that meet at the limit, or that nearly do.
    private string Tier(string sum, string limit) =>
        $"({sum} {Pick("<", "<=", ">", ">=")} {limit} ? {Small()} * ({sum} - {limit}){Pick("", "", " + 1")} "
        + $": {Small()} * ({sum} - {limit}))";

    private string Truth(int depth)
    {
        string Inner() => Truth(depth - 1);
        string Value() => Number(depth - 1);
        return depth <= 0 ? Pick(
            "P", $"Q[{Index()}]", $"!Q[{Index()}]", $"({Pick("A", "B")} {Comparer()} {Pick("0", "1", "2")})") : _random.Next(14) switch
            {
                0 or 1 => $"({Inner()} {Pick("&&", "&")} {Inner()})",
                2 or 3 => $"({Inner()} {Pick("||", "|")} {Inner()})",
                4 => $"!{Inner()}",
                5 => $"({Inner()} {Pick("^", "==", "!=")} {Inner()})",
                6 or 7 or 8 => $"({Value()} {Comparer()} {Value()})",
                9 => $"({Inner()} ? {Inner()} : {Inner()})",
                10 => $"Three{Pick("", $".Where({Lambda(Inner)})")}.{Pick("Any", "All")}({Lambda(Inner)})",
                11 => $"(A + {Value()} is {Pick("0 or >= 3", "> -1 and < 2", "not 1", "not (<= 0 or 2)")})",
                12 => $"((P, A) is {Pick("(true, > 0)", "(false, _) or (_, 2)")})",
                _ => Helper("bool", Inner, depth),
            };
    }

    private string Helper(string type, Func<string> value, int depth)
    {
        string[] outer = [.. _indices];
        string name = Name(), local = Name();
        string Test() => Truth(Math.Min(1, depth - 1));
        string Change() => $"{local} {(type == "bool" ? Pick("=", "&=", "|=") : Pick("=", "+=", "-="))} {value()};";
        string Step(int nesting, bool isInLoop) => _random.Next(nesting > 0 ? 7 : 3) switch
        {
            0 => $"if ({Test()}) return {Pick(value(), local)};",
            1 when isInLoop => $"if ({Test()}) {{ {Pick("", Change())} {Pick("continue", "break")}; }}",
            1 or 2 => Change(),
            3 => $"if ({Test()}) {{ {Step(nesting - 1, isInLoop)} }} else {{ {Step(nesting - 1, isInLoop)} }}",
            4 => $"if ({Test()}) {{ {Step(nesting - 1, isInLoop)} {Change()} }}",
            5 => $"switch (A) {{ case 0: case 2: {Step(0, isInLoop)} break; default: {Change()} break; case > 2: return {value()}; }}",
            _ when _random.Next(2) == 0 => Loop($"Three.Where({Lambda(Test)})", nesting),
            _ => Loop("Three", nesting),
        };
        string Loop(string items, int nesting) =>
            Over(index => $"foreach (int {index} in {items}) {{ {Step(nesting - 1, true)} {Step(0, true)} }}");
        string body = $"{type} {local} = {value()}; {Step(2, false)} {Step(1, false)} return {local};";
        _helpers.Add($"{type} {name}({string.Join(", ", outer.Select(index => "int " + index))}) {{ {body} }}");
        return $"{name}({string.Join(", ", outer)})";
    }
}
