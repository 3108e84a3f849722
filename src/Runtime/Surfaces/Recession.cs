using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Surfaces;

/// <summary>Tells whether a feasible program that has rays has an efficient plan, from its cone of directions alone.</summary>
internal static class Recession
{
    /// <summary>Either a ray that improves a criterion and worsens none, or weights above zero along whose sum no ray gains.</summary>
    public static (Ray? FreeGain, double[] Weights) Examine(ScaledCriteria criteria, EngineChoice engine, Meter meter)
    {
        Simplex simplex = criteria.NewSimplex(engine, Tolerances.Feasibility, meter);
        ScaledProgram cone = simplex.Program;
        for (int variable = 0; variable < cone.Variables; variable++)
        {
            cone.Lower[variable] = double.IsFinite(cone.Lower[variable]) ? 0 : double.NegativeInfinity;
            cone.Upper[variable] = double.IsFinite(cone.Upper[variable]) ? 0 : double.PositiveInfinity;
        }

        var weights = new double[criteria.Count];
        Array.Fill(weights, 1);
        double tolerance = criteria.Blend(weights, cone.Cost[0].AsSpan(0, cone.Columns));
        cone.CostTolerance = cone.CostTolerance with { First = tolerance };
        simplex.Load(cone, Tolerances.Feasibility);
        var floors = new CriteriaRows(criteria, simplex);
        for (int criterion = 0; criterion < criteria.Count; criterion++)
            floors.Add(criterion, 0);

        SimplexOutcome outcome = simplex.SolvePrimal();
        if (outcome == SimplexOutcome.Unbounded)
            return (simplex.ReadPrimalRay(), []);
        if (outcome != SimplexOutcome.Optimal)
            throw outcome == SimplexOutcome.Interrupted ? SolveInterruption.Limit() : SolveInterruption.Trouble();
        var prices = new double[cone.Rows];
        simplex.ReadPrices(prices);
        floors.AddPrices(prices, weights);
        double sum = weights.Sum();
        return (null, Array.ConvertAll(weights, weight => weight / sum));
    }
}
