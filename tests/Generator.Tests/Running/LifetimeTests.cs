namespace EffOpt.Generator.Tests.Running;

/// <summary>An answer keeps its names, and lets the model go.</summary>
public class LifetimeTests
{
    private const string Model = """
        public class Town(Model owner, string name) { public Model Owner => owner; public override string ToString() => name; }
        public record Road(Town To);
        public partial class Plant(Model owner) { public Model Owner => owner; [Variable(Max = 1)] public double Output { get; set; } }
        public partial class Model
        {
            [Variable] Plant[] Plants { get; }
            [Variable(Max = 1)] Dictionary<KEY, double> Ship { get; }
            public Model() => (Plants, Ship) = ([new(this)], new() { [VALUE] = 0 });
            [Objective(Sense.Maximize)] double Goal => Plants[0].Output + Ship.Values.Sum();
            [Objective(Sense.Minimize)] double Other => Plants[0].Output;
        }
        """;

    [Theory]
    [InlineData("string", "\"Leeds\"", "Solve()", "Leeds")]
    [InlineData("Town", "new Town(this, \"Leeds\")", "Solve()", "Leeds")]
    [InlineData("(Town, int)", "(new Town(this, \"Leeds\"), 1)", "Solve()", "Leeds,1")]
    [InlineData("Road", "new Road(new Town(this, \"Leeds\"))", "Solve()", "Road { To = Leeds }")]
    [InlineData("object", "new Town(this, \"Leeds\")", "TraceFrontier().Points[0]", "Leeds")]
    public void An_answer_does_not_keep_the_model_alive(string key, string value, string call, string name) =>
        Assert.Equal((false, $"Ship[{name}]"), AfterCollection(ModelWith(key, value), call, "Variables"));

    [Fact]
    public void Nor_do_the_names_of_a_guarded_family() => Assert.Equal((false, "Served[Leeds]"), AfterCollection(
        ModelWith("Town", "new Town(this, \"Leeds\")") + """
        partial class Model
        {
            public Func<double> Rate = () => 1;
            [Constraint] Dictionary<Town, bool> Served => Ship.ToDictionary(lane => lane.Key, lane => lane.Value <= Rate());
        }
        """,
        "Solve()",
        "Constraints"));

    [Fact]
    public void Nor_do_keys_and_look_ups() => Assert.Equal((false, "Ship[7]"), AfterCollection(
        ModelWith("Plant", "Plants[0]").Replace("[Variable] Plant[]", "[Variable(Key = \"Id\")] Plant[]", StringComparison.Ordinal)
            .Replace("(Plants, Ship) = ([new(this)], new() { [Plants[0]] = 0 })", "Ship = new() { [(Plants = [new(this)])[0]] = 0 }")
            + """
            partial class Plant { public int Id => 7; }
            partial class Model
            {
                [Constraint] IEnumerable<bool> Low => Plants.Select(plant => plant.Output <= 0.5);
                public Plan Asked() => this.Solve().Plan is { } plan && plan.Constraint(Plants[0], "Low").IsBinding ? plan : null!;
            }
            """,
        "Asked()",
        "Variables"));

    private static string ModelWith(string key, string value) =>
        Model.Replace("KEY", key, StringComparison.Ordinal).Replace("VALUE", value, StringComparison.Ordinal);

    private static (bool IsAlive, string FirstName) AfterCollection(string model, string call, string list) =>
        Script.Run<(bool, string)>(model, $$"""
            [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
            static (WeakReference, object) Answer() { var model = new Model(); return (new(model), model.{{call}}); }
            var (model, answer) = Answer();
            GC.Collect();
            Plan plan = answer as Plan ?? ((Solution)answer).Plan!;
            return (model.IsAlive, plan.{{list}}[0].Name);
            """);
}
