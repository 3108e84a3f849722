using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Surfaces;

/// <summary>Any number of criteria of a prepared problem, each scaled and to be maximised, and the way to the user's units.</summary>
internal sealed class ScaledCriteria(LinearProgram source, PreparedProblem prepared)
{
    // However small its terms are, a criterion is as uncertain as one with terms of this size.
    private const double LeastTerms = 10;

    public LinearProgram Source => source;

    public PreparedProblem Prepared => prepared;

    public ScaledProgram Program => prepared.Program;

    public int Count => source.CriterionCount;

    public ReadOnlySpan<double> CostsOf(int criterion) => Program.Cost[ScaledProgram.ObjectiveOf(criterion)].AsSpan(0, Program.Columns);

    /// <summary>A simplex on a program of its own, whose first two objectives are for blends of the criteria.</summary>
    public Simplex NewSimplex(EngineChoice engine, double tolerance, Meter meter)
    {
        ScaledProgram program = Program.Copy();
        program.Offset = default;
        Simplex simplex = engine == EngineChoice.Dense ? new DenseSimplex(meter) : new SparseSimplex(meter);
        simplex.Load(program, tolerance);
        return simplex;
    }

    /// <summary>Writes the costs of a weighted sum, and returns the tolerance that goes with them.</summary>
    public double Blend(ReadOnlySpan<double> weights, Span<double> costs)
    {
        costs.Clear();
        double tolerance = 0;
        for (int criterion = 0; criterion < weights.Length; criterion++)
        {
            if (weights[criterion] == 0)
                continue;
            AddMultipleKernel.Run(costs, CostsOf(criterion), weights[criterion]);
            tolerance += weights[criterion] * ToleranceOf(criterion);
        }

        return tolerance;
    }

    public double FactorOf(int criterion) => prepared.Scaling.FactorOf(criterion);

    public double ToleranceOf(int criterion) =>
        criterion < 2 ? Program.CostTolerance[criterion] : prepared.Scaling.Further[criterion - 2].Tolerance;

    /// <summary>The criteria at a plan, and how far rounding may have moved each.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public (double[] Criteria, double[] Errors) At(ReadOnlySpan<double> values, double leastTerms = LeastTerms)
    {
        double[] sums = new double[Count], errors = new double[Count];
        for (int criterion = 0; criterion < sums.Length; criterion++)
        {
            (sums[criterion], double size) = DotKernel.Run(CostsOf(criterion), values);
            errors[criterion] = Tolerances.VertexError * (leastTerms + size);
        }

        return (sums, errors);
    }

    /// <summary>The criteria's rates along a ray. One that rounding could have made is zero.</summary>
    public Extreme Along(Ray ray)
    {
        (double[] rates, double[] errors) = At(ray.Direction, leastTerms: 0);
        double dust = Tolerances.Cancellation * ray.Direction.Max(Math.Abs);
        for (int criterion = 0; criterion < rates.Length; criterion++)
        {
            if (Math.Abs(rates[criterion]) <= errors[criterion] + dust)
                rates[criterion] = errors[criterion] = 0;
        }

        return new Extreme(rates, errors) { Ray = ray };
    }

    public double ToUser(int criterion, double value)
    {
        double offset = prepared.OffsetOf(ScaledProgram.ObjectiveOf(criterion));
        return ((value + offset) / FactorOf(criterion)) + source.Objectives[criterion].Constant;
    }

    public double ToScaled(int criterion, double value) =>
        ((value - source.Objectives[criterion].Constant) * FactorOf(criterion)) - prepared.OffsetOf(ScaledProgram.ObjectiveOf(criterion));

    public double PreferenceToUser(double value) =>
        ((value + prepared.OffsetOf(2)) / prepared.Scaling.ObjectiveFactor.Preference) + source.Objectives[Count].Constant;
}
