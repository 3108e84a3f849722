using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Engines;

/// <summary>Holds a Farkas certificate against the program's own rows, which costs much less than fresh factors would.</summary>
internal sealed class FarkasCheck
{
    private double[] _sums = [];

    /// <summary>Whether the sum of the rows, each times its multiplier, cannot be zero within the bounds.</summary>
    public bool Holds(ScaledProgram program, ReadOnlySpan<double> multipliers)
    {
        Buffers.Reset(ref _sums, program.Variables, 0);
        for (int row = 0; row < program.Rows; row++)
        {
            if (multipliers[row] == 0)
                continue;
            program.ByRow.AddLineTo(_sums, row, multipliers[row]);
            _sums[program.Columns + row] = multipliers[row];
        }

        End least = default, greatest = default;
        for (int variable = 0; variable < program.Variables; variable++)
        {
            double entry = _sums[variable], lower = program.Lower[variable], upper = program.Upper[variable];

            // The ratio test takes so small an entry for rounding too.
            if (entry == 0 || (Math.Abs(entry) <= Tolerances.Pivot && double.IsInfinity(FarBounds.Range(lower, upper))))
                continue;
            least.Add(entry * (entry > 0 ? lower : upper));
            greatest.Add(-entry * (entry > 0 ? upper : lower));
        }

        return least.IsPositive || greatest.IsPositive;
    }

    private struct End
    {
        private double _sum, _size;

        public readonly bool IsPositive => _sum > Tolerances.Proof * _size;

        public void Add(double term)
        {
            _sum += term;
            _size += Math.Abs(term);
        }
    }
}
