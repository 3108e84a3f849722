using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>
/// The dual simplex's phase 1. With every bound moved to 0 or ±1, the optimum is the basis
/// with the least total of wrong-signed reduced costs.
/// </summary>
internal sealed class PhaseOneBounds
{
    // A free variable's bounds are this wide, which draws it into the basis early.
    private const double FreeWidth = 1000;

    private double[] _lower = [], _upper = [];

    public double[] Lower => _lower;

    public double[] Upper => _upper;

    public void Fit(Basis basis)
    {
        Buffers.Reserve(ref _lower, basis.Program.Variables);
        Buffers.Reserve(ref _upper, basis.Program.Variables);
        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            bool hasLower = basis.IsNear(variable, -1);
            bool hasUpper = basis.IsNear(variable, 1);
            double width = hasLower || hasUpper ? 1 : FreeWidth;
            _lower[variable] = hasLower ? 0 : -width;
            _upper[variable] = hasUpper ? 0 : width;
        }
    }
}
