namespace EffOpt.Generator.Tests.Running;

/// <summary>A family's rows take the keys of the objects that they were made for, however the family is written.</summary>
public class KeyedFamilyTests
{
    private static readonly (string Member, string Names)[] Families =
    [
        ("=> Towns.Where(t => t.Need > 1).Select(t => t.Got >= t.Need);", "[York]"),
        ("=> Towns.OrderByDescending(t => t.Need).Select((t, i) => t.Got >= i).ToList();", "[York] [Hull]"),
        ("=> from t in Towns let twice = 2 * t.Got where t.Need > 1 select twice >= 1;", "[York]"),
        ("=> from t in Towns from day in Enumerable.Range(5, 2) select t.Got >= day;", "[Hull,5] [Hull,6] [York,5] [York,6]"),
        ("=> Towns.SelectMany(t => new[] { 1.5, 2.5 }.Select((need, day) => t.Got >= need));", "[Hull,0] [Hull,1] [York,0] [York,1]"),
        ("=> Towns.SelectMany(t => t.Shops).Select(s => s.Sold <= 5);", "[Hull,1] [York,1]"),
        ("=> from t in Towns from s in t.Shops select s.Sold <= t.Got;", "[Hull,1] [York,1]"),
        ("=> Towns.SelectMany(t => t.Days());", "[Hull,0] [Hull,1] [York,0] [York,1]"),
        ("=> Towns.SelectMany(Both);", "[Hull] [Hull,#1] [York] [York,#1]"),
        ("=> Towns.Select(IsServed);", "[Hull] [York]"),
        ("=> Towns.Select(t => { if (t.Open) return t.Got >= 2; return true; });", "[Hull] [York]"),
        ("=> Towns.Where(t => t.Open).Select(t => t.Got >= 2);", "[Hull] [York]"),
        ("=> Towns.SelectMany(t => t.Shops.Where(s => t.Open).Select(s => s.Sold >= 2));", "[Hull,1] [York,1]"),
        ("=> Towns.Zip(new[] { 3, 4 }, (t, need) => t.Got >= need);", "[Hull] [York]"),
        ("=> Towns.Select(t => new { Town = t, Least = 2 }).Select(x => x.Town.Got >= x.Least);", "[Hull] [York]"),
        ("=> from t in Towns from s in t.Shops group s by t into g select g.Sum(s => s.Sold) <= 8;", "[Hull] [York]"),
        ("=> Towns.Select(t => t.Shops.Select(s => s.Sold <= 7).All(holds => holds));", "[Hull] [York]"),
        ("=> Towns.Select(t => new { t }).Append(null).Select(x => x == null || x.t.Got <= 9);", "[Hull] [York]"),
        ("=> Towns.Select<Town, bool>(t => t.Got <= 9);", "[Hull] [York]"),
        ("{ get { bool[] big = [.. Towns.Select(t => { Console.Write(\"\", t.Got); return t.Need > 1; })]; "
            + "return Towns.Where((_, i) => big[i]).Select(t => t.Got <= 9); } }", "[York]"),
        ("=> Towns.Where(t => (from o in Towns.AsQueryable() select o.Need > 1).Any()).Select(t => t.Got <= 9);", "[Hull] [York]"),
        ("=> [.. Towns.Select(t => t.Got <= 9), Towns[0].Got <= 8];", "[Hull] [York] [#2]"),
        ("=> Enumerable.Range(0, 2).Select(i => Towns[i].Got <= 9);", "[0] [1]"),
        ("{ get { foreach (var t in Towns) for (int day = 1; day < 2; day++) yield return t.Got >= day; } }", "[Hull,1] [York,1]"),
        ("{ get { foreach (var (i, t) in Towns.Index()) yield return t.Got >= i; } }", "[Hull] [York]"),
        ("{ get { foreach (var t in Towns) if (t.Open) yield return t.Got >= 3; } }", "[Hull] [York]"),
        ("{ get { List<bool> all = []; foreach (var t in Towns) all.Add(t.Got <= 9); return all; } }", "[Hull] [York]"),
    ];

    [Fact]
    public void Each_way_of_writing_a_family_gives_keys()
    {
        Build build = Check.Source($$"""
            public partial class Shop { public int Id => 1; [Variable(Max = 9)] public double Sold { get; set; } }
            public partial class Town(string name, double need)
            {
                public string Name => name;
                public double Need => need;
                [Variable(Max = 9)] public double Got { get; set; }
                [Variable] public bool Open { get; set; }
                [Variable(Key = nameof(Shop.Id))] public Shop[] Shops { get; } = [new()];
                [Constraint] IEnumerable<bool> Stocked => Shops.Select(shop => shop.Sold <= Got);
                public IEnumerable<bool> Days() { for (int day = 0; day < 2; day++) yield return Got >= day; }
            }
            public partial class Model
            {
                [Variable(Key = nameof(Town.Name))] List<Town> Towns = [new("Hull", 1), new("York", 2)];
                [Objective(Sense.Minimize)] double Goal => Towns.Sum(town => town.Got);
                [Constraint] IEnumerable<(Town, bool)> Named => Towns.Select(town => (town, town.Got >= 1));
                static bool IsServed(Town town) => town.Got >= town.Need;
                static bool[] Both(Town town) => [town.Got >= 1, town.Got <= 9];
                {{string.Concat(Families.Select((family, index) => $"[Constraint] IEnumerable<bool> F{index} {family.Member}\n"))}}
            }
            """);

        Plan plan = build.Models()[0].Solve().Plan!;
        string NamesOf(string member) => string.Join(' ', plan.Constraints.Select(row => row.Name)
            .Where(name => name.StartsWith(member + "[", StringComparison.Ordinal)).Select(name => name[member.Length..]));

        Assert.Equal(Families, Families.Select((family, index) => (family.Member, NamesOf($"F{index}"))));
        Assert.Equal("[Hull] [York]", NamesOf("Named"));
        Assert.Equal("[1]", NamesOf("Towns[York].Stocked"));
    }
}
