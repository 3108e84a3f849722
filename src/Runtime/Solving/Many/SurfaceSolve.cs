using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Problems;
using EffOpt.Surfaces;

namespace EffOpt.Solving.Many;

/// <summary>Searches the surface of a continuous problem with three or more criteria, and confirms what it finds.</summary>
internal static class SurfaceSolve
{
    /// <param name="program">The numbers.</param>
    /// <param name="names">Their names.</param>
    /// <param name="traced">The problem, if its frontier is wanted as well as its best plan.</param>
    /// <param name="options">The limits.</param>
    /// <param name="meter">The call's.</param>
    public static Finding Run(LinearProgram program, ProblemNames names, Problem? traced, SolveOptions options, Meter meter) =>
        Attempts.Run(program, options, meter, (criteria, engine, tolerance) =>
        {
            var job = new SurfaceJob(engine, tolerance, traced is not null, traced is null ? 0 : options.Resolution, options.PointLimit);
            var search = new SurfaceSearch(criteria, job, meter);
            SolveStatus status;
            try
            {
                status = search.Run();
            }
            catch (SolveInterruption interruption)
                when (interruption.Status == SolveStatus.LimitReached && traced is not null && search.Polytope is not null)
            {
                status = SolveStatus.LimitReached;
            }

            return Conclude(criteria, names, traced, search, status);
        });

    private static Finding Conclude(ScaledCriteria criteria, ProblemNames names, Problem? traced, SurfaceSearch search, SolveStatus status)
    {
        if (status == SolveStatus.Infeasible)
        {
            Verdicts.RequireInfeasible(criteria, search.FarkasCertificate);
            return new Finding(status);
        }

        if (status == SolveStatus.NoEfficientPoint)
        {
            Verdicts.RequireFreeGain(criteria, search.FreeGain!);
            return new Finding(status) { Runaway = Verdicts.Runaway(criteria, search.FreeGain!, names) };
        }

        foreach (Extreme ray in search.Polytope!.Extremes.Where(extreme => extreme.Ray is not null))
            Verdicts.RequireRay(criteria, ray.Ray!);
        var reader = new BasisReader(criteria);
        SurfaceShape? shape = traced is null ? null : new SurfaceShape(traced, criteria, reader, search);
        if (search.Best is not { } best)
            return new Finding(status, shape!.First) { Shape = shape };
        if (best.Weights.Length == 0)
            return status == SolveStatus.LimitReached ? new Finding(status) { Shape = shape } : throw SolveInterruption.Trouble();

        PlanSheet sheet = reader.Read(best.Basis, best.Weights) ?? throw SolveInterruption.Trouble();
        double[] weights = criteria.Prepared.BlendOfAll(best.Weights).AllUser!;
        if (best.Runaway is not { } runaway)
            return new Finding(status, Verdicts.PlanOf(criteria.Source, names, sheet, weights)) { Shape = shape };
        Verdicts.Require(Verdicts.RequireRay(criteria, runaway).Preference > 0);
        Verdicts.Require(Certificates.KeepsBlend(criteria.Source, criteria.Prepared.Scaling, runaway, weights));
        return new Finding(SolveStatus.Unbounded) { Shape = shape, Runaway = Verdicts.Runaway(criteria, runaway, names) };
    }
}
