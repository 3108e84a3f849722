namespace EffOpt.Generator.Tests.Translating;

/// <summary>Models whose entities, base classes or helpers are in a library.</summary>
public class OtherAssemblyTests
{
    private static readonly Build Library = Build.Of("""
        public record Fuel(double Price) { public double Gross => 1.25 * Price; }
        public static class Maths { public static double Twice(double value) => 2 * value; public static double Of(Plant plant) => plant.Output; }
        public partial class Plant
        {
            public Fuel Fuel { get; init; } = new(2);
            public double Capacity { get; init; } = 4;
            [Variable] private double Reserve { get; set; }
            [Variable] public double Output { get; set; }
            [Variable] public double[] Hourly { get; } = new double[2];
            public double Cost => Fuel.Price * Output;
            [Constraint] bool Limit => Output + Reserve + Hourly.Sum() <= Capacity;
        }
        public partial class Grid
        {
            [Variable] public List<Plant> Plants { get; } = [new(), new()];
            [Variable] protected double Bought { get; set; }
            [Objective(Sense.Minimize)] double Total => Plants.Sum(p => p.Cost) + 9 * Bought;
        }
        public partial class Shop
        {
            [Variable] public double X { get; set; }
            [Constraint] bool Limit => X <= 3;
            [Objective(Sense.Maximize)] double Sales => X;
        }
        """);

    [Theory]
    [InlineData("partial class Model { [Variable] Plant[] P = [new(), new()]; [Objective(0)] double Goal => P.Sum(p => Maths.Twice(p.Fuel.Gross) * p.Output + p.Capacity * p.Hourly[1]); }")]
    [InlineData("partial class Model : Grid { [Variable] double Y; [Constraint] bool Rule => Plants[1].Output + Bought >= Y; [Objective(0)] double Goal => Y; }")]
    [InlineData("partial class Model : Shop { [Variable] double Y; [Constraint] bool Rule => X >= 2 * Y; }")]
    [InlineData("partial class Peaker : Plant { [Variable] double Boost; [Constraint] bool Rule => Boost <= Output; } class Model : Grid { public Model() => Plants.Add(new Peaker()); }")]
    [InlineData("partial class Model { [Variable] Plant P = new(); [Objective(0)] double Goal => {|EFF103:Maths.Twice(P.Output)|}; }")]
    public void Its_variables_and_data_can_be_read(string source) => Check.With(Library.Dependent, source);

    [Theory]
    [InlineData("P.Cost")]
    [InlineData("Maths.Of(P)")]
    public void What_it_computes_from_variables_is_refused_when_solving(string read)
    {
        Build build = Library.Dependent($"partial class Model {{ [Variable] Plant P = new(); [Objective(0)] double Goal => {read}; }}");

        var refusal = Assert.Throws<ModelDataException>(() => build.Models().Single().Solve());

        Assert.Equal("Goal", refusal.Member);
        Assert.Contains($"'{read}'", refusal.Message, StringComparison.Ordinal);
    }
}
