using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Sweeping;

/// <summary>Where the preference is a blend of the criteria, one or two linear programs find the best plan with no sweep.</summary>
internal static class Shortcut
{
    // Criteria whose directions differ by less than this are too near to parallel to tell their shares in the preference.
    private const double LeastSpread = 1e-6;

    /// <summary>Finds α and β with <c>preference = α · first + β · second</c> in every coefficient, if there are any.</summary>
    public static bool TryDecompose(ScaledProgram program, out double alpha, out double beta)
    {
        (alpha, beta) = (0, 0);
        ReadOnlySpan<double> first = program.Cost[0].AsSpan(0, program.Columns), second = program.Cost[1], preference = program.Cost[2];
        if (first.Length < 2)
            return false;

        // Two equations with complete pivoting give the only candidates, as accurately as they can be had.
        int one = 0, other = 0;
        for (int column = 1; column < first.Length; column++)
        {
            if (Math.Abs(first[column]) > Math.Abs(first[one]))
                one = column;
        }

        double determinant = 0, size = 0;
        for (int column = 0; column < first.Length; column++)
        {
            double candidate = (first[one] * second[column]) - (first[column] * second[one]);
            size = Math.Max(size, Math.Abs(first[one] * second[column]));
            if (Math.Abs(candidate) > Math.Abs(determinant))
                (other, determinant) = (column, candidate);
        }

        if (Math.Abs(determinant) <= LeastSpread * size)
            return false;
        alpha = PresolveMatrix.Sum(preference[one] * second[other], -preference[other] * second[one]) / determinant;
        beta = PresolveMatrix.Sum(first[one] * preference[other], -first[other] * preference[one]) / determinant;
        for (int column = 0; column < first.Length; column++)
        {
            (double left, double right) = (alpha * first[column], beta * second[column]);
            if (Math.Abs(left + right - preference[column]) > Tolerances.Blend * (Math.Abs(left) + Math.Abs(right)))
                return false;
        }

        return true;
    }

    /// <summary>False if one of the programs is unbounded, which only the sweep can make sense of.</summary>
    public static bool TrySolve(Sweeper sweeper, Sweep sweep, ScaledProgram program, double tolerance, double alpha, double beta)
    {
        Trace trace = sweeper.Trace;
        if (alpha > 0 && beta > 0)
        {
            sweep.SolveAt(beta / alpha, program, tolerance);
        }
        else if (alpha >= 0 && beta <= 0)
        {
            sweep.SolveFirstEnd(program, tolerance);
        }
        else
        {
            SolveSecondEnd(sweep, program, tolerance);
            trace.Best.Weights = trace.Best.Weights.Mirrored();

            // With both shares negative the preference is convex along the frontier, so one of the two ends is best.
            if (beta < 0 && trace.Status == SolveStatus.Optimal)
            {
                sweeper.SetBestAside();
                sweep.SolveFirstEnd(program, tolerance);
                sweeper.KeepBetter();
            }
        }

        return trace.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
    }

    private static void SolveSecondEnd(Sweep sweep, ScaledProgram program, double tolerance)
    {
        program.SwapCriteria();
        try
        {
            sweep.SolveFirstEnd(program, tolerance);
        }
        finally
        {
            program.SwapCriteria();
        }
    }
}
