using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using EffOpt.Answers;
using EffOpt.Solving;
using EffOpt.Solving.WhatIf;
using EffOpt.Telemetry;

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
        var call = new TimedCall(TimedCall.Solve, problem);
        try
        {
            return call.End(Routing.Solve(problem.Program, problem.Names, options ?? SolveOptions.Default, cancellationToken));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
        }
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
        var call = new TimedCall(TimedCall.TraceFrontier, problem);
        try
        {
            return call.End(Routing.TraceFrontier(problem, options ?? SolveOptions.Default, cancellationToken));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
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
        var call = new TimedCall(TimedCall.FindConflict, problem);
        try
        {
            return call.End(Routing.FindConflict(problem, options ?? SolveOptions.Default, cancellationToken));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
        }
    }

    /// <inheritdoc cref="FindConflict(Problem, SolveOptions?, CancellationToken)"/>
    public static Conflict? FindConflict(Problem problem, CancellationToken cancellationToken) => FindConflict(problem, null, cancellationToken);

    /// <summary>Lists the constraints, and then the bounds and whole numbers, that some values break. It solves nothing.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="values">One for each variable, as in <see cref="Plan.Values"/>.</param>
    /// <exception cref="ArgumentException">There are too many or too few.</exception>
    public static IReadOnlyList<Violation> FindViolations(Problem problem, IReadOnlyList<double> values) =>
        ViolationSearch.In(problem, values);

    /// <summary>
    /// The values of a constraint's limit over which its price holds, while everything else stays. The limit is the one that
    /// binds, or else the nearer. Integer variables keep their values, and several criteria keep the plan's weights.
    /// </summary>
    /// <param name="problem">The problem that the plan was made for.</param>
    /// <param name="constraint">One of a plan's constraints.</param>
    /// <param name="options">A time limit.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">The plan was made for another problem or for other data.</exception>
    /// <exception cref="TimeoutException">A limit came first.</exception>
    /// <exception cref="ArithmeticException">Rounding kept the range from being confirmed.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter.")]
    public static (double Min, double Max) FindRange(
        Problem problem, ConstraintResult constraint, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        FindRange(problem, constraint.Origin, isRow: true, options, cancellationToken);

    /// <summary>
    /// The values of a variable's coefficient in the first criterion over which the plan stays optimal, while everything else
    /// stays. Integer variables keep their values, and several criteria keep the plan's weights.
    /// </summary>
    /// <param name="problem">The problem that the plan was made for.</param>
    /// <param name="variable">One of a plan's variables.</param>
    /// <param name="options">A time limit.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <inheritdoc cref="FindRange(Problem, ConstraintResult, SolveOptions?, CancellationToken)" path="/exception"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter.")]
    public static (double Min, double Max) FindRange(
        Problem problem, VariableResult variable, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        FindRange(problem, variable.Origin, isRow: false, options, cancellationToken);

    private static (double Min, double Max) FindRange(
        Problem problem, ResultOrigin result, bool isRow, SolveOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var call = new TimedCall(TimedCall.FindRange, problem);
        try
        {
            return call.End(Ranging.Find(problem, result, isRow, options ?? SolveOptions.Default, cancellation));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
        }
    }
}
