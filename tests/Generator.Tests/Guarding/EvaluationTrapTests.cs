namespace EffOpt.Generator.Tests.Guarding;

/// <summary>Code whose meaning hangs on what runs, how often and in which order.</summary>
public class EvaluationTrapTests
{
    [Theory]
    [InlineData("double[] a = [0, 0]; int i = 0; a[i++] += X; a[i++] -= Y; return 2 * a[0] + a[1] + i;")]
    [InlineData("double[] a = [X, Y], b = a; a[0] += (a = [-Y, X])[0]; return b[0] - 2 * a[0];")]
    [InlineData("double t = X; t += (t = -3 * Y) + Y; return t;")]
    [InlineData("double a = X, b = Y; (a, b) = (b - a, a); return 2 * a - b;")]
    [InlineData("int n = 0; double Next() => ++n; return Next() * X - Next() * Y + Next() * (Y - X);")]
    [InlineData("int n = 0; double Of(double a, double b) => a - b; return Of(b: ++n * X, a: ++n * Y) - 1.5 * Y;")]
    [InlineData("double k = 1; var q = new[] { X, Y }.Select(v => k * v); k = -2; return q.Sum() + X * 3;")]
    [InlineData("List<Func<double>> all = []; for (int i = 0; i < 2; i++) all.Add(() => i * X); return all.Sum(f => f()) - 3 * X + Y;")]
    [InlineData("double t = 0; void Add(ref double to, double v) => to += v; Add(ref t, X); Add(ref t, -t - Y); return t + X;")]
    [InlineData("double t = X; try { return t - Y; } finally { t = -X; }")]
    [InlineData("double t = 0; int n = 0; again: t += n * X - Y; if (++n < 3) goto again; return t;")]
    [InlineData("var d = new Dictionary<int, double> { [0] = 0, [1] = 0 }; int k = 0; d[k++] += X; d[k] -= Y; return d[0] + 2 * d[1];")]
    [InlineData("var p = (A: X, B: Y); var q = p; q.A -= 3 * X; return p.A + q.B - Y * 2;")]
    [InlineData("double? t = null; t += X; return (t ?? -X) + Y;")]
    [InlineData("double[] a = [X, Y]; int i = 2; a[^i--] *= -2; return a[0] + i * a[1];")]
    [InlineData("Span<double> s = [X, Y]; ref double r = ref s[0]; r -= 2 * X; return s[0] + s[1];")]
    [InlineData(
        "var e = new List<double> { X, -Y }.GetEnumerator(); e.MoveNext(); var f = e; f.MoveNext(); return e.Current + f.Current;")]
    public void Each_part_runs_once_and_in_order(string body) =>
        Trap.Ends(Outcome.Right, Trap.Scalars + $"[Objective(Maximize)] double Goal() {{ {body} }}");

    [Theory]
    [InlineData("class B : A { public new double Of(M m) => -m.X; }", "new B()", Outcome.Right)]
    [InlineData("class B : A, IFee { double IFee.Of(M m) => -m.X; }", "new B()", Outcome.Right)]
    [InlineData("class B : A { public override double Of(M m) => m.Y - 3 * base.Of(m); }", "new B()", Outcome.Right)]
    [InlineData("class B : A { public new virtual double Of(M m) => 0; } class C : B { public override double Of(M m) => -m.X; }",
        "new C()", Outcome.Right)]
    [InlineData("struct B : IFee { public readonly double Of(M m) => -m.X; }", "new B()", Outcome.Right)]
    [InlineData("interface IFlat : IFee { double IFee.Of(M m) => -m.X; } class B : IFlat;", "new B()", Outcome.Right)]
    [InlineData("class P { public double Of(M m) => -m.X; } class B : P, IFee;", "new B()", Outcome.Right)]
    [InlineData(
        "class B(IFee inner) : IFee { public double Of(M m) => -2 * inner.Of(m); }", "new B(new B(new B(new A())))", Outcome.Right)]
    [InlineData("class B<T> : A { public override double Of(M m) => -m.X; }", "new B<int>()", "refuses Goal")]
    [InlineData("class O { class B : A { public override double Of(M m) => -m.X; } public static A New() => new B(); }",
        "O.New()", "refuses Goal")]
    [InlineData("class B(Func<M, double> of) : IFee { public double Of(M m) => of(m); }", "new B(m => -m.X)", "refuses Goal")]
    [InlineData(
        "class B : System.Reflection.DispatchProxy { protected override object Invoke(System.Reflection.MethodInfo? _, "
        + "object?[]? a) => -((M)a![0]!).X; }",
        "System.Reflection.DispatchProxy.Create<IFee, B>()",
        "refuses Goal")]
    public void A_call_goes_where_CSharp_sends_it(string types, string made, string outcome) => Trap.Ends(
        outcome,
        Trap.Scalars + """
        public required IFee Fee { get; init; }
        public static M Example() => Outside.Make();
        [Objective(Maximize)] double Goal => Fee.Of(this) + 0.5 * X - 0.25 * Y;
        """,
        $$"""
        public interface IFee { double Of(M m); }
        class A : IFee { public virtual double Of(M m) => m.X; }
        static class Outside { public static M Make() => new() { Fee = {{made}} }; }
        {{types}}
        """);

    [Fact]
    public void A_proxy_of_an_internal_interface_that_gives_data() => Trap.Ends(
        "refuses Goal",
        Trap.Scalars + """
        IFee _fee = new Flat();
        public static M Example() => new() { _fee = System.Reflection.DispatchProxy.Create<IFee, Proxy>() };
        [Objective(Maximize)] double Goal => X + Y - _fee.Of(this);
        """,
        """
        interface IFee { double Of(M m); }
        class Flat : IFee { public double Of(M m) => 1; }
        class Proxy : System.Reflection.DispatchProxy
        {
            protected override object Invoke(System.Reflection.MethodInfo? _, object?[]? given) => 2 * ((M)given![0]!).X;
        }
        """);

    [Fact]
    public void An_override_of_a_constraint_in_a_plain_subclass() => Trap.Ends(
        Outcome.Right,
        Trap.Scalars + """
        public static M Example() => new Tight();
        [Constraint] protected virtual bool Rule => X + Y <= 6;
        [Objective(Maximize)] double Goal => 2 * X + Y;
        """,
        "partial class Tight : M { protected override bool Rule => base.Rule && X <= 1; }");

    [Fact]
    public void A_delegate_with_two_targets() =>
        Trap.Ends(
            "EFF305", Trap.Scalars + "[Objective(Maximize)] double Goal() { Func<double> f = () => X; f += () => -X; return f() + Y; }");

    [Fact]
    public void An_override_in_a_friend_assembly()
    {
        Build library = Build.Of("""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Dependent")]
            partial class Shop
            {
                [Variable(Max = 4)] public double X { get; set; }
                internal virtual double Fee => 1;
                [Objective(Sense.Maximize)] double Goal => X - Fee;
            }
            """);

        Assert.Equal("refuses Goal", Outcome.Of(library.Dependent("class M : Shop { internal override double Fee => 2 * X; }")));
    }

    [Fact]
    public void A_scratch_list_that_outlives_the_call() => Trap.Ends("EFF304", Trap.Scalars + """
        readonly List<double> _terms = [];
        [Objective(Maximize)] double Goal() { _terms.Clear(); _terms.Add(X - Y); return _terms.Sum(); }
        """);

    [Fact]
    public void A_memo_of_a_recursion_over_variables() => Trap.Ends("EFF305", Trap.Array + """
        readonly Dictionary<int, double> _known = [];
        double Stock(int t) => t < 0 ? 0 : _known.TryGetValue(t, out double known) ? known : _known[t] = Stock(t - 1) + Q[t];
        [Objective(Maximize)] double Goal => Stock(1);
        """);
}
