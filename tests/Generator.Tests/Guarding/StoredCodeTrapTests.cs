namespace EffOpt.Generator.Tests.Guarding;

/// <summary>Data that reads the variables: a delegate, a query, a view or another name, put there by code that is out of sight.</summary>
public class StoredCodeTrapTests
{
    [Theory]
    [InlineData("Func<double> Data = () => 0", "() => m.Q[0]", "Data()")]
    [InlineData("Delegate Data = () => 0.0", "() => m.Q[0]", "(double)Data.DynamicInvoke()!")]
    [InlineData("IEnumerable<int> Data = []", "m.Q.Select(q => (int)q)", "Data.First()")]
    [InlineData("object Data = 0", "m.Q", "((double[])Data)[0]", "Q")]
    [InlineData("Array Data = new double[1]", "m.Q", "(double)Data.GetValue(0)!", "Q")]
    [InlineData("System.Collections.IList Data = new double[1]", "m.Q", "(double)Data[0]!", "Q")]
    [InlineData("Memory<double> Data", "m.Q", "Data.Span[0]")]
    [InlineData("ArraySegment<double>? Data", "new(m.Q)", "Data!.Value[0]")]
    [InlineData("KeyValuePair<string, double[]> Data", """new("q", m.Q)""", "Data.Value[0]")]
    [InlineData("Dictionary<double[], int> Data = []", "new() { [m.Q] = 1 }", "Data.Keys.First()[0]")]
    [InlineData("Stack<double[]> Data = []", "new([m.Q])", "Data.Peek()[0]", "Q")]
    [InlineData("WeakReference<double[]> Data = new([])", "new(m.Q)", "(Data.TryGetTarget(out var q) ? q[0] : 0)")]
    [InlineData("Box<double[]> Data = new([])", "new(m.Q)", "Data.Open()[0]")]
    [InlineData("List<Box<double[]>> Data = []", "[new(m.Q)]", "Data.Sum(box => box.Item[0])")]
    [InlineData("Pair Data", "new(m.Q)", "Data.First")]
    [InlineData("(int Day, double[] Loads)[] Data = []", "[(1, m.Q)]", "Data[0].Loads[0]")]
    [InlineData("Dictionary<int, double> Data = []", "new(new Bands(m.Q)) { [0] = 0, [1] = 4 }", "Data[-1]")]
    [InlineData("HashSet<int> Data = []", "new(new Bands(m.Q)) { 1 }", "(Data.Contains(-1) ? 4 : 0)")]
    [InlineData("object Data = 0", "new Label(m.Q)", "double.Parse($\"{Data}\")")]
    [InlineData("IComparer<int> Data = Comparer<int>.Default", "Comparer<int>.Create((a, b) => m.Q[0] > 2 ? b - a : a - b)",
        "new[] { 0, 4 }.Order(Data).First()")]
    [InlineData("static double[] Data = []", "m.Q", "Data[0]")]
    public void What_other_code_stores_is_caught(string member, string stored, string read, string named = "Goal") => Trap.Ends(
        Outcome.Refuses + named,
        Trap.Array + $$"""
        public {{member}};
        public static M Example() => Outside.Make();
        [Objective(Maximize)] double Goal => 3 * {{read}} - Q[0] - Q[1];
        """,
        $$"""
        public class Box<T>(T item) { public T Item => item; public T Open() => Item; }
        public readonly struct Pair(double[] items) { public double First => items[0]; }
        class Label(double[] items) { public override string ToString() => items[0].ToString(); }
        class Bands(double[] items) : IEqualityComparer<int>
        {
            public bool Equals(int a, int b) => GetHashCode(a) == GetHashCode(b);
            public int GetHashCode(int key) => key >= 0 ? key : items[0] > 2 ? 1 : 0;
        }
        static class Outside
        {
            public static M Make()
            {
                var m = new M();
                {{(member.StartsWith("static", StringComparison.Ordinal) ? "M" : "m")}}.Data = {{stored}};
                return m;
            }
        }
        """);

    [Theory]
    [InlineData("""(double)GetType().GetProperty("X")!.GetValue(this)!""", "refuses Goal")]
    [InlineData("System.Text.Json.JsonSerializer.SerializeToElement(this).GetProperty(\"X\").GetDouble()", "refuses Goal")]
    [InlineData("((M)MemberwiseClone()).X", "refuses Goal")]
    [InlineData("((M)(object)this).X", Outcome.Right)]
    [InlineData("((Func<M, double>)(m => m.X))(this)", Outcome.Right)]
    [InlineData("new Lazy<double>(() => X).Value", "EFF103")]
    [InlineData("System.Threading.Volatile.Read(ref Y)", "EFF103")]
    [InlineData("System.Threading.Tasks.Task.FromResult(this).Result.X", Outcome.Right)]
    [InlineData("System.Threading.Tasks.Task.Run(() => X).Result", "EFF103")]
    [InlineData("((System.Linq.Expressions.Expression<Func<double>>)(() => X)).Compile()()", "EFF305")]
    [InlineData("new[] { this }.AsQueryable().Sum(m => m.X)", "EFF305")]
    public void Ways_round_the_compiler(string read, string outcome) => Trap.Ends(outcome, $$"""
        [Variable(Max = 4)] public double X { get; set; }
        [Variable(Max = 4)] public double Y;
        [Objective(Maximize)] double Goal => 3 * {{read}} - X - Y;
        """);

    [Fact]
    public void The_model_printed_as_an_object() => Trap.Ends("refuses Goal", Trap.Scalars + """
        public override string ToString() => X.ToString();
        [Objective(Maximize)] double Goal => X + Y - 2 * double.Parse("" + (object)this);
        """);

    [Fact]
    public void A_bonus_for_one_variable_high_and_the_other_low() => Trap.Ends(
        "refuses Goal",
        Trap.Scalars + """
        public Func<double> Bonus = () => 0;
        public static M Example() => Outside.Make();
        [Objective(Maximize)] double Goal => Bonus() - X - Y;
        """,
        "static class Outside { public static M Make() { var m = new M(); m.Bonus = () => m.X > 3 && m.Y < 1 ? 9 : 0; return m; } }");

    [Fact]
    public void A_stored_rule_that_holds_at_the_start() => Trap.Ends(
        "refuses Rule",
        Trap.Scalars + """
        public List<Predicate<M>> Rules { get; } = [];
        public static M Example() => Outside.Make();
        [Constraint] bool Rule => Rules.TrueForAll(rule => rule(this));
        [Objective(Maximize)] double Goal => X + Y;
        """,
        "static class Outside { public static M Make() => new() { Rules = { m => m.X + m.Y <= 7.9 } }; }");

    [Fact]
    public void An_event_that_fills_in_a_total() => Trap.Ends(
        "refuses Goal",
        Trap.Scalars + """
        public event Action<List<double>>? Pricing;
        public static M Example() => Outside.Make();
        double Extras() { List<double> all = []; Pricing?.Invoke(all); return all.Sum(); }
        [Objective(Maximize)] double Goal => X + Y - Extras();
        """,
        "static class Outside { public static M Make() { var m = new M(); m.Pricing += all => all.Add(2 * m.X); return m; } }");

    [Fact]
    public void A_log_line_whose_number_comes_back() => Trap.Ends("refuses Goal", Trap.Scalars + """
        readonly System.IO.StringWriter _log = new();
        double Echo() { _log.WriteLine(X); return double.Parse(_log.ToString().Split('\n')[^2]); }
        [Objective(Maximize)] double Goal => X + Y - 2 * Echo();
        """);

    [Fact]
    public void An_earlier_plan_that_is_the_model_itself() => Trap.Ends("refuses Goal", Trap.Scalars + """
        public M? Last { get; set; }
        public static M Example() { var m = new M(); m.Last = m; return m; }
        [Objective(Maximize)] double Goal => Last!.X * Y - X - Y;
        """);

    [Fact]
    public void An_earlier_plan_that_shares_the_array() => Trap.Ends(Outcome.Right, """
        [Variable(Max = 4)] public double[] Q { get; init; } = [0];
        public M? Last { get; set; }
        public static M Example() { var last = new M(); return new M { Last = last, Q = last.Q }; }
        [Objective(Maximize)] double Goal => 2 * Last!.Q[0] - Q[0];
        """);
}
