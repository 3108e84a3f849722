using EffOpt.Classics.Tests.Whole;
using EffOpt.CompilerServices;
using EffOpt.Generator.Tests.Support;

namespace EffOpt.Classics.Tests;

/// <summary>Problems with whole numbers, each held against enumeration or against a method of its own.</summary>
public class WholeTests
{
    private static readonly string[] TooLargeToEnumerate =
        [nameof(JobShop), nameof(LotSizing), nameof(RoundTrip), nameof(Sudoku), nameof(SendMoreMoney)];

    public static TheoryData<string> Small => [.. Models().Select(model => model.GetType().Name).Except(TooLargeToEnumerate)];

    [Fact]
    public void There_are_twenty() => Assert.Equal(20, Models().Count());

    [Theory]
    [MemberData(nameof(Small))]
    public void No_combination_is_better(string name) =>
        Assert.Equal(SolveStatus.Optimal, Enumeration.Confirm(Models().Single(model => model.GetType().Name == name)));

    [Fact]
    public void No_order_of_the_operations_ends_sooner()
    {
        JobShop shop = Solved(new JobShop());

        int Soonest(int[] done, int[] jobFree, int[] machineFree) => Enumerable.Range(0, 3).Where(job => done[job] < 3).Select(job =>
        {
            Operation next = shop.Jobs[job][done[job]];
            int end = Math.Max(jobFree[job], machineFree[next.Machine]) + next.Hours;
            return Soonest(With(done, job, done[job] + 1), With(jobFree, job, end), With(machineFree, next.Machine, end));
        }).DefaultIfEmpty(jobFree.Max()).Min();
        Assert.Equal(Soonest([0, 0, 0], [0, 0, 0], [0, 0, 0]), shop.Makespan);
    }

    [Fact]
    public void The_batches_cost_what_the_recursion_of_Wagner_and_Whitin_gives()
    {
        LotSizing plan = Solved(new LotSizing());

        decimal From(int month) => month == 8 ? 0 : Enumerable.Range(1, 8 - month).Min(span =>
            LotSizing.Setup + Enumerable.Range(0, span).Sum(held => held * LotSizing.Holding * plan.Demand[month + held])
                + From(month + span));
        Assert.Equal(From(0), plan.Cost());
    }

    [Fact]
    public void No_order_of_the_towns_is_shorter()
    {
        static double Shortest(int at, int[] left) => left.Length == 0
            ? RoundTrip.Distance(at, 0)
            : left.Min(next => RoundTrip.Distance(at, next) + Shortest(next, [.. left.Except([next])]));

        Assert.Equal(Shortest(0, [1, 2, 3, 4, 5, 6]), Solved(new RoundTrip()).Length, 1e-9);
    }

    [Fact]
    public void The_sudoku_is_filled_in() => Assert.Equal(9 * 45, Solved(new Sudoku()).Cell.Cast<int>().Sum());

    [Fact]
    public void The_sum_has_its_one_answer() => Assert.Equal(10652, Solved(new SendMoreMoney()).Money);

    [Fact]
    public void The_compiler_of_the_NET_8_SDK_gives_the_same_problems()
    {
        Build build = Build.Of([.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Whole")).Select(File.ReadAllText)]);

        Assert.Empty(build.Diagnostics);
        Assert.Equal(Models().Select(ClassicTests.Numbers).Order(), build.Models().Select(ClassicTests.Numbers).Order());
    }

    private static IEnumerable<IModel> Models() =>
        Examples.In(typeof(WholeTests).Assembly).Where(model => model.GetType().Namespace == typeof(Sudoku).Namespace);

    private static int[] With(int[] items, int index, int value) => [.. items[..index], value, .. items[(index + 1)..]];

    private static T Solved<T>(T model)
        where T : IModel
    {
        Assert.Equal(SolveStatus.Optimal, model.Solve().Status);
        Assert.True(new Specimen(model).IsFeasible);
        return model;
    }
}
