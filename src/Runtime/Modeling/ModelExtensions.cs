using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using EffOpt.CompilerServices;
using EffOpt.Modeling;
using EffOpt.Telemetry;

namespace EffOpt;

/// <summary>What a partial class with an <see cref="ObjectiveAttribute"/> member can do. Each call reads its data afresh.</summary>
public static class ModelExtensions
{
    /// <summary>Finds the best efficient plan and, if the status is <see cref="SolveStatus.Optimal"/>, sets the variables to it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">Limits, threads and progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ModelDataException">The model's data makes no problem.</exception>
    [OverloadResolutionPriority(1)]
    public static Solution Solve(this IModel model, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = new TimedCall(TimedCall.Solve, model);
        try
        {
            return call.End(ModelCalls.Solve(model, options, call, cancellationToken));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
        }
    }

    /// <inheritdoc cref="Solve(IModel, SolveOptions?, CancellationToken)"/>
    public static Solution Solve(this IModel model, CancellationToken cancellationToken) => model.Solve(null, cancellationToken);

    /// <summary>Traces the trade-off between the criteria, and leaves the model as it is.</summary>
    /// <inheritdoc cref="Solve(IModel, SolveOptions?, CancellationToken)" path="/param|/exception"/>
    /// <exception cref="ArgumentException">The model has only one criterion.</exception>
    [OverloadResolutionPriority(1)]
    public static Frontier TraceFrontier(this IModel model, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = new TimedCall(TimedCall.TraceFrontier, model);
        try
        {
            return call.End(ModelCalls.TraceFrontier(model, options, call, cancellationToken));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
        }
    }

    /// <inheritdoc cref="TraceFrontier(IModel, SolveOptions?, CancellationToken)"/>
    public static Frontier TraceFrontier(this IModel model, CancellationToken cancellationToken) =>
        model.TraceFrontier(null, cancellationToken);

    /// <summary>Finds constraints and bounds that cannot hold together, or null if the model is feasible.</summary>
    /// <inheritdoc cref="Solve(IModel, SolveOptions?, CancellationToken)" path="/param|/exception"/>
    [OverloadResolutionPriority(1)]
    public static Conflict? FindConflict(this IModel model, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var call = new TimedCall(TimedCall.FindConflict, model);
        try
        {
            return call.End(ModelCalls.FindConflict(model, options, call, cancellationToken));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
        }
    }

    /// <inheritdoc cref="FindConflict(IModel, SolveOptions?, CancellationToken)"/>
    public static Conflict? FindConflict(this IModel model, CancellationToken cancellationToken) =>
        model.FindConflict(null, cancellationToken);

    /// <inheritdoc cref="Solver.FindRange(Problem, ConstraintResult, SolveOptions?, CancellationToken)" path="/summary|/exception"/>
    /// <param name="model">The model, with the data that the plan was made for.</param>
    /// <param name="constraint">One of a plan's constraints.</param>
    /// <param name="options">A time limit.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter.")]
    public static (double Min, double Max) FindRange(
        this IModel model, ConstraintResult constraint, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        ModelCalls.FindRange(model, constraint.Origin, isRow: true, options, cancellationToken);

    /// <inheritdoc cref="Solver.FindRange(Problem, VariableResult, SolveOptions?, CancellationToken)" path="/summary|/exception"/>
    /// <param name="model">The model, with the data that the plan was made for.</param>
    /// <param name="variable">One of a plan's variables.</param>
    /// <param name="options">A time limit.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter.")]
    public static (double Min, double Max) FindRange(
        this IModel model, VariableResult variable, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        ModelCalls.FindRange(model, variable.Origin, isRow: false, options, cancellationToken);

    /// <summary>Sets the variables to a plan, matching items by key where they have one. A call that throws changes nothing.</summary>
    /// <param name="model">The model.</param>
    /// <param name="plan">A plan of this model, or of another instance with the same variables.</param>
    /// <exception cref="ArgumentNullException">There is no plan.</exception>
    /// <exception cref="ArgumentException">The plan is of another model.</exception>
    /// <exception cref="InvalidOperationException">The model's variables are no longer those of the plan.</exception>
    public static void Apply(this IModel model, [NotNull] Plan? plan)
    {
        using ModelReader reader = ModelReader.Open(model);
        if (plan is null)
        {
            throw new ArgumentNullException(
                nameof(plan), "There is no plan to apply. Check the status, or whether the limit that was asked for can be met.");
        }

        if (!reader.TryApply(plan))
        {
            string title = ModelShape.TitleOf(model.GetType());
            throw new ArgumentException($"The plan was not made from a '{title}': it belongs to '{plan.Names.Title}'.", nameof(plan));
        }
    }

    /// <summary>Lists the constraints and bounds that the variables' present values break. It solves and changes nothing.</summary>
    /// <param name="model">The model.</param>
    /// <returns>The constraints in order, and then the bounds. It is empty if the values are a feasible plan.</returns>
    /// <exception cref="ModelDataException">The model's data makes no problem.</exception>
    public static IReadOnlyList<Violation> FindViolations(this IModel model)
    {
        using ModelReader reader = ModelReader.Open(model);
        return reader.FindViolations();
    }

    /// <summary>The model with its present data, as an immutable problem.</summary>
    /// <param name="model">The model.</param>
    /// <exception cref="ModelDataException">The model's data makes no problem.</exception>
    public static Problem ToProblem(this IModel model)
    {
        using ModelReader reader = ModelReader.Open(model);
        return OpenLimits.RequireNone(reader.ReadProblem()!);
    }
}
