using System.Runtime.CompilerServices;
using EffOpt.Problems;
using EffOpt.Solving;
using EffOpt.Solving.Many;
using EffOpt.Solving.Slicing;

namespace EffOpt;

/// <summary>Solves a <see cref="Problem"/>. Any number of threads may call at once.</summary>
public static class Solver
{
    /// <summary>
    /// Finds the efficient plan that is best by the preference, or with no preference the one that is best on the criteria in order.
    /// </summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="options">Limits, threads and progress.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    [OverloadResolutionPriority(1)]
    public static Solution Solve(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Solve(problem.Program, problem.Names, options, cancellationToken);
    }

    /// <inheritdoc cref="Solve(Problem, SolveOptions?, CancellationToken)"/>
    public static Solution Solve(Problem problem, CancellationToken cancellationToken) => Solve(problem, null, cancellationToken);

    /// <summary>Traces the whole trade-off between a problem's criteria, and finds the best plan on it.</summary>
    /// <inheritdoc cref="Solve(Problem, SolveOptions?, CancellationToken)" path="/param|/exception"/>
    /// <exception cref="ArgumentException">The problem has only one criterion.</exception>
    [OverloadResolutionPriority(1)]
    public static Frontier TraceFrontier(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.Program.CriterionCount > 2)
            return ManySolve.Trace(problem, options ?? SolveOptions.Default, cancellationToken);
        if (problem.Program.CriterionCount != 2)
            throw new ArgumentException($"A frontier needs two criteria, and '{problem.Name}' has only '{problem.Names.Objective(0)}'. Add another, or call Solve.", nameof(problem));

        if (problem.Program is { HasIntegers: true, CriterionCount: 2 })
            return FrontierSolve.Trace(problem, options ?? SolveOptions.Default, cancellationToken);
        SolveDriver driver = Workspace.Rent(problem.Program);
        try
        {
            return Results.Frontier(
                driver, driver.Run(problem.Program, options ?? SolveOptions.Default, keepFrontier: true, cancellationToken), problem);
        }
        finally
        {
            Workspace.Return(driver, problem.Program);
        }
    }

    /// <inheritdoc cref="TraceFrontier(Problem, SolveOptions?, CancellationToken)"/>
    public static Frontier TraceFrontier(Problem problem, CancellationToken cancellationToken) => TraceFrontier(problem, null, cancellationToken);

    /// <summary>
    /// Says why a problem is infeasible: constraints and bounds that cannot hold together, though without any one of the
    /// constraints they can. Null if the problem is feasible.
    /// </summary>
    /// <inheritdoc cref="Solve(Problem, SolveOptions?, CancellationToken)" path="/param|/exception"/>
    /// <exception cref="TimeoutException">A limit came before it was known whether the problem is feasible.</exception>
    /// <exception cref="ArithmeticException">Rounding kept every attempt from telling whether it is.</exception>
    [OverloadResolutionPriority(1)]
    public static Conflict? FindConflict(Problem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.Names.Helpers is { } helpers)
            return new StatedConflictSearch(problem, helpers, options ?? SolveOptions.Default, cancellationToken).Run();
        if (problem.Program.HasIntegers)
            return new IntegerConflictSearch(problem, options ?? SolveOptions.Default, cancellationToken).Run();
        return new ConflictSearch(problem, options ?? SolveOptions.Default, cancellationToken).Run();
    }

    /// <inheritdoc cref="FindConflict(Problem, SolveOptions?, CancellationToken)"/>
    public static Conflict? FindConflict(Problem problem, CancellationToken cancellationToken) => FindConflict(problem, null, cancellationToken);

    /// <summary>Keeps no reference to <paramref name="program"/>, so the caller may refill it.</summary>
    internal static Solution Solve(LinearProgram program, ProblemNames names, SolveOptions? options, CancellationToken cancellationToken)
    {
        if (ManySolve.Suits(program))
            return ManySolve.Solve(program, names, options ?? SolveOptions.Default, cancellationToken);
        if (program is { HasIntegers: true, CriterionCount: 2 })
            return FrontierSolve.Solve(program, names, options ?? SolveOptions.Default, cancellationToken);
        if (program.HasIntegers)
            return IntegerSolve.Solve(program, names, options ?? SolveOptions.Default, cancellationToken);
        SolveDriver driver = Workspace.Rent(program);
        try
        {
            return Results.Solution(
                driver, driver.Run(program, options ?? SolveOptions.Default, keepFrontier: false, cancellationToken), program, names);
        }
        finally
        {
            Workspace.Return(driver, program);
        }
    }
}
