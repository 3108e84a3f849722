using OrTools = Google.OrTools.LinearSolver;

namespace EffOpt.Benchmarks.Peers;

/// <summary>One of the integer solvers that OR-Tools ships, on one thread and to a gap of zero.</summary>
internal static class IntegerPeer
{
    /// <summary>Builds and solves a choice of items within capacities, and returns the chosen items' worth.</summary>
    public static double Pack(string solverName, double[] worths, double[][] weights, double[] capacities)
    {
        using OrTools.Solver solver = OrTools.Solver.CreateSolver(solverName);
        using var exact = new OrTools.MPSolverParameters();
        exact.SetDoubleParam(OrTools.MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        if (solverName == "SAT")
            solver.SetNumThreads(1);
        if (solverName == "HIGHS")
            solver.SetSolverSpecificParametersAsString("output_flag=false\nmip_rel_gap=0\nthreads=1");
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
        return solver.Solve(exact) is not OrTools.Solver.ResultStatus.OPTIMAL and var status
            ? throw new InvalidOperationException($"{solverName} ended with status {status}.")
            : worths.Select((worth, item) => worth * Math.Round(items[item].SolutionValue())).Sum();
    }
}
