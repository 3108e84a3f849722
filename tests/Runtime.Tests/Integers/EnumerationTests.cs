using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Integers;

/// <summary>Holds branch and cut against enumeration. In a debug build each of its steps is checked against the best plan too.</summary>
public class EnumerationTests
{
    // The plain search would finish every one of these models before any other part had a turn.
    private const IntegerParts Thorough = IntegerParts.All & ~IntegerParts.QuickSearch & ~IntegerParts.KnapsackSearch;

    private static readonly Lazy<(IntegerModel Model, double[]? Best)[]> Cases =
        new(() => [.. Enumerable.Range(0, Property.Scaled(420)).Select(IntegerModels.Tiny).Select(model => (model, model.Enumerate()))]);

    public static TheoryData<string> Parts =>
        [.. Enum.GetValues<IntegerParts>().Where(part => int.IsPow2((int)part)).Select(part => $"{part}")];

    [Fact]
    public void The_usual_search_finds_the_optimum()
    {
        Check(_ => IntegerParts.All);
        Assert.InRange(Cases.Value.Count(entry => entry.Best is null), 1, Cases.Value.Length / 3);
    }

    [Theory]
    [InlineData((int)EngineChoice.Dense)]
    [InlineData((int)EngineChoice.Sparse)]
    public void Either_engine_finds_it(int engine) => Check(seed => seed % 2 == 0 ? Thorough : IntegerParts.None, (EngineChoice)engine);

    [Theory]
    [MemberData(nameof(Parts))]
    public void Each_part_runs_and_keeps_the_optimum_with_only_what_it_starts_from(string name)
    {
        var part = Enum.Parse<IntegerParts>(name);

        IntegerParts company = part switch
        {
            IntegerParts.Rins or IntegerParts.Restarts => IntegerParts.Rounding,
            IntegerParts.ImpliedBoundCuts => IntegerParts.Probing,
            _ => IntegerParts.None,
        };
        long gain = Check(_ => part | company).Sum(solution => solution.Tree!.Statistics[part].Gain);
        Assert.True(gain > 0, $"{part} never gained anything.");
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void The_rest_keep_it_without_that_part(string name)
    {
        var part = Enum.Parse<IntegerParts>(name);
        Assert.All(Check(_ => Thorough & ~part, every: 4), solution => Assert.Equal(default, solution.Tree!.Statistics[part]));
    }

    [Fact]
    public void Any_mix_of_parts_keeps_it() => Check(seed => (IntegerParts)new Random(seed).Next() & Thorough);

    [Theory]
    [InlineData((int)IntegerParts.All)]
    [InlineData((int)Thorough)]
    [InlineData((int)IntegerParts.Separators)]
    public void Order_and_units_do_not_matter(int parts)
    {
        foreach (var (seed, (model, best)) in Cases.Value.Index())
        {
            var random = new Random(seed);
            double unit = Math.Pow(10, random.Next(-8, 9));
            IntegerModel other = model.Disguise(random, unit);
            Property.InContext($"Seed {seed}\n{other}", () =>
                AssertAgrees(model, best, Solver.Solve(other.ToProblem(), new SolveOptions { IntegerPartsLeftOut = ~parts }), unit));
        }
    }

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(1e12)]
    [InlineData(1e20)]
    [InlineData(double.MaxValue)]
    public void Huge_limits_change_nothing(double huge)
    {
        foreach (var (seed, (model, best)) in Cases.Value.Index())
        {
            // The bounds become rows, so that the columns' own can be huge.
            var bounds = model.Columns.Select((column, index) => new IntegerModel.Row([(index, 1)], column.Min, column.Max));
            var other = new IntegerModel
            {
                Sense = model.Sense,
                HasPreference = model.HasPreference,
                Columns = [.. model.Columns.Select(column => column with { Min = -huge, Max = huge })],
                Rows = [.. model.Rows, .. bounds],
            };
            for (int row = 0; row < other.Rows.Count; row++)
                other.Rows[row] =
                    other.Rows[row] with { Min = Math.Max(other.Rows[row].Min, -huge), Max = Math.Min(other.Rows[row].Max, huge) };
            var options =
                new SolveOptions { IntegerPartsLeftOut = (int)(seed % 3 == 0 ? IntegerParts.Presolvers | IntegerParts.QuickSearch : 0) };
            Property.InContext($"Seed {seed}\n{other}", () => AssertAgrees(model, best, Solver.Solve(other.ToProblem(), options), 1));
        }
    }

    private static List<Solution> Check(Func<int, IntegerParts> parts, EngineChoice engine = EngineChoice.Automatic, int every = 1)
    {
        List<Solution> solutions = [];
        foreach (var (seed, (model, best)) in Cases.Value.Index().Where(entry => entry.Index % every == 0))
        {
            Property.InContext($"Seed {seed} with {parts(seed)}\n{model}", () =>
            {
                var options = new SolveOptions { IntegerPartsLeftOut = ~(int)parts(seed), Engine = engine, KnownPlan = best };
                solutions.Add(Solver.Solve(model.ToProblem(), options));
                AssertAgrees(model, best, solutions[^1], 1);
                if (solutions[^1].Plan is { } plan)
                    model.AssertIsPlan(plan.Values);
            });
        }

        return solutions;
    }

    private static void AssertAgrees(IntegerModel model, double[]? best, Solution solution, double costUnit)
    {
        Assert.Equal(best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
        if (best is null)
            return;
        Assert.Equal(model.CostOf(best), solution.Criteria[0] / costUnit, 1e-7);
        Assert.Equal(solution.Value, solution.Bound);
        if (model.HasPreference)
            Assert.Equal(model.LikingOf(best), solution.Value, 1e-6);
    }
}
