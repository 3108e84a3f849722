using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Sweeping;

/// <summary>
/// Sweeps from the second criterion's end, and turns the trace round. Where that criterion is a harm such as CO2 and the first is
/// a profit, its end is near to doing nothing, which is where a cold simplex starts.
/// </summary>
internal static class BackwardSweep
{
    // A smaller program's first solve is over before the two ends have been compared.
    private const int FewestVariables = 50;

    // The second end must look nearer by more than chance would make it.
    private const double MostShare = 0.9;

    public static bool Suits(ScaledProgram program) =>
        program.Variables >= FewestVariables && Distance(program, 1) < MostShare * Distance(program, 0);

    /// <summary>False if it met a ray. Those are left to a sweep from the first end.</summary>
    public static bool TryRun(Sweeper sweeper, Sweep sweep, ScaledProgram program, double tolerance, bool keepFrontier)
    {
        program.SwapCriteria();
        try
        {
            sweep.Run(program, tolerance, keepFrontier, null);
        }
        finally
        {
            program.SwapCriteria();
        }

        Trace trace = sweeper.Trace;
        if (trace.HasRay)
        {
            sweeper.Meter.CriticalValues = sweeper.Meter.FaceSteps = 0;
            return false;
        }

        trace.TurnRound(0);
        return true;
    }

    /// <summary>A guess at the first solve's work: two for each column that gains by leaving zero, and one for each that is tied.</summary>
    private static int Distance(ScaledProgram program, int objective)
    {
        ReadOnlySpan<double> costs = program.Cost[objective].AsSpan(0, program.Columns);
        ReadOnlySpan<double> lower = program.Lower.AsSpan(0, costs.Length), upper = program.Upper.AsSpan(0, costs.Length);
        int count = 0;
        for (int column = 0; column < costs.Length; column++)
        {
            double gain = Unchecked.Max(costs[column] * upper[column], costs[column] * lower[column]);
            count += costs[column] == 0 ? 1 : 2 * Unchecked.Count(gain > 0);
        }

        return count;
    }
}
