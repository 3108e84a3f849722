using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>The powers of two between the user's units and the solver's. Multiplying by them rounds nothing.</summary>
internal sealed class Scaling
{
    /// <summary>The user's value of a variable is its scaled value times this.</summary>
    public double[] ColumnUnit = [];

    /// <summary>A scaled row is the user's row times this.</summary>
    public double[] RowFactor = [];

    /// <summary>A scaled objective is the user's, without its constant, times this. It is negative for one to minimise.</summary>
    public Triple ObjectiveFactor { get; set; }

    /// <summary>The factor and the cost tolerance of each criterion after the second.</summary>
    public (double Factor, double Tolerance)[] Further { get; set; } = [];

    public double FactorOf(int criterion) => criterion < 2 ? ObjectiveFactor[criterion] : Further[criterion - 2].Factor;
}
