using EffOpt.TestModels;
using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Many;

/// <summary>Integer models with three criteria that are mixed, endless or cut short.</summary>
public class WholeNumberTrapTests
{
    private const string Mixed =
        "max multi-objectives|a:|2 n + x|b:|- n|c:|y - x|st|n + x <= 3.5|y - n <= 0.25|bounds|x <= 2|general|n|end";

    [Fact]
    public void A_mixed_model_is_solved_in_order_and_its_frontier_is_refused()
    {
        Problem problem = Read(".lp", Mixed), tolerant = Read(".lp", Mixed, new() { RelativeTolerances = [0.2] });

        Assert.Equal([6.5, -3, 2.75], Solver.Solve(problem).Criteria);
        Assert.Equal([5.2, -2, 1.05], Solver.Solve(tolerant).Criteria.Select(value => Math.Round(value, 9)));
        string refusal = Assert.Throws<NotSupportedException>(() => Solver.TraceFrontier(problem)).Message;
        Assert.Contains("'a' depends on 'x', which is continuous", refusal);
        Assert.Throws<NotSupportedException>(
            () => Solver.Solve(Read(".lp", Mixed, new() { Criteria = ["a", "b", "c"], Preference = "b" })));
    }

    [Theory]
    [InlineData("a:|m|b:|n|c:|- m|d:|m|st|m + n >= 1", SolveStatus.NoEfficientPoint, 0)]
    [InlineData("a:|m|b:|- n|c:|- m|d:|m|st|m + n >= 1", SolveStatus.Unbounded, 0)]
    [InlineData("a:|m|b:|n|c:|- m|d:|m|st|2 m - 2 n = 1", SolveStatus.Infeasible, 0)]
    [InlineData("a:|m|b:|n|c:|- m|d:|x|st|m + n <= 2|x - m >= 0", SolveStatus.Unbounded, 3)]
    [InlineData("a:|- m|b:|- n|c:|- m - n|d:|m|st|m + 2 n >= 4", SolveStatus.Optimal, 3)]
    public void What_improves_for_ever_gives_its_status(string text, SolveStatus status, int points)
    {
        Problem problem = Read(".lp", $"max multi-objectives|{text}|general|m|n|end", new() { Preference = "d" });
        Frontier frontier = Solver.TraceFrontier(problem);
        Solution solution = Solver.Solve(problem);

        Assert.Equal((status, status, points), (solution.Status, frontier.Status, frontier.Points.Count));
        Assert.Equal(status is SolveStatus.Unbounded or SolveStatus.NoEfficientPoint, solution.Runaway.Count > 0);
    }

    [Theory]
    [InlineData(12, null)]
    [InlineData(1000, 150L)]
    public void A_limit_leaves_efficient_points(int points, long? nodes)
    {
        Problem problem = GeneratedModels.Create("assignment-7").WithMoreCriteria(3).ToProblem(isWhole: true);
        Frontier whole = Solver.TraceFrontier(problem);
        Frontier cut = Solver.TraceFrontier(problem, new SolveOptions { PointLimit = points, NodeLimit = nodes });

        Assert.Equal((SolveStatus.LimitReached, false), (cut.Status, cut.IsComplete));
        Assert.InRange(cut.Points.Count, 4, Math.Min(points, whole.Points.Count - 1));
        Assert.All(cut.Points.Append(cut.Best!), plan =>
            Assert.Contains(whole.Points, point => point.Criteria.SequenceEqual(plan.Criteria)));
        Assert.Equal(whole.Ideal, cut.Ideal);
    }
}
