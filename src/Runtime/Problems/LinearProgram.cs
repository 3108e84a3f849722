using System.Runtime.CompilerServices;

namespace EffOpt.Problems;

/// <summary>
/// A problem's numbers: <c>RowLower ≤ A x ≤ RowUpper</c> and <c>ColumnLower ≤ x ≤ ColumnUpper</c>, with A stored by rows.
/// </summary>
/// <remarks>
/// Arrays may be longer than the counts, so that one instance can be refilled without allocating.
/// Whoever fills it guarantees that no number is NaN, that coefficients are finite, that a row holds no zero and no
/// column twice (in any order), that no lower limit is +∞ and that no upper limit is −∞.
/// A lower limit above its upper limit is allowed, and is infeasible. The solver never writes to it.
/// </remarks>
internal sealed class LinearProgram
{
    public const int MaxCriteria = 12;

    /// <summary>The criteria and a preference.</summary>
    public const int MaxObjectives = MaxCriteria + 1;

    public int Rows { get; set; }

    public int Columns { get; set; }

    /// <summary>Row i's entries are at <c>RowStart[i]</c> up to <c>RowStart[i + 1]</c>.</summary>
    public int[] RowStart { get; set; } = [0];

    public int[] EntryColumn { get; set; } = [];

    public double[] EntryValue { get; set; } = [];

    public double[] RowLower { get; set; } = [];

    public double[] RowUpper { get; set; } = [];

    public double[] ColumnLower { get; set; } = [];

    public double[] ColumnUpper { get; set; } = [];

    /// <summary>Which columns take whole values only. It is empty if none does, and otherwise has an entry for each column.</summary>
    public bool[] IntegerColumns { get; set; } = [];

    public bool HasIntegers => IntegerColumns.Length > 0;

    /// <summary>The criteria in order, then the preference if there is one.</summary>
    public LinearObjective[] Objectives { get; } = new LinearObjective[MaxObjectives];

    public int CriterionCount { get; set; }

    public bool HasPreference { get; set; }

    /// <summary>Whoever refills an instance raises this, unless only limits have changed.</summary>
    public int Revision { get; set; }

    public int ObjectiveCount => CriterionCount + (HasPreference ? 1 : 0);

    public int Nonzeros => RowStart[Rows];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ColumnsOf(int row) => EntryColumn.AsSpan(RowStart[row], RowStart[row + 1] - RowStart[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> ValuesOf(int row) => EntryValue.AsSpan(RowStart[row], RowStart[row + 1] - RowStart[row]);

    public bool IsInteger(int column) => HasIntegers && IntegerColumns[column];

    /// <summary>The first column, or else row, whose lower limit is above its upper one.</summary>
    public (bool IsRow, int Index)? FindCrossedLimits()
    {
        for (int column = 0; column < Columns; column++)
        {
            if (ColumnLower[column] > ColumnUpper[column])
                return (false, column);
        }

        for (int row = 0; row < Rows; row++)
        {
            if (RowLower[row] > RowUpper[row])
                return (true, row);
        }

        return null;
    }

    /// <summary>A row's sum at a plan, and the sum of its terms' sizes, against which to judge its rounding.</summary>
    public double Activity(int row, ReadOnlySpan<double> plan, out double size)
    {
        ReadOnlySpan<int> columns = ColumnsOf(row);
        ReadOnlySpan<double> values = ValuesOf(row)[..columns.Length];
        double sum = 0, sizes = 0;
        for (int at = 0; at < columns.Length; at++)
        {
            double term = values[at] * plan[columns[at]];
            (sum, sizes) = (sum + term, sizes + Math.Abs(term));
        }

        size = sizes;
        return sum;
    }

    /// <summary>A copy that shares nothing with this one and has no spare capacity.</summary>
    public LinearProgram Clone()
    {
        var copy = new LinearProgram
        {
            Rows = Rows,
            Columns = Columns,
            RowStart = RowStart[..(Rows + 1)],
            EntryColumn = EntryColumn[..Nonzeros],
            EntryValue = EntryValue[..Nonzeros],
            RowLower = RowLower[..Rows],
            RowUpper = RowUpper[..Rows],
            ColumnLower = ColumnLower[..Columns],
            ColumnUpper = ColumnUpper[..Columns],
            IntegerColumns = HasIntegers ? IntegerColumns[..Columns] : [],
            CriterionCount = CriterionCount,
            HasPreference = HasPreference,
        };
        for (int index = 0; index < ObjectiveCount; index++)
            copy.Objectives[index] = Objectives[index] with { Coefficients = Objectives[index].Coefficients[..Columns] };
        return copy;
    }
}
