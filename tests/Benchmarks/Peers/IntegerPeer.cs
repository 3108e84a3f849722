using EffOpt.TestModels;
using OrTools = Google.OrTools.LinearSolver;

namespace EffOpt.Benchmarks.Peers;

/// <summary>One of the integer solvers that OR-Tools ships, on one thread and to a gap of zero.</summary>
internal static class IntegerPeer
{
    /// <summary>Builds and solves a choice of items within capacities, and returns the chosen items' worth.</summary>
    public static double Pack(string solverName, double[] worths, double[][] weights, double[] capacities)
    {
        using OrTools.Solver solver = Create(solverName);
        OrTools.Variable[] items = [.. worths.Select(_ => solver.MakeBoolVar(""))];
        for (int row = 0; row < weights.Length; row++)
        {
            OrTools.Constraint constraint = solver.MakeConstraint(double.NegativeInfinity, capacities[row]);
            for (int item = 0; item < items.Length; item++)
                constraint.SetCoefficient(items[item], weights[row][item]);
        }

        OrTools.Objective objective = solver.Objective();
        for (int item = 0; item < items.Length; item++)
            objective.SetCoefficient(items[item], worths[item]);
        objective.SetMaximization();
        SolveExactly(solver, solverName);
        return worths.Select((worth, item) => worth * Math.Round(items[item].SolutionValue())).Sum();
    }

    /// <summary>Builds and solves a model by its first criterion. Another optimum than the expected one is an exception.</summary>
    public static void Confirm(string solverName, MixedModel mixed, double expected)
    {
        using OrTools.Solver solver = Create(solverName);
        OrTools.Variable[] variables =
            [.. mixed.Model.Variables.Select((limits, column) => solver.MakeVar(limits.Min, limits.Max, column < mixed.Integers, ""))];
        foreach (Row row in mixed.Model.Rows)
        {
            OrTools.Constraint constraint = solver.MakeConstraint(row.Limits.Min, row.Limits.Max);
            foreach ((int column, double coefficient) in row.Variables.Zip(row.Coefficients))
                constraint.SetCoefficient(variables[column], coefficient);
        }

        (Goal goal, OrTools.Objective objective) = (mixed.Model.Criteria[0], solver.Objective());
        foreach ((OrTools.Variable variable, double coefficient) in variables.Zip(goal.Coefficients))
            objective.SetCoefficient(variable, coefficient);
        objective.SetOptimizationDirection(goal.Sense == Sense.Maximize);
        SolveExactly(solver, solverName);

        // The peers take a value within 1e-6 of a whole one as whole, which a large fixed cost magnifies.
        if (objective.Value() + goal.Constant is var found && !(Math.Abs(found - expected) <= 1e-4 * (1 + Math.Abs(expected))))
            throw new InvalidOperationException($"{solverName} finds {found}, and we find {expected}.");
    }

    private static OrTools.Solver Create(string solverName)
    {
        OrTools.Solver solver = OrTools.Solver.CreateSolver(solverName);
        if (solverName == "SAT")
            solver.SetNumThreads(1);
        if (solverName == "HIGHS")
            solver.SetSolverSpecificParametersAsString("output_flag=false\nmip_rel_gap=0\nthreads=1");
        return solver;
    }

    private static void SolveExactly(OrTools.Solver solver, string solverName)
    {
        using var exact = new OrTools.MPSolverParameters();
        exact.SetDoubleParam(OrTools.MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        if (solver.Solve(exact) is not OrTools.Solver.ResultStatus.OPTIMAL and var status)
            throw new InvalidOperationException($"{solverName} ended with status {status}.");
    }
}
