using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Engines;

/// <summary>Counted work, which unlike a time is the same on every run.</summary>
public class PlanningModelTests
{
    // Moving a shortfall's penalty onto the flows makes the first dense. A whole FTRAN for the edge weights does that to the second.
    [Theory]
    [InlineData("supply-20x13")]
    [InlineData("expansion-2000")]
    public void A_pivot_touches_about_as_many_entries_as_there_are_rows(string name)
    {
        Model model = GeneratedModels.Create(name);
        Solution solution = Solver.Solve(model.Optimizing(model.Criteria[0]).ToProblem(), Setups.Default);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange((double)solution.Operations / solution.Pivots, 1, 1.5 * model.Rows.Length);
    }
}
