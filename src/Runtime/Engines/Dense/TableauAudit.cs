using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines.Dense;

/// <summary>Holds a tableau's values and reduced costs against the program that it came from, and mends them.</summary>
internal sealed class TableauAudit
{
    // No two alike, so that errors in different objectives do not cancel.
    private static readonly Triple Mixture = new(1, 0.7, 0.4);

    private double[] _values = [], _prices = [], _residuals = [], _costs = [], _misses = [];

    /// <summary>The largest miss in a row or a reduced cost, as a share of its terms.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public double Error(Tableau tableau)
    {
        ScaledProgram program = tableau.Program;
        Buffers.Reserve(ref _values, program.Variables);
        Buffers.Reserve(ref _residuals, program.Variables);
        Buffers.Reserve(ref _misses, program.Rows);
        Buffers.Reset(ref _costs, program.Columns, 0);
        tableau.ReadValues(_values);
        Span<double> costs = _costs.AsSpan(0, program.Columns), residuals = _residuals.AsSpan(0, costs.Length);
        for (int objective = 0; objective < 3; objective++)
            AddMultipleKernel.Run(costs, program.Cost[objective], Mixture[objective]);
        costs.CopyTo(residuals);
        ReadOnlySpan<double> reduced = tableau.ReadReducedCosts(Mixture), logicals = reduced[costs.Length..];
        AddMultipleKernel.Run(residuals, reduced, -1);

        double error = 0;
        (SparseMatrix rows, double[] values, double[] sums) = (program.ByRow, _values, _residuals);
        Span<double> misses = _misses.AsSpan(0, logicals.Length);
        for (int row = 0; row < logicals.Length; row++)
        {
            misses[row] = rows.Dot(row, values, out double size) + tableau.ValueOf(costs.Length + row);
            error = Worse(error, misses[row], 1 + size);
            if (logicals[row] != 0)
                rows.AddLineTo(sums, row, logicals[row]);
        }

        double ofPrices = 1 + LargestKernel.Run(logicals);
        for (int column = 0; column < costs.Length; column++)
            error = Worse(error, residuals[column], ofPrices + Math.Abs(costs[column]));
        return error;
    }

    /// <summary>
    /// A step of iterative refinement, straight after <see cref="Error"/>. It costs a few pivots, where a rebuild costs one for each row.
    /// </summary>
    public void Refine(Tableau tableau)
    {
        ScaledProgram program = tableau.Program;
        Buffers.Reserve(ref _prices, program.Rows);
        Buffers.Reserve(ref _costs, tableau.Stride);
        tableau.CorrectValues(_misses, _costs);
        for (int objective = 0; objective < Tableau.DualCostRow; objective++)
        {
            if (!program.Has(objective))
                continue;
            tableau.ReadPrices(Triple.Only(objective), _prices);
            program.Cost[objective].AsSpan(0, program.Columns).CopyTo(_residuals);
            for (int row = 0; row < program.Rows; row++)
            {
                if ((_residuals[program.Columns + row] = -_prices[row]) != 0)
                    program.ByRow.AddLineTo(_residuals, row, -_prices[row]);
            }

            tableau.ComputeCosts(objective, _residuals);
        }

        tableau.ComputeTotals();
    }

    /// <summary>A division is spared for the many misses that are no larger. One that is not a number is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Worse(double error, double miss, double size) =>
        Math.Abs(miss) <= error * size ? error : Math.Max(error, Math.Abs(miss) / size);
}
