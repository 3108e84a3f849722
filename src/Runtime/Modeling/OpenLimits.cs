using EffOpt.Modeling.Formulating;
using EffOpt.Problems;
using EffOpt.Solving;

namespace EffOpt.Modeling;

/// <summary>Checks the answers to a model whose strict comparisons of continuous sums were solved with their limits included.</summary>
/// <remarks>That program has the class's plans and some more. So a best plan of it that the class allows is best there too.</remarks>
internal static class OpenLimits
{
    // Far enough from a limit for the solver to tell the difference.
    private const double Margin = 1e-5;

    private const double Tie = 1e-9;

    /// <summary>The solution, or one as good that keeps off the limits.</summary>
    /// <exception cref="ModelDataException">There is none.</exception>
    public static Solution Confirm(Solution solution, ProblemNames names, ModelReader reader, CancellationToken cancellation)
    {
        if (names is not SizedNames { Formulated: { } helpers } sized || solution.Plan is not { } plan
            || !(helpers.HasOpenLimits || helpers.Program.HasIntegers) || helpers.Confirms(plan.ValueSpan, helpers.Program.ObjectiveCount))
        {
            return solution;
        }

        // With no open limit to blame, a large multiplier has let the plan slip past a choice.
        if (!helpers.HasOpenLimits)
            return new Solution(SolveStatus.NumericalTrouble, null, [], default);

        SizedNames apart = sized.Formulate(helpers.Stated, Margin, cancellation.ThrowIfCancellationRequested);
        Solution other = Routing.Solve(apart.Formulated!.Program, apart, reader.OptionsLeft() ?? SolveOptions.Default, cancellation);
        bool isAsGood = other is { Status: SolveStatus.Optimal, Plan: { } second } && solution.Status == SolveStatus.Optimal
            && apart.Formulated.Confirms(second.ValueSpan, helpers.Program.ObjectiveCount)
            && Enumerable.Range(0, helpers.Program.ObjectiveCount).All(index => Ties(helpers, plan, apart.Formulated, second, index));
        if (isAsGood)
            return other;
        return solution.Status == SolveStatus.LimitReached || other.Status == SolveStatus.LimitReached
            ? Unread.Solution()
            : throw helpers.RefuseOpenLimit(plan);
    }

    /// <exception cref="ModelDataException">One of the frontier's plans lies on a limit that the class leaves out.</exception>
    public static void Confirm(Frontier frontier)
    {
        if (frontier.Problem.Names is not SizedNames { Formulated: { HasOpenLimits: true } helpers })
            return;
        Plan? wrong = frontier.Points.FirstOrDefault(point => !helpers.Confirms(point.ValueSpan, helpers.Program.CriterionCount));
        if (frontier.Best is { } best && !helpers.Confirms(best.ValueSpan, helpers.Program.ObjectiveCount))
            wrong = best;
        if (wrong is not null)
            throw helpers.RefuseOpenLimit(wrong);
    }

    /// <exception cref="ModelDataException">The problem has such a limit, and would be solved with no such check.</exception>
    public static Problem RequireNone(Problem problem) =>
        problem.Names is SizedNames { Formulated: { HasOpenLimits: true } helpers } ? throw helpers.RefuseOpenLimit(null) : problem;

    private static bool Ties(Helpers closed, Plan first, Helpers apart, Plan second, int objective)
    {
        double best = closed.Program.Objectives[objective].ValueAt(first.ValueSpan);
        return Math.Abs(best - apart.Program.Objectives[objective].ValueAt(second.ValueSpan)) <= Tie * (1 + Math.Abs(best));
    }
}
