using System.Runtime.InteropServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Presolving;

/// <summary>The presolve's steps, and their undoing: from values and prices of the reduced problem to those of the whole.</summary>
internal sealed class Postsolver(CostMatrix costs)
{
    /// <summary>For each of the reduced problem's rows and columns, its place in the whole.</summary>
    public int[] KeptRows = [], KeptColumns = [];

    private readonly List<Reduction> _steps = [];
    private readonly SparseMatrix _saved = new();
    private double[] _reducedCosts = [];
    private int _rows, _columns;

    public int Steps => _steps.Count;

    public void Reset(int rows, int columns)
    {
        (_rows, _columns) = (rows, columns);
        _steps.Clear();
        _saved.Reset(0, 0);
    }

    /// <summary>Records a step whose lines have just been saved.</summary>
    public void Record(in Reduction step) => _steps.Add(step);

    /// <summary>Keeps a line, less one entry. The copy outlasts changes to the matrix.</summary>
    public Line Save(Line line, int except = -1)
    {
        Buffers.Extend(ref _saved.Start, _saved.Lines + 2);
        _saved.Expect(line.Length);
        for (int at = 0; at < line.Length; at++)
        {
            if (line.Indices[at] != except)
                _saved.Add(line.Indices[at], line.Values[at]);
        }

        _saved.EndLine();
        return new Line(_saved.Indices(_saved.Lines - 1), _saved.Values(_saved.Lines - 1));
    }

    public void RestoreValues(ScaledProgram reduced, double[] reducedValues, double[] values)
    {
        ReadOnlySpan<int> kept = KeptColumns.AsSpan(0, reduced.Columns);
        (double[] lower, double[] upper) = (reduced.Lower, reduced.Upper);

        // In this order a NaN comes through, for the recheck to see.
        for (int column = 0; column < kept.Length; column++)
            values[kept[column]] = Unchecked.Min(upper[column], Unchecked.Max(lower[column], reducedValues[column]));
        ReadOnlySpan<Reduction> steps = CollectionsMarshal.AsSpan(_steps);
        for (int index = steps.Length - 1, line = _saved.Lines; index >= 0; index--)
        {
            ref readonly Reduction step = ref steps[index];
            line -= LinesOf(step.Kind);
            if (step.Kind == ReductionKind.FixedColumn)
                values[step.Column] = step.Lower;
            else if (step.Kind == ReductionKind.Substitution)
                values[step.Column] = Solve(step, _saved.Dot(line, values));
        }
    }

    /// <summary>Keeps the prices optimal for the blend <paramref name="weights"/> through each step.</summary>
    public void RestorePrices(ScaledProgram reduced, ReadOnlySpan<double> weights, double[] reducedPrices, double[] prices)
    {
        Buffers.Reset(ref _reducedCosts, _columns, 0);
        prices.AsSpan(0, _rows).Clear();
        for (int column = 0; column < reduced.Columns; column++)
            _reducedCosts[KeptColumns[column]] = costs.Blend(KeptColumns[column], weights);
        for (int row = 0; row < reduced.Rows; row++)
        {
            double price = prices[KeptRows[row]] = reducedPrices[row];
            for (int at = reduced.ByRow.Start[row]; at < reduced.ByRow.Start[row + 1] && price != 0; at++)
                _reducedCosts[KeptColumns[reduced.ByRow.Index[at]]] -= price * reduced.ByRow.Value[at];
        }

        ReadOnlySpan<Reduction> steps = CollectionsMarshal.AsSpan(_steps);
        for (int index = steps.Length - 1, line = _saved.Lines; index >= 0; index--)
            UndoPrices(steps[index], line -= LinesOf(steps[index].Kind), weights, prices);
    }

    private static int LinesOf(ReductionKind kind) => kind switch
    {
        ReductionKind.Substitution => 2,
        ReductionKind.DuplicateRow => 0,
        _ => 1,
    };

    /// <summary>The value nearest zero that keeps the column's bounds and, above all, the row.</summary>
    private static double Solve(in Reduction step, double others)
    {
        double one = PresolveMatrix.Sum(step.Lower, -others) / step.Coefficient;
        double other = PresolveMatrix.Sum(step.Upper, -others) / step.Coefficient;
        return Math.Clamp(Math.Clamp(0, step.ColumnLower, step.ColumnUpper), Math.Min(one, other), Math.Max(one, other));
    }

    private static bool PressesOn(double price, Sides sides) => (sides & (price > 0 ? Sides.Upper : Sides.Lower)) != 0;

    private void UndoPrices(in Reduction step, int line, ReadOnlySpan<double> weights, double[] prices)
    {
        switch (step.Kind)
        {
            case ReductionKind.FixedColumn:
                _reducedCosts[step.Column] = costs.Blend(step.Column, weights) - _saved.Dot(line, prices);
                break;

            case ReductionKind.ImpliedBound when PressesOn(_reducedCosts[step.Column], step.Sides):
                AddPrice(step.Row, line, _reducedCosts[step.Column] / step.Coefficient, prices);
                _reducedCosts[step.Column] = 0;
                break;

            case ReductionKind.ForcingRow:
                // The least price, of the binding side's sign, at which no variable would leave its bound.
                double sign = step.Sides == Sides.Upper ? 1 : -1, price = 0;
                for (int at = _saved.Start[line]; at < _saved.Start[line + 1]; at++)
                    price = Math.Max(price, sign * _reducedCosts[_saved.Index[at]] / _saved.Value[at]);
                AddPrice(step.Row, line, sign * price, prices);
                break;

            case ReductionKind.Substitution:
                _reducedCosts[step.Column] = -step.Coefficient * prices[step.Row];
                prices[step.Row] += (costs.Blend(step.Column, weights) - _saved.Dot(line + 1, prices)) / step.Coefficient;
                break;

            case ReductionKind.DuplicateRow when PressesOn(prices[step.Column], step.Sides):
                (prices[step.Row], prices[step.Column]) = (prices[step.Column] / step.Coefficient, 0);
                break;
        }
    }

    private void AddPrice(int row, int line, double price, double[] prices)
    {
        prices[row] += price;
        _saved.AddLineTo(_reducedCosts, line, -price);
    }
}
