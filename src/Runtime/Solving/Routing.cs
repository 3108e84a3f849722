using EffOpt.Problems;
using EffOpt.Solving.Many;
using EffOpt.Solving.Slicing;
using EffOpt.Solving.WhatIf;

namespace EffOpt.Solving;

/// <summary>Sends each kind of problem to its own search.</summary>
internal static class Routing
{
    /// <summary>Keeps no reference to <paramref name="program"/>, so the caller may refill it.</summary>
    public static Solution Solve(LinearProgram program, ProblemNames names, SolveOptions options, CancellationToken cancellation)
    {
        if (options.StartFrom?.Plan is { } earlier)
            options = options.StartingAt(EarlierPlan.In(program, names, earlier));
        if (ManySolve.Suits(program))
            return ManySolve.Solve(program, names, options, cancellation);
        if (program is { HasIntegers: true, CriterionCount: 2 })
            return FrontierSolve.Solve(program, names, options, cancellation);
        if (program.HasIntegers)
            return IntegerSolve.Solve(program, names, options, cancellation);
        SolveDriver driver = Workspace.Rent(program);
        try
        {
            return Results.Solution(driver, driver.Run(program, options, keepFrontier: false, cancellation), program, names);
        }
        finally
        {
            Workspace.Return(driver, program);
        }
    }

    public static Frontier TraceFrontier(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        if (problem.Program.CriterionCount > 2)
            return ManySolve.Trace(problem, options, cancellation);
        if (problem.Program.CriterionCount != 2)
        {
            throw new ArgumentException(
                $"A frontier needs two criteria, and '{problem.Name}' has only '{problem.Names.Objective(0)}'. Add another, or call Solve.",
                nameof(problem));
        }

        if (problem.Program.HasIntegers)
            return FrontierSolve.Trace(problem, options, cancellation);
        SolveDriver driver = Workspace.Rent(problem.Program);
        try
        {
            return Results.Frontier(driver, driver.Run(problem.Program, options, keepFrontier: true, cancellation), problem);
        }
        finally
        {
            Workspace.Return(driver, problem.Program);
        }
    }

    public static Conflict? FindConflict(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        if (problem.Names.Helpers is { } helpers)
            return new StatedConflictSearch(problem, helpers, options, cancellation).Run();
        if (problem.Program.HasIntegers)
            return new IntegerConflictSearch(problem, options, cancellation).Run();
        return new ConflictSearch(problem, options, cancellation).Run();
    }
}
