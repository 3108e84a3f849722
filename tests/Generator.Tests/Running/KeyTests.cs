using System.Globalization;

namespace EffOpt.Generator.Tests.Running;

/// <summary>Objects with keys are named by them, and a plan follows the keys.</summary>
public class KeyTests
{
    private const string Models = """
        public partial class Plant(string? name, double price = 1)
        {
            public string? Name { get; set; } = name;
            public double Price => price;
            [Variable(Max = 10)] public double Output { get; set; }
            [Constraint] bool Limit => Output <= 10 - price;
        }
        public partial class Grid(params Plant[] plants)
        {
            [Variable(Key = nameof(Plant.Name))] public List<Plant> Plants { get; set; } = [.. plants];
            [Variable(Max = 1)] public Dictionary<Plant, double> Spare { get; set; } = plants.ToDictionary(plant => plant, _ => 0.0);
            [Constraint] IEnumerable<bool> Warm => Plants.Where(p => p.Price > 1).Select(p => Spare[p] <= p.Price / 10);
            [Objective(Sense.Maximize)] double Made => Plants.Sum(plant => plant.Output + Spare[plant]);
        }
        public partial class Routes(params Plant[] plants)
        {
            [Variable(Key = nameof(Plant.Name))] public Plant[] Plants { get; } = plants;
            [Variable(Max = 1)] public double[] Flow { get; } = new double[plants.Length];
            [Objective(Sense.Maximize)] double Made => Flow.Select((flow, p) => flow * (Plants[p].Price - 1.5) + Plants[p].Output).Sum();
        }
        public partial class Counted(params Plant[] plants)
        {
            [Variable(Key = nameof(Plant.Name))] public Plant[] Plants { get; } = plants;
            [Variable(Max = 1)] public double[][] Flow { get; } = [.. plants.Select(_ => new double[3])];
            [Objective(Sense.Maximize)] double Made => Enumerable.Range(0, Plants.Length).Sum(p => Flow[p][0]) + Plants.Sum(p => p.Output);
        }
        public partial class Hours(params Plant[] plants)
        {
            [Variable(Key = nameof(Plant.Name))] public Plant[] Plants { get; } = plants;
            [Variable(Max = 1)] public double[] Shed { get; } = new double[2];
            [Objective(Sense.Maximize)] double Made => Shed[0] + Plants.Sum(plant => plant.Output);
        }
        public static class Make
        {
            public static Plant[] Plants(params string?[] names) => [.. names.Select(name => new Plant(name, name?.Length ?? 0))];
        }
        """;

    private static readonly Lazy<System.Reflection.Assembly> Built = new(() => Build.Of(Models).Load());

    [Fact]
    public void Names_have_keys_in_place_of_positions()
    {
        Plan plan = ModelExtensions.Solve(New("Grid", "A", "Leeds")).Plan!;

        Assert.Equal(["Spare[A]", "Spare[Leeds]", "Plants[A].Output", "Plants[Leeds].Output"], plan.Variables.Select(next => next.Name));
        Assert.Equal(["Warm[Leeds]", "Plants[A].Limit", "Plants[Leeds].Limit"], plan.Constraints.Select(next => next.Name));
    }

    [Fact]
    public void A_plan_follows_the_keys_to_new_objects_in_another_order()
    {
        dynamic grid = New("Grid", "A", "Leeds", "York"), reloaded = New("Grid", "York", "A", "Leeds");
        Plan plan = ModelExtensions.Solve(grid).Plan;

        ModelExtensions.Apply(reloaded, plan);
        Assert.Equal([6.0, 9, 5], Outputs((object)reloaded));
        Assert.Equal(0.4, (double)reloaded.Spare[reloaded.Plants[0]], 1e-9);

        dynamic other = New("Grid", "Leeds", "York", "A");
        grid.Plants = other.Plants;
        grid.Spare = other.Spare;
        ModelExtensions.Apply(grid, plan);
        Assert.Equal([5.0, 6, 9], Outputs((object)grid));
    }

    [Theory]
    [InlineData("A Hull", "the plan has no 'Plants[Hull]'")]
    [InlineData("Leeds", "it had 4 variables and has 2, as the model has no 'Plants[A]'")]
    public void A_key_that_has_come_or_gone_is_refused(string names, string cause)
    {
        Plan? plan = New("Grid", "A", "Leeds").Solve().Plan;
        CompilerServices.IModel other = New("Grid", names.Split(' '));

        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(() => other.Apply(plan)).Message);
        Assert.All(Outputs(other), output => Assert.Equal(0, output));
    }

    [Theory]
    [InlineData("York", "'Plants' has the key [York] twice, at positions 0 and 2. Give each item its own 'Name'.")]
    [InlineData(null, "'Plants' has an item with no key at position 2. Set its 'Name'.")]
    [InlineData("", "'Plants' has an item with no key at position 2. Set its 'Name'.")]
    public void A_key_that_is_repeated_or_missing_is_refused(string? third, string message)
    {
        Plan? plan = New("Grid", "York", "A", "B").Solve().Plan;
        CompilerServices.IModel grid = New("Grid", "York", "A", third);

        ModelDataException[] faults =
            [Assert.Throws<ModelDataException>(() => grid.Solve()), Assert.Throws<ModelDataException>(() => grid.Apply(plan))];

        Assert.All(faults, fault => Assert.Equal(("Plants", message), (fault.Member, fault.Message)));
        Assert.Equal([0.0, 0, 0], Outputs(grid));
    }

    [Theory]
    [InlineData("Routes")]
    [InlineData("Counted")]
    public void Variables_that_go_by_the_objects_positions_keep_the_order_from_changing(string model)
    {
        Plan? plan = New(model, "A", "Leeds").Solve().Plan;
        CompilerServices.IModel same = New(model, "A", "Leeds"), unrelated = New("Hours", "Leeds", "A");

        var refusal = Assert.Throws<InvalidOperationException>(() => New(model, "Leeds", "A").Apply(plan));
        same.Apply(plan);
        unrelated.Apply(New("Hours", "A", "Leeds").Solve().Plan);

        Assert.Contains("'Plants' is in another order, and 'Flow' goes by position", refusal.Message);
        Assert.Equal([9.0, 5, 5, 9], [.. Outputs(same), .. Outputs(unrelated)]);
    }

    [Fact]
    public void Awkward_keys_are_quoted()
    {
        string[] keys = ["St. Ives", "a].Output", "say \"hi\"\\", "a,b", " a", "#1", "null", "a\nb", "\ud800", "Zürich 🏭"];

        Assert.Equal(
            [
                "St. Ives", "\"a].Output\"", @"""say \""hi\""\\""", "\"a,b\"", "\" a\"", "\"#1\"", "\"null\"",
                @"""a\u000Ab""", @"""\uD800""", keys[^1],
            ],
            New("Hours", keys).ToProblem().Variables.Skip(2).Select(variable => variable.Name["Plants[".Length..^"].Output".Length]));
    }

    [Fact]
    public void A_key_reads_the_same_in_every_culture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NegativeSign = "~";
        CompilerServices.IModel model = Build.Of("""
            public readonly record struct Code(double Value);
            public interface IKeyed { (int, decimal, DateTime, TimeOnly, DayOfWeek, Code, string?) @class { get; } }
            public partial class Slot : IKeyed
            {
                public (int, decimal, DateTime, TimeOnly, DayOfWeek, Code, string?) @class =>
                    (-1, 1.50m, new(2030, 1, 2, 3, 4, 5, 60), new(7, 8, 9), DayOfWeek.Monday, new(0.5), null);
                [Variable(Max = 1)] public double X { get; set; }
            }
            public partial class Model
            {
                [Variable(Key = nameof(IKeyed.@class))] List<HashSet<IKeyed?>> Slots = [[null, new Slot()]];
                [Objective(Sense.Maximize)] double Goal => Slots[0].OfType<Slot>().Sum(slot => slot.X);
            }
            """).Models()[0];
        (CultureInfo.CurrentCulture, culture) = (culture, CultureInfo.CurrentCulture);
        try
        {
            Assert.Equal(
                "Slots[0][-1,1.5,2030-01-02T03:04:05.06,07:08:09,Monday,Code { Value = 0.5 },null].X",
                model.ToProblem().Variables[0].Name);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void A_key_that_cannot_be_one_is_a_diagnostic() => Check.Source("""
        public partial class Plant
        {
            [Variable(Max = 1)] public double Output { get; set; }
            public static string Kind => "";
            string Secret => "";
            public string Load => Describe();
            public int[] Codes = [];
            public Plant? Twin => null;
            public string Name => Secret;
            string Describe() => $"{Output}";
        }
        public partial class Model
        {
            [Variable(Key = "Nmae")] Plant[] {|EFF011:A|} = [];
            [Variable(Key = "Kind")] Plant[] {|EFF011:B|} = [];
            [Variable(Key = "Secret")] Plant[] {|EFF011:C|} = [];
            [Variable(Key = "Output")] Plant[] {|EFF011:D|} = [];
            [Variable(Key = "Load")] Plant[] {|EFF011:E|} = [];
            [Variable(Key = "Codes")] Plant[] {|EFF011:F|} = [];
            [Variable(Key = "Twin")] Plant[] {|EFF011:G|} = [];
            [Variable(Key = "Name")] Plant {|EFF011:H|} = new();
            [Variable(Key = "Name")] Dictionary<int, Plant> {|EFF011:I|} = [];
            [Variable(Key = "Name")] double[] {|EFF011:J|} = [];
            [Variable(Key = "Name")] Dictionary<int, Plant[]> Sound = [];
            [Objective(Sense.Maximize)] double Goal => H.Output + J.Sum();
        }
        """);

    private static CompilerServices.IModel New(string model, params string?[] names) => (CompilerServices.IModel)Activator.CreateInstance(
        Built.Value.GetType(model)!, [Built.Value.GetType("Make")!.GetMethod("Plants")!.Invoke(null, [names])])!;

    private static double[] Outputs(object model) =>
        [.. ((IEnumerable<object>)((dynamic)model).Plants).Select(plant => (double)((dynamic)plant).Output)];
}
