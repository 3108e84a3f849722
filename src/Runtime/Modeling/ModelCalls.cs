using EffOpt.Answers;
using EffOpt.CompilerServices;
using EffOpt.Solving;
using EffOpt.Solving.WhatIf;
using EffOpt.Telemetry;

namespace EffOpt.Modeling;

/// <summary>Reads a model, has its problem solved, and holds the answer against the class.</summary>
internal static class ModelCalls
{
    public static Solution Solve(IModel model, SolveOptions? options, TimedCall call, CancellationToken cancellation)
    {
        using ModelReader reader = ModelReader.Open(model, options, cancellation);
        if (reader.Read() is not var (program, names))
            return Unread.Solution();
        call.Read(program);
        Solution solution = Routing.Solve(program, names, reader.OptionsLeft() ?? SolveOptions.Default, cancellation);
        if (names.Helpers is not null)
            solution = OpenLimits.Confirm(solution, names, reader, cancellation);
        if (solution is { Status: SolveStatus.Optimal, Plan: { } plan })
            reader.Write(plan.VariableSpan);
        return solution;
    }

    public static Frontier TraceFrontier(IModel model, SolveOptions? options, TimedCall call, CancellationToken cancellation)
    {
        using ModelReader reader = ModelReader.Open(model, options, cancellation);
        if (reader.ReadProblem() is not { } problem)
            return Unread.Frontier(model);
        call.Read(problem.Program);
        Frontier frontier = Routing.TraceFrontier(problem, reader.OptionsLeft() ?? SolveOptions.Default, cancellation);
        OpenLimits.Confirm(frontier);
        reader.Confirm(frontier);
        return frontier;
    }

    public static Conflict? FindConflict(IModel model, SolveOptions? options, TimedCall call, CancellationToken cancellation)
    {
        using ModelReader reader = ModelReader.Open(model, options, cancellation);
        return Routing.FindConflict(ReadInTime(reader, call), reader.OptionsLeft() ?? SolveOptions.Default, cancellation);
    }

    public static (double Min, double Max) FindRange(
        IModel model, ResultOrigin result, bool isRow, SolveOptions? options, CancellationToken cancellation)
    {
        var call = new TimedCall(TimedCall.FindRange, model);
        try
        {
            using ModelReader reader = ModelReader.Open(model, options, cancellation);
            Problem problem = ReadInTime(reader, call);
            return call.End(Ranging.Find(problem, result, isRow, reader.OptionsLeft() ?? SolveOptions.Default, cancellation));
        }
        catch (Exception error)
        {
            call.Fail(error);
            throw;
        }
    }

    private static Problem ReadInTime(ModelReader reader, TimedCall call)
    {
        Problem problem = reader.ReadProblem() ?? throw new TimeoutException("The time limit came while the model was being read.");
        call.Read(problem.Program);
        return problem;
    }
}
