namespace EffOpt.Generator.Tests.Support;

/// <summary>A small class with a variable of every type, to put a test's members in.</summary>
internal static class Switchboard
{
    public static string With(string members, string space = "Plain") => $$"""
        namespace {{space}};
        public partial class Job(int hours, decimal fee, string team)
        {
            public int Hours => hours;
            public decimal Fee => fee;
            public string Team => team;
            public Job? Needs { get; set; }
            [Variable] public bool Taken { get; set; }
        }
        public partial class M
        {
            public M() => Jobs[2].Needs = Jobs[0];
            public int[] Sizes { get; } = [4, 1, 3];
            public decimal? Quota { get; set; } = 2.5m;
            public Dictionary<string, decimal> Rates { get; } = new() { ["a"] = 1.5m };
            [Variable(Min = -1, Max = 3)] public int N { get; set; }
            [Variable(Max = 3)] public decimal D { get; set; }
            [Variable] public bool Open { get; set; }
            [Variable] public List<Job> Jobs { get; } = [new(4, 8.5m, "a"), new(2, 3m, "b"), new(3, 7.25m, "a")];
            [Constraint] bool Room => N + D + (Open ? 1 : 0) + Jobs.Count(job => job.Taken) <= 8;
            {{members}}
        }
        """;

    /// <summary>Builds a class for each set of members, all at once, and holds each against enumeration.</summary>
    public static void Confirm(IEnumerable<string> members)
    {
        string[] cases = [.. members];
        Build build = Build.Of([.. cases.Select((next, index) => With(next, $"Case{index}"))]);
        Assert.Empty(build.Diagnostics);
        var assembly = build.Load();
        Assert.All(cases, (_, index) =>
            Assert.Equal(SolveStatus.Optimal, Enumeration.Confirm(Examples.Of(assembly.GetType($"Case{index}.M")!)!)));
    }

    /// <summary>A number is both minimised and maximised, beside a tilt that breaks ties and pulls the variables apart.</summary>
    public static void ConfirmNumbers(params string[] bodies) => Confirm(
        from body in bodies
        from sense in new[] { "Minimize", "Maximize" }
        select $"decimal Value() {body} [Objective(Sense.{sense})] decimal Goal => Value() - 0.3m * N + 0.1m * D;");

    /// <summary>A condition is required, under objectives that pull each way.</summary>
    public static void ConfirmRules(params string[] rules) => Confirm(
        from rule in rules
        from sense in new[] { "Minimize", "Maximize" }
        select $"[Constraint] {rule} [Objective(Sense.{sense})] "
            + "decimal Goal => 2 * N + D + (Open ? 1.5m : 0) + Jobs.Sum(job => job.Taken ? job.Fee : 0);");
}
