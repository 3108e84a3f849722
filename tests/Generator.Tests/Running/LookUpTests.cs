namespace EffOpt.Generator.Tests.Running;

/// <summary>A plan's results are found by name, and by the object and member that they belong to.</summary>
public class LookUpTests
{
    private const string Models = """
        public partial class Lane(string to) { public string To => to; [Variable(Max = 1)] public double Sent { get; set; } }
        public partial class Plant(string name, double price)
        {
            public string Name => name;
            public double Price => price;
            [Variable] public double[] Output { get; } = new double[2];
            [Variable(Key = nameof(Lane.To))] public Lane[] Lanes { get; } = [new("Hull")];
            [Constraint] bool Limit => Output[0] + Output[1] <= 10;
        }
        public partial class Truck { [Variable] public double Load { get; set; } [Constraint] bool Full => Load <= 7; }
        public partial class Grid
        {
            public Grid() => Spare = Plants.ToDictionary(plant => plant, _ => 0.0);
            [Variable] public Plant Main => Plants[0];
            [Variable(Key = nameof(Plant.Name))] public List<Plant> Plants { get; } = [new("Leeds", 2), new("a]b", 3)];
            [Variable] public Truck[] Trucks { get; } = [new(), new()];
            [Variable(Max = 4)] public Dictionary<Plant, double> Spare { get; }
            [Constraint] IEnumerable<bool> Peak => from p in Plants from t in new[] { 0, 1 } select p.Output[t] <= 6 + t;
            [Constraint] IEnumerable<bool> Slow => Plants.SelectMany(p => p.Lanes).Select(lane => lane.Sent <= 0.5);
            [Objective(Sense.Maximize)] double Sales =>
                Plants.Sum(p => p.Price * p.Output.Sum() + Spare[p] + p.Lanes[0].Sent) + Trucks.Sum(truck => truck.Load);
        }
        """;

    private static readonly Lazy<System.Reflection.Assembly> Built = new(() => Build.Of(Models, Designs.Workshop).Load());

    private readonly dynamic _grid = New("Grid");
    private readonly Plan _plan;

    public LookUpTests() => _plan = ModelExtensions.Solve(_grid).Plan;

    [Fact]
    public void Every_result_is_found_by_its_name()
    {
        Assert.Equal(_plan.Variables, _plan.Variables.Select(variable => _plan.Variable(variable.Name)));
        Assert.Equal(_plan.Constraints, _plan.Constraints.Select(constraint => _plan.Constraint(constraint.Name)));
    }

    [Fact]
    public void An_object_finds_its_own_members_and_its_items_in_its_owners()
    {
        object first = _grid.Plants[0], second = _grid.Plants[1], lane = _grid.Plants[1].Lanes[0], truck = _grid.Trucks[1];

        Assert.Equal(3, _plan.Constraint(second, "Limit").ShadowPrice, 1e-9);
        Assert.Equal(
            ["Main.Limit", "Peak[Leeds,0]", "Peak[\"a]b\",1]", "Slow[\"a]b\",Hull]", "Trucks[1].Full"],
            new[] { (first, "Limit"), (first, "Peak[0]"), (second, "Peak[1]"), (lane, "Slow"), (truck, "Full") }
                .Select(next => _plan.Constraint(next.Item1, next.Item2).Name));
        Assert.Equal(
            ["Plants[\"a]b\"].Output[1]", "Spare[\"a]b\"]", "Spare[Leeds]", "Trucks[1].Load"],
            new[] { (second, "Output[1]"), (second, "Spare"), ((object)_grid, "Spare[Leeds]"), (truck, "Load") }
                .Select(next => _plan.Variable(next.Item1, next.Item2).Name));
    }

    [Fact]
    public void An_object_that_was_loaded_again_is_known_by_its_key() =>
        Assert.Equal("Plants[\"a]b\"].Limit", _plan.Constraint(New("Plant", "a]b", 0.0), "Limit").Name);

    [Fact]
    public void A_class_of_scalars_finds_its_own()
    {
        var shop = (CompilerServices.IModel)New("Workshop");
        Plan plan = shop.Solve().Plan!;

        Assert.Equal(plan.Variables[1], plan.Variable(shop, "Tables"));
        Assert.Equal(plan.Constraints[0], plan.Constraint(shop, "Wood"));
        Assert.Throws<KeyNotFoundException>(() => plan.Variable((object)_grid, "Tables"));
    }

    [Fact]
    public void What_is_not_there_is_refused_with_what_is()
    {
        static string Refusal(Func<object> find) => Assert.Throws<KeyNotFoundException>(find).Message;

        Assert.Equal(
            "The plan has no variable 'main.Output'. It has 'Main.Output[0]', 'Main.Output[1]'.",
            Refusal(() => _plan.Variable("main.Output")));
        Assert.Equal("The plan has no constraint 'Trucks[0].Load'.", Refusal(() => _plan.Constraint((object)_grid.Trucks[0], "Load")));
        Assert.Equal("This 'Truck' was no part of 'Grid' when the plan was made.", Refusal(() => _plan.Variable(New("Truck"), "Load")));
        Assert.Contains("was no part", Refusal(() => _plan.Constraint(New("Plant", "York", 0.0), "Limit")));
        Assert.Contains("several collections", Refusal(() => _plan.Variable(New("Lane", "Hull"), "Sent")));
    }

    private static object New(string type, params object[] arguments) => Activator.CreateInstance(Built.Value.GetType(type)!, arguments)!;
}
