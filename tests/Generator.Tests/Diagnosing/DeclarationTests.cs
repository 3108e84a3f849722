namespace EffOpt.Generator.Tests.Diagnosing;

/// <summary>Classes and members that cannot be what their attributes say.</summary>
public class DeclarationTests
{
    [Theory]
    [InlineData("[Variable] public string {|EFF002:W|} { get; set; } = string.Empty;")]
    [InlineData("[Variable] public float {|EFF002:W|} { get; set; }")]
    [InlineData("[Variable] public IEnumerable<double> {|EFF002:W|} { get; set; } = [];")]
    [InlineData("[Constraint] double {|EFF002:Rule|} => X;")]
    [InlineData("[Constraint] bool {|EFF002:Rule|}(int n) => X <= n;")]
    [InlineData("[Constraint] public bool {|EFF002:Rule|} { get; set; }")]
    [InlineData("[Objective(Sense.Maximize)] bool {|EFF002:Goal|} => Strict;")]
    [InlineData("public partial record Key(string Name) { [Variable] public double Size { get; set; } } [Variable] Key K = new(string.Empty); [Variable] public Dictionary<(Key, int), double> {|EFF002:W|} { get; } = []; [Constraint] bool Rule => K.Size <= 1;")]
    [InlineData("[Variable] public DayOfWeek {|EFF002:W|} { get; set; }")]
    [InlineData("[Variable] public bool?[] {|EFF002:W|} { get; } = [];")]
    [InlineData("[Variable] public double {|EFF004:W|} { get; }")]
    [InlineData("[Variable] public double {|EFF004:W|} { get; init; }")]
    [InlineData("[Variable] public static double {|EFF005:W|} { get; set; }")]
    [InlineData("[Constraint] static bool {|EFF005:Rule|} => true;")]
    [InlineData("[Variable(Min = 2, Max = 1)] public double {|EFF006:W|} { get; set; }")]
    [InlineData("[Variable(Min = 0.2, Max = 0.8)] public int {|EFF006:W|} { get; set; }")]
    [InlineData("[Variable(Min = 2, Max = 3)] public bool {|EFF006:W|} { get; set; }")]
    [InlineData("[Variable(Max = -1)] public double {|EFF006:W|} { get; set; }")]
    [InlineData("double _w; [Variable] public double {|EFF002:W|} { get => _w; set => _w = Math.Round(value); }")]
    [InlineData("[Variable(Min = -1, Max = -1)] public double W { get; private set; } [Constraint] bool Rule => W <= X;")]
    public void Members(string members) => Check.Scalars(members);

    [Theory]
    [InlineData("[Objective(Sense.Maximize)] double B => X; [Objective(Sense.Maximize, RelativeTolerance = 0.1)] double C => Y;")]
    [InlineData("[Objective(Sense.Maximize, RelativeTolerance = -0.1)] double {|EFF002:B|} => X;")]
    [InlineData("[Objective(Sense.Maximize, RelativeTolerance = double.NaN)] double {|EFF002:B|} => X;")]
    [InlineData("[Objective(0, Role = ObjectiveRole.Preference, RelativeTolerance = 0.1)] double {|EFF002:B|} => X;")]
    [InlineData("[Objective(Sense.Maximize, Role = ObjectiveRole.Preference)] double B => X; [Objective(0, Role = ObjectiveRole.Preference)] double {|EFF009:C|} => Y;")]
    [InlineData("[Objective(Sense.Maximize, Order = 1)] double {|EFF010:B|} => X;")]
    [InlineData("[Objective(Sense.Maximize, Role = ObjectiveRole.Preference)] double B => X; [Objective(Sense.Maximize)] double C() => Y;")]
    public void Objectives(string members) => Check.Scalars(members);

    [Theory]
    [InlineData("public class {|EFF001:Model|} { [Variable] public double X { get; set; } [Objective(Sense.Minimize)] double Goal => X; }")]
    [InlineData("static class {|EFF001:Tax|} { static readonly double Rate = 2; public static double On(double x) => Rate * x; } partial class Model { [Variable] double X { get; set; } [Objective(0)] double Goal => Tax.On(X); }")]
    [InlineData("public class {|EFF001:Outer|} { public partial class Model { [Variable] public double X { get; set; } [Objective(Sense.Minimize)] double Goal => X; } }")]
    [InlineData("public partial struct {|EFF002:Model|} { [Variable] public double X { get; set; } [Objective(Sense.Minimize)] double Goal => X; }")]
    [InlineData("partial class {|EFF007:Model|} { [Variable] public double X { get; set; } [Constraint] bool Rule => X <= 1; }")]
    [InlineData("public partial class {|EFF007:Model|} { [Variable] public double X { get; set; } [Objective(0, Role = ObjectiveRole.Preference)] double Goal => X; }")]
    public void Classes(string source) => Check.Source(source);

    [Fact]
    public void Twelve_criteria_are_the_most()
    {
        string eleven = string.Concat(Enumerable.Range(2, 11).Select(rank => $"[Objective(0)] double C{rank} => {rank} * X - Y; "));

        Check.Scalars(eleven);
        Check.Scalars(eleven + "[Objective(0)] double {|EFF008:Last|} => Z;");
    }

    [Fact]
    public void Criteria_in_two_files_need_an_order() => Check.Source(
        "public partial class Model { [Variable] public double X; [Objective(Sense.Minimize)] double A => X; }",
        "public partial class Model { [Objective(Sense.Maximize)] double {|EFF010:B|} => X; }");

    [Fact]
    public void An_order_ranks_criteria_in_two_files()
    {
        Build build = Check.Source(
            "public partial class Model { [Variable] double X; [Objective(Sense.Minimize, Order = 2)] double A => X; }",
            "public partial class Model { [Objective(Sense.Maximize, Order = 1)] double B => X; }");

        Assert.Equal(["B", "A"], build.Models()[0].ToProblem().Criteria.Select(criterion => criterion.Name));
    }
}
