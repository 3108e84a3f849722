using EffOpt.Answers;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>Copies what a finished solve found into the user's answers, which share nothing with it.</summary>
internal static class Results
{
    public static Solution Solution(SolveDriver driver, SolveStatus status, LinearProgram program, ProblemNames names) =>
        new(status, status == SolveStatus.Optimal ? Best(driver, program, names) : null, Runaway(driver, status, names),
            driver.Meter.Counts);

    public static Frontier Frontier(SolveDriver driver, SolveStatus status, Problem problem)
    {
        FrontierRecord? record = status is SolveStatus.Optimal or SolveStatus.Unbounded
            ? new FrontierRecord(problem, driver.Trace, driver.Prepared)
            : null;
        Plan? best = status == SolveStatus.Optimal && problem.Program.HasPreference ? Best(driver, problem.Program, problem.Names) : null;
        SweptShape? shape = record is null ? null : new SweptShape(record);
        if (!problem.Program.HasPreference && record is { OpeningRay: null })
            best = shape!.Points[0];
        return new Frontier(problem, status, shape, best, Runaway(driver, status, problem.Names), driver.Meter.Counts);
    }

    private static Plan Best(SolveDriver driver, LinearProgram program, ProblemNames names)
    {
        PlanSheet sheet = driver.Best;
        ReadOnlySpan<double> values = sheet.Values;

        // One pass for all three. An objective that is absent reads as the first.
        ref LinearObjective first = ref program.Objectives[0], second = ref program.Objectives[program.CriterionCount - 1];
        ref LinearObjective decider = ref program.Objectives[program.HasPreference ? program.CriterionCount : 0];
        (double[] firsts, double[] seconds, double[] deciders) = (first.Coefficients, second.Coefficients, decider.Coefficients);
        Triple totals = default;
        for (int column = 0; column < values.Length; column++)
            totals += new Triple(firsts[column], seconds[column], deciders[column]) * values[column];
        totals += new Triple(first.Constant, second.Constant, decider.Constant);
        totals = program.CriterionCount == 2 ? totals : totals with { Second = 0 };
        return new Plan(names, program, totals, driver.BestWeights, sheet);
    }

    private static RunawayVariable[] Runaway(SolveDriver driver, SolveStatus status, ProblemNames names) =>
        status is SolveStatus.Unbounded or SolveStatus.NoEfficientPoint
            ? Runaway(Certificates.UserDirection(driver.Prepared.Scaling, driver.Trace.PrimalRay!), names)
            : [];

    public static RunawayVariable[] Runaway(double[] direction, ProblemNames names)
    {
        direction = direction[..(names.Helpers?.Variables ?? direction.Length)];
        double fastest = direction.Max(Math.Abs);
        return [.. Enumerable.Range(0, direction.Length)
            .Where(column => direction[column] != 0)
            .OrderByDescending(column => Math.Abs(direction[column]))
            .Select(column => new RunawayVariable(names.Column(column), direction[column] / fastest))];
    }
}
