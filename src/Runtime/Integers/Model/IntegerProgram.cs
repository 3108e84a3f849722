using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Model;

/// <summary>
/// Minimise <c>Cost · x + Offset</c> over <c>RowLower ≤ A x ≤ RowUpper</c> and <c>Lower ≤ x ≤ Upper</c>, with some columns
/// integer. Those have whole bounds. It never changes, so threads share it.
/// </summary>
internal sealed class IntegerProgram
{
    public required SparseMatrix ByRow { get; init; }

    public required double[] RowLower { get; init; }

    public required double[] RowUpper { get; init; }

    public required double[] Lower { get; init; }

    public required double[] Upper { get; init; }

    public required bool[] IsInteger { get; init; }

    /// <summary>In the user's units whatever the columns' units are, so values compare across restarts.</summary>
    public required double[] Cost { get; init; }

    public double Offset { get; init; }

    /// <summary>In a reduced program, each row's <see cref="MostMiss"/>, and the size of the terms whose rounding it holds.</summary>
    public (double MostMiss, double MovedSize)[]? Inherited { get; init; }

    public int Rows => RowLower.Length;

    public int Columns => Lower.Length;

    public int Nonzeros => ByRow.Count;

    public SparseMatrix ByColumn => field ??= Transpose();

    public int[] Integers => field ??= ListIntegers();

    /// <summary>The integer columns, and the continuous ones that an equation keeps whole.</summary>
    public bool[] IsWhole => field ??= FindWholeColumns();

    /// <summary>How many rows may break when a column falls, at twice its index, and when it rises, just after that.</summary>
    public int[] Locks => field ??= CountLocks();

    public bool IsBinary(int column) => IsInteger[column] && Lower[column] == 0 && Upper[column] == 1;

    /// <summary>
    /// How far a plan may miss a row's limit and still be accepted, where no continuous column could make up for it. A reduction
    /// must allow no more, or it could give up the best plan for one that is then refused.
    /// </summary>
    public double MostMiss(int row)
    {
        if (Inherited is not null)
            return Inherited[row].MostMiss;
        double smallest = double.PositiveInfinity;
        for (int at = ByRow.Start[row]; at < ByRow.Start[row + 1]; at++)
        {
            if (!IsInteger[ByRow.Index[at]])
                return double.PositiveInfinity;
            smallest = Math.Min(smallest, Math.Abs(ByRow.Value[at]));
        }

        return IntegerTolerances.MostMiss(smallest);
    }

    /// <summary>The same rows and columns with another objective.</summary>
    public IntegerProgram WithCost(double[] cost, double offset = 0) => new()
    {
        ByRow = ByRow,
        RowLower = RowLower,
        RowUpper = RowUpper,
        Lower = Lower,
        Upper = Upper,
        IsInteger = IsInteger,
        Cost = cost,
        Offset = offset,
        Inherited = Inherited,
    };

    public double ValueAt(ReadOnlySpan<double> plan)
    {
        double sum = 0;
        for (int column = 0; column < Cost.Length; column++)
            sum += Cost[column] * plan[column];
        return sum + Offset;
    }

    /// <summary>The step by which the values of any two plans differ, or 0 if there is none.</summary>
    public double FindObjectiveStep()
    {
        for (int column = 0; column < Columns; column++)
        {
            if (Cost[column] != 0 && !IsInteger[column] && !IsWhole[column])
                return 0;
        }

        return CommonMeasure.WholeFactor(Cost) is > 0 and var factor ? 1 / factor : 0;
    }

    private SparseMatrix Transpose()
    {
        var columns = new SparseMatrix();
        columns.Transpose(ByRow, Columns);
        return columns;
    }

    private int[] ListIntegers()
    {
        var integers = new int[IsInteger.AsSpan().Count(true)];
        for (int column = 0, count = 0; count < integers.Length; column++)
        {
            if (IsInteger[column])
                integers[count++] = column;
        }

        return integers;
    }

    private int[] CountLocks()
    {
        var locks = new int[2 * Columns];
        for (int row = 0; row < Rows; row++)
        {
            for (int at = ByRow.Start[row]; at < ByRow.Start[row + 1]; at++)
            {
                int raising = (2 * ByRow.Index[at]) + (ByRow.Value[at] > 0 ? 1 : 0);
                locks[raising] += double.IsFinite(RowUpper[row]) ? 1 : 0;
                locks[raising ^ 1] += double.IsFinite(RowLower[row]) ? 1 : 0;
            }
        }

        return locks;
    }

    private bool[] FindWholeColumns()
    {
        bool[] isWhole = [.. IsInteger];
        for (int row = 0; row < Rows; row++)
        {
            if (RowLower[row] == RowUpper[row] && KeptWholeBy(row, isWhole) is >= 0 and var column)
                isWhole[column] = true;
        }

        return isWhole;
    }

    private int KeptWholeBy(int equation, bool[] isWhole)
    {
        ReadOnlySpan<int> columns = ByRow.Indices(equation);
        ReadOnlySpan<double> values = ByRow.Values(equation);
        int only = -1;
        for (int at = 0; at < columns.Length; at++)
        {
            if (isWhole[columns[at]])
                continue;
            if (only >= 0)
                return -1;
            only = at;
        }

        if (only < 0 || !CommonMeasure.IsWhole(RowLower[equation] / values[only]))
            return -1;
        foreach (double value in values)
        {
            if (!CommonMeasure.IsWhole(value / values[only]))
                return -1;
        }

        return columns[only];
    }
}
