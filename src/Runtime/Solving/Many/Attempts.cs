using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Surfaces;

namespace EffOpt.Solving.Many;

/// <summary>One attempt at a continuous problem. It throws <see cref="SolveInterruption.Trouble"/> if its recheck fails.</summary>
internal delegate T Attempt<T>(ScaledCriteria criteria, EngineChoice engine, double tolerance);

/// <summary>Makes attempts at a problem with any number of criteria, each more careful than the last.</summary>
internal static class Attempts
{
    /// <exception cref="SolveInterruption">A limit was reached, or no attempt was confirmed.</exception>
    public static T Run<T>(LinearProgram program, SolveOptions options, Meter meter, Attempt<T> attempt, bool isWarm = false)
    {
        meter.Enter(SolvePhase.Preparing);
        foreach ((PreparedProblem prepared, EngineChoice engine, double tolerance) in List(program, options, meter, isWarm))
        {
            (meter.CriticalValues, meter.FaceSteps) = (0, 0);
            try
            {
                return attempt(new ScaledCriteria(program, prepared), engine, tolerance);
            }
            catch (SolveInterruption interruption) when (interruption.Status == SolveStatus.NumericalTrouble)
            {
            }
        }

        throw SolveInterruption.Trouble();
    }

    /// <summary>
    /// A warm start goes first, on the whole problem. Then comes presolve, though its rays and certificates do not carry over.
    /// Loose limits count in the units last.
    /// </summary>
    private static IEnumerable<(PreparedProblem, EngineChoice, double)> List(
        LinearProgram program, SolveOptions options, Meter meter, bool isWarm)
    {
        var prepared = new PreparedProblem(meter);
        if (isWarm)
        {
            prepared.Prepare(program, Treatment.Scaled);
            yield return (prepared, Strategy.Engine(prepared.Program, options.Engine), Tolerances.Feasibility);
        }

        bool presolves = Strategy.TreatmentOf(program, options) == Treatment.Presolved;
        prepared.Prepare(program, presolves ? Treatment.Presolved : Treatment.Scaled);
        if (prepared.IsReduced && !prepared.HasLooseLimits)
            yield return (prepared, Strategy.Engine(prepared.Program, options.Engine), Tolerances.Feasibility);
        if (prepared.IsReduced)
            prepared.Prepare(program, Treatment.Scaled);
        while (true)
        {
            if (Strategy.Engine(prepared.Program, options.Engine) == EngineChoice.Dense)
                yield return (prepared, EngineChoice.Dense, Tolerances.Feasibility);
            foreach (double tolerance in SolveDriver.FallbackTolerances)
                yield return (prepared, EngineChoice.Sparse, tolerance);
            if (!prepared.HasLooseLimits || prepared.CountsLooseLimits)
                yield break;
            prepared.Prepare(program, Treatment.Scaled, countsLooseLimits: true);
        }
    }
}
