using System.Runtime.Loader;
using EffOpt.CompilerServices;

namespace EffOpt.Generator.Tests.Released;

/// <summary>An assembly that the first release's generator built runs on this runtime, and new code can build on it.</summary>
public class ReleasedAssemblyTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Released", "Fixture");

    private static readonly byte[] Image = File.ReadAllBytes(Path.Combine(Folder, "Models.bin"));

    [Fact]
    public void Its_models_mean_what_their_CSharp_means()
    {
        List<IModel> models = Models();

        Assert.Equal(["Bakery", "Workshop", "Grid", "Strict"], models.Select(model => model.GetType().Name));
        models.ForEach(Oracle.Confirm);
    }

    [Fact]
    public void Its_source_builds_with_no_warning_and_gives_the_same_answers()
    {
        Build rebuilt = Build.Of(File.ReadAllText(Path.Combine(Folder, "Models.cs")));
        static string Answer(IModel model) => $"{model.Solve()} {string.Join(", ", new Specimen(model).Criteria)}";

        Assert.Empty(rebuilt.Diagnostics);
        Assert.Equal(rebuilt.Models().Select(Answer), Models().Select(Answer));
    }

    [Theory]
    [InlineData("var shop = new Workshop(); shop.Solve(); return shop.Chairs;", 8)]
    [InlineData("var shop = new Bakery(); shop.Solve(); return shop.Takings + Bakery.StandardForm.B[0];", 630)]
    [InlineData("var grid = new Grid(); grid.Apply(grid.TraceFrontier().Points[0]); return grid.Cost;", 16)]
    [InlineData("return new Grid { Demand = [30, 4] }.FindConflict() is null ? 0.0 : 1;", 1)]
    [InlineData("var m = new Strict { Refuses = true }; try { m.Solve(); } catch (FormatException) { } return m.First + m.Second;", 3)]
    public void Each_call_still_works(string statements, double expected)
    {
        Build app = Build.On(Image, $"public static class App {{ public static double Run() {{ {statements} }} }}");

        Assert.Equal(expected, (double)app.Load().GetType("App")!.GetMethod("Run")!.Invoke(null, null)!, 1e-9);
    }

    [Theory]
    [InlineData("partial class Model : Grid { [Variable] double Y; [Constraint] bool Rule => Plants[1].Output + Buy[\"oil\"] >= Y; }")]
    [InlineData("partial class Model : Bakery { [Variable] double Y; [Constraint] bool Rule => Cakes >= 2 * Y; }")]
    [InlineData("partial class Model { [Variable] Plant P = new(); [Objective(0)] double Goal => P.Capacity * P.Hourly[1] + P.Output; }")]
    public void New_models_can_derive_from_its_classes_and_hold_them(string source) =>
        Check.With(sources => Build.On(Image, sources), source);

    [Fact]
    public void The_guard_restores_its_variables() => Assert.Equal("refuses Goal", Outcome.Of(Build.On(Image, """
        partial class M
        {
            [Variable] Depot Depot { get; } = new("east") { Held = 1 };
            [Objective(Sense.Maximize)] double Goal => Depot.Held - 2 * (double)typeof(Depot).GetProperty("Held")!.GetValue(Depot)!;
        }
        """)));

    private static List<IModel> Models() => [.. Examples.In(new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Image)))];
}
