namespace EffOpt.Generator.Tests.Diagnosing;

/// <summary>What is not linear or not a constraint is refused at its expression.</summary>
public class LinearityTests
{
    [Theory]
    [InlineData("1 + {|EFF101:X * Y|} <= 3")]
    [InlineData("{|EFF101:(X + 1) * (Cap - Z)|} <= 3")]
    [InlineData("{|EFF102:Cap / X|} <= 3")]
    [InlineData("{|EFF102:X / (X + Y)|} <= 0.3")]
    [InlineData("{|EFF106:X % 2|} == 0")]
    [InlineData("(Cap + 1) * (Cap - 1) * X / (Cap * Count) <= Cap % 5")]
    public void Products_and_quotients_of_variables(string condition) => Check.Scalars($"[Constraint] bool Rule => {condition};");

    [Theory]
    [InlineData("{|EFF103:Math.Sqrt(X - Y)|} <= 3")]
    [InlineData("{|EFF103:X.CompareTo(3)|} <= 0")]
    [InlineData("{|EFF103:X.Equals(3)|}")]
    [InlineData("{|EFF104:(int)X|} <= 3")]
    [InlineData("{|EFF104:(float)X|} <= 3")]
    [InlineData("Math.Abs(-Cap) * (double)X <= (int)Cap")]
    public void Calls_and_casts(string condition) => Check.Scalars($"[Constraint] bool Rule => {condition};");

    [Theory]
    [InlineData("{|EFF201:X < 3|}")]
    [InlineData("Y <= 1 && {|EFF201:X > Cap|}")]
    [InlineData("X is >= 0 and {|EFF201:< 3|}")]
    [InlineData("{|EFF201:X != 3|}")]
    [InlineData("Count < 3 || Cap != 12 || X <= 1")]
    public void Strict_limits(string condition) => Check.Scalars($"[Constraint] bool Rule => {condition};");

    [Theory]
    [InlineData("Plants.OrderBy(p => {|EFF105:p.Output|}).First().Output <= 3")]
    [InlineData("Plants.GroupBy(p => {|EFF105:p.Spare|}).Count() <= X")]
    [InlineData("Plants.MaxBy(p => {|EFF105:p.Output|})!.Capacity <= X")]
    [InlineData("Make.TakeWhile(x => {|EFF105:x <= 1|}).Sum() <= 3")]
    [InlineData("Cost[{|EFF104:(int)X|}] <= X")]
    [InlineData("Plants[0] is { {|EFF105:Output|}: var output } && X <= 3")]
    [InlineData("{|EFF103:Make.Distinct()|}.Sum() <= 3")]
    [InlineData("{|EFF103:Make.SequenceEqual(Stock)|}")]
    [InlineData("{|EFF105:Plants.Min(p => (p.Output, 1))|}.Item2 >= X")]
    [InlineData("Make.Where((_, i) => Cost[i] > 1 && Make.Length > 2).Sum() <= Plants.Min(p => p.Capacity)")]
    public void Variables_do_not_steer(string condition) => Check.Collections($"[Constraint] bool Rule => {condition};");

    [Theory]
    [InlineData("double sum = 0; for (int i = 0; {|EFF105:i < X|}; i++) sum += Y; return sum <= 3;")]
    [InlineData("double left = X; while ({|EFF105:left >= 1|}) left -= 1; return left <= 3;")]
    [InlineData("double p = 1; for (int i = 0; i < 2; i++) {|EFF101:p *= X|}; return p <= 3;")]
    [InlineData("double p = 1; if (Strict) p = Y; return {|EFF101:p * X|} <= 3;")]
    [InlineData("double p = 1; Func<double> f = () => {|EFF101:p * X|}; p = Y; return f() <= 3;")]
    [InlineData("double p = 1; void Set() => p = Y; p = 2; Set(); return {|EFF101:p * X|} <= 3;")]
    [InlineData("double p = 1; ref double q = ref p; p = 2; q = Y; return {|EFF101:p * X|} <= 3;")]
    [InlineData("double p = 1, sum = 0; again: sum += {|EFF101:p * X|}; p = Y; if (Count < 0) goto again; return sum <= 3;")]
    [InlineData("double[] a = [1], b = a; b[0] = Y; return {|EFF101:a[0] * X|} <= 3;")]
    [InlineData("double Times(double a, double b) => {|EFF101:a * b|}; return Times(2, X) + Times(X, Y) <= 3;")]
    [InlineData("int n = 0; bool ok = X <= 1 || {|EFF305:n++|} > 0; return ok && n * Y <= 3;")]
    [InlineData("int n = 0; bool unused = X <= 1 && {|EFF305:++n|} > 0; return n * Y <= 3;")]
    public void Locals_carry_variables_with_them(string statements) => Check.Scalars($"[Constraint] bool Rule() {{ {statements} }}");

    [Fact]
    public void A_fault_in_a_helper_points_at_both_places()
    {
        Build build = Check.Source("""
            public partial class Model
            {
                [Variable] public double X { get; set; }
                static double Square(double value) => {|EFF101:value * value|};
                [Objective(Sense.Minimize)] double Goal => Square(3) * X + Square(X);
            }
            """);

        var diagnostic = Assert.Single(build.Diagnostics);
        var call = Assert.Single(diagnostic.AdditionalLocations);
        Assert.Equal("Square(X)", call.SourceTree!.GetText().ToString(call.SourceSpan));
        Assert.EndsWith("It is reached from 'Goal' at File0.cs(5,64).", diagnostic.GetMessage(null), StringComparison.Ordinal);
    }
}
