using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Engines.Dense;

/// <summary>Holds a tableau's values and reduced costs against the program that it came from, and mends them.</summary>
internal sealed class TableauAudit
{
    // No two alike, so that errors in different objectives do not cancel.
    private static readonly Triple Mixture = new(1, 0.7, 0.4);

    private double[] _values = [], _prices = [], _residuals = [], _costs = [], _misses = [];

    /// <summary>The largest miss in a row or a reduced cost, as a share of its terms.</summary>
    public double Error(Tableau tableau)
    {
        ScaledProgram program = tableau.Program;
        Buffers.Reserve(ref _values, program.Variables);
        Buffers.Reserve(ref _prices, program.Rows);
        Buffers.Reserve(ref _residuals, program.Variables);
        Buffers.Reserve(ref _misses, program.Rows);
        tableau.ReadValues(_values);
        Span<double> residuals = _residuals.AsSpan(0, program.Variables);
        residuals.Clear();
        for (int objective = 0; objective < 3; objective++)
            AddMultipleKernel.Run(residuals[..program.Columns], program.Cost[objective], Mixture[objective]);
        Buffers.Copy(_residuals, ref _costs, program.Columns);
        for (int column = 0; column < program.Columns; column++)
            _residuals[tableau.VariableIn(column)] -= Mixture.Dot(tableau.ReducedCosts(column));

        double error = 0, largestPrice = 0;
        tableau.ReadPrices(Mixture, _prices);
        for (int row = 0; row < program.Rows; row++)
        {
            double miss = _misses[row] = program.ByRow.Dot(row, _values, out double size) + tableau.ValueOf(program.Columns + row);
            error = Math.Max(error, Math.Abs(miss) / (1 + size));
            largestPrice = Unchecked.Max(largestPrice, Math.Abs(_prices[row]));
            if (_prices[row] != 0)
                program.ByRow.AddLineTo(_residuals, row, -_prices[row]);
        }

        for (int column = 0; column < program.Columns; column++)
        {
            // A division is spared for the many misses that are no larger. One that is not a number is taken.
            double miss = Math.Abs(residuals[column]), size = 1 + largestPrice + Math.Abs(_costs[column]);
            if (!(miss <= error * size))
                error = Math.Max(error, miss / size);
        }

        return error;
    }

    /// <summary>
    /// A step of iterative refinement, straight after <see cref="Error"/>. It costs a few pivots, where a rebuild costs one for each row.
    /// </summary>
    public void Refine(Tableau tableau)
    {
        ScaledProgram program = tableau.Program;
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
}
