namespace EffOpt.Generator.Tests.Guarding;

/// <summary>Setting a variable changes something that a member reads as data, or does not store the value.</summary>
public class SetterTrapTests
{
    private const string Watched = """
        double _x;
        public Action<double>? Changed;
        [Variable(Max = 4)] public double X { get => _x; set { _x = value; Changed?.Invoke(value); } }
        """;

    [Fact]
    public void A_total_that_is_zero_at_the_false_optimum() => Trap.Ends("refuses Goal", Watched + """
        double _bonus;
        public M() => Changed = value => _bonus = 3 * value;
        [Objective(Maximize)] double Goal => _bonus - X;
        """);

    [Fact]
    public void A_discount_that_starts_only_at_the_bound() => Trap.Ends("refuses Goal", Watched + """
        double _rebate;
        public M() => Changed = value => _rebate = value >= 4 ? 20 : 0;
        [Objective(Maximize)] double Goal => _rebate - X;
        """);

    [Fact]
    public void A_flag_that_switches_a_rule_on() => Trap.Ends("refuses Rule", Watched + """
        bool _isBusy;
        public M() => Changed = value => _isBusy = value > 1;
        [Constraint] bool Rule => !_isBusy || X <= 2;
        [Objective(Maximize)] double Goal => X;
        """);

    [Fact]
    public void A_total_that_makes_the_model_look_infeasible() => Trap.Ends("refuses Rule", Watched + """
        public double Made { get; private set; }
        public M() => Changed = value => Made = 2 * value;
        [Constraint] bool Rule => Made + X >= 9;
        [Objective(Minimize)] double Goal => X;
        """);

    [Fact]
    public void A_peak_that_never_comes_down() => Trap.Ends("refuses Goal", Watched + """
        double _peak;
        public M() => Changed = value => _peak = Math.Max(_peak, value);
        [Objective(Maximize)] double Goal => X - 2 * _peak;
        """);

    [Fact]
    public void A_price_kept_in_a_readonly_array() => Trap.Ends("refuses Goal", Watched + """
        readonly decimal[] _price = [5];
        public M() => Changed = value => _price[0] = 5 - 2 * (decimal)value;
        [Objective(Maximize)] double Goal => (double)_price[0] * X;
        """);

    [Fact]
    public void A_strategy_that_the_setter_swaps() => Trap.Ends(
        "refuses Goal",
        Watched + """
        Tariff _tariff = new Low();
        public M() => Changed = value => _tariff = value > 2 ? new High() : new Low();
        [Objective(Maximize)] double Goal => 3 * X - _tariff.Of(X);
        """,
        """
        abstract class Tariff { public abstract double Of(double amount); }
        class Low : Tariff { public override double Of(double amount) => amount; }
        class High : Tariff { public override double Of(double amount) => 5 * amount; }
        """);

    [Fact]
    public void A_family_whose_length_follows_the_variable() => Trap.Ends("refuses Rule", Watched + """
        readonly List<int> _shifts = [];
        public M() => Changed = value => { _shifts.Clear(); _shifts.AddRange(Enumerable.Range(0, (int)value)); };
        [Constraint] IEnumerable<bool> Rule => _shifts.Select(shift => X <= 4 - shift);
        [Objective(Maximize)] double Goal => X;
        """);

    [Fact]
    public void A_total_behind_a_clock_in_the_same_member() => Trap.Ends("refuses Goal", Watched + """
        double _cost;
        public M() => Changed = value => _cost = 3 * value;
        [Objective(Maximize)] double Goal => X - _cost + 1e-15 * (System.Diagnostics.Stopwatch.GetTimestamp() % 1000003);
        """);

    [Fact]
    public void A_limit_that_is_null_until_the_setter_runs() => Trap.Ends("refuses Rule", Watched + """
        double? _cap;
        public M() => Changed = value => _cap = value > 0 ? 1 : null;
        [Constraint] bool Rule => _cap is null || X <= _cap;
        [Objective(Maximize)] double Goal => X;
        """);

    [Fact]
    public void A_setter_that_only_tells_of_the_change() => Trap.Ends(Outcome.Right, Watched + """
        public List<double> Seen { get; } = [];
        public double Cap { get; set; } = 3;
        public M() => Changed = Seen.Add;
        [Constraint] bool Rule => X <= Cap;
        [Objective(Maximize)] double Goal => X;
        """);

    [Fact]
    public void A_static_total_kept_by_a_part() => Trap.Ends(
        "refuses Goal",
        """
        public M() => Ledger.Total = 0;
        [Variable] Line Line { get; } = new();
        [Objective(Maximize)] double Goal => Line.X - Ledger.Total;
        """,
        """
        static class Ledger { public static double Total; public static void Post(double amount) => Total += amount; }
        partial class Line { [Variable(Max = 4)] public double X { get; set { Ledger.Post(2 * (value - field)); field = value; } } }
        """);

    [Fact]
    public void An_override_in_a_class_with_no_marked_member() => Trap.Ends(
        "refuses Goal",
        """
        public static M Example() => new Tracked();
        protected double Fee;
        [Variable(Max = 4)] public virtual double X { get; set; }
        [Objective(Maximize)] double Goal => X - Fee;
        """,
        "class Tracked : M { public override double X { get => base.X; set { base.X = value; Fee = 2 * value; } } }");

    [Fact]
    public void An_override_that_rounds_the_value() => Trap.Ends(
        "refuses X",
        """
        public static M Example() => new Whole();
        [Variable(Max = 4)] public virtual double X { get; set; }
        [Constraint] bool Rule => 2 * X <= 5;
        [Objective(Maximize)] double Goal => X;
        """,
        "class Whole : M { public override double X { get => base.X; set => base.X = Math.Ceiling(value); } }");

    [Fact]
    public void A_list_of_the_users_that_clamps_its_items() => Trap.Ends(
        "refuses Q[0]",
        "[Variable(Max = 4)] IList<double> Q { get; } = new Clamped { 0 }; [Objective(Maximize)] double Goal => Q[0];",
        "class Clamped : Collection<double> { protected override void SetItem(int at, double item) => Items[at] = Math.Min(item, 3); }");

    [Fact]
    public void Two_variables_that_are_views_of_one_array() => Trap.Ends("refuses A[0]", """
        readonly double[] _both = new double[1];
        public M() => (A, B) = (new ArraySegment<double>(_both), _both);
        [Variable(Max = 4)] IList<double> A { get; }
        [Variable(Max = 4)] double[] B { get; }
        [Objective(Maximize)] double Goal => 2 * A[0] - B[0];
        """);

    [Fact]
    public void Two_objects_that_store_their_variable_in_one_place() => Trap.Ends(
        "EFF002",
        "[Variable] Cell[] Cells { get; } = [new(), new()]; [Objective(Maximize)] double Goal => 2 * Cells[0].X - Cells[1].X;",
        "partial class Cell { static double s_x; [Variable(Max = 4)] public double X { get => s_x; set => s_x = value; } }");

    [Fact]
    public void Fields_that_overlap() => Trap.Ends(
        "refuses Goal",
        """
        [System.Runtime.InteropServices.FieldOffset(0), Variable(Max = 4)] public double X;
        [System.Runtime.InteropServices.FieldOffset(0)] public double Same;
        [Objective(Maximize)] double Goal => X - 2 * Same;
        """,
        "[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Explicit)] partial class M;");

    [Fact]
    public void A_setter_that_replaces_the_array_of_variables() => Trap.Ends("refuses Q", Watched + """
        [Variable(Max = 4)] double[] Q { get; set; } = [0];
        public M() => Changed = _ => Q = [0];
        [Objective(Maximize)] double Goal => X + Q[0];
        """);

    [Fact]
    public void A_getter_that_hands_out_a_new_part_each_time() => Trap.Ends(
        "refuses Goal",
        "[Variable] Line Line => new(); [Objective(Maximize)] double Goal => Line.X;",
        "partial class Line { [Variable(Max = 4)] public double X { get; set; } }");
}
