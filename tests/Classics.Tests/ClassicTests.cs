using EffOpt.CompilerServices;
using EffOpt.Generator.Tests.Support;
using Microsoft.CodeAnalysis.CSharp;

namespace EffOpt.Classics.Tests;

public class ClassicTests
{
    public static TheoryData<string> Names => [.. Models().Select(model => model.GetType().Name)];

    [Fact]
    public void There_are_twenty() => Assert.Equal(20, Models().Count());

    [Theory]
    [MemberData(nameof(Names))]
    public void The_problem_means_what_its_members_mean(string name) => Oracle.Confirm(Named(name));

    [Theory]
    [MemberData(nameof(Names))]
    public void After_a_solve_the_members_read_the_plan(string name)
    {
        IModel model = Named(name);

        Solution solution = model.Solve();

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.NotEqual(0, solution.Criteria[0]);
        foreach (var (criterion, value) in model.ToProblem().Criteria.Zip(solution.Criteria))
        {
            object? read = model.GetType().GetProperty(criterion.Name)?.GetValue(model) ?? model.GetType().GetMethod(criterion.Name)!.Invoke(model, null);
            Assert.Equal(value, (double)read!, 1e-9 * (1 + Math.Abs(value)));
        }
    }

    [Fact]
    public void The_compiler_of_the_NET_8_SDK_gives_the_same_problems()
    {
        Assert.Equal(new Version(4, 8, 0, 0), typeof(CSharpCompilation).Assembly.GetName().Version);

        Build build = Build.Of([.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Problems")).Select(File.ReadAllText)]);

        Assert.Empty(build.Diagnostics);
        Assert.Equal(Models().Select(Numbers).Order(), build.Models().Select(Numbers).Order());
    }

    private static IEnumerable<IModel> Models() =>
        Examples.In(typeof(ClassicTests).Assembly).Where(model => model.GetType().Namespace == typeof(Problems.Diet).Namespace);

    private static IModel Named(string name) => Models().Single(model => model.GetType().Name == name);

    internal static string Numbers(IModel model)
    {
        Problem problem = model.ToProblem();
        return string.Join("\n", [
            .. problem.Variables.Select(column => $"{column} {column.Min} {column.Max}"),
            .. problem.Constraints.Select(row => $"{row} {row.Min} {row.Max} {string.Join(",", row.Variables.ToArray().Zip(row.Coefficients.ToArray()))}"),
            .. problem.Criteria.Select(goal => $"{goal} {goal.Constant} {string.Join(",", goal.Coefficients.ToArray())}")]);
    }
}
