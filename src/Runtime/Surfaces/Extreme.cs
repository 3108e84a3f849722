using EffOpt.Engines;
using EffOpt.Kernels;

namespace EffOpt.Surfaces;

/// <summary>A vertex or a ray of the set of values that the scaled criteria can take. More is better on each.</summary>
internal sealed class Extreme(double[] criteria, double[] errors)
{
    public double[] Criteria => criteria;

    /// <summary>How far rounding may have moved each criterion.</summary>
    public double[] Errors => errors;

    /// <summary>Ranks vertices by how exactly they are known.</summary>
    public double Error { get; } = errors.Sum();

    /// <summary>The variables' direction, if this is a ray.</summary>
    public Ray? Ray { get; init; }

    /// <summary>A vertex's basis, as a length of the search's log.</summary>
    public int LogLength { get; set; }

    /// <summary>Weights above zero at which that basis is optimal.</summary>
    public double[] Weights { get; init; } = [];

    /// <summary>The scaled preference at that basis.</summary>
    public double Preference { get; init; }

    public bool IsSameAs(Extreme other)
    {
        for (int criterion = 0; criterion < criteria.Length; criterion++)
        {
            double error = errors[criterion] + other.Errors[criterion];
            if (Math.Abs(criteria[criterion] - other.Criteria[criterion]) > Tolerances.SameVertexFactor * error)
                return false;
        }

        return true;
    }
}
