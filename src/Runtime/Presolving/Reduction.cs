namespace EffOpt.Presolving;

[Flags]
internal enum Sides : byte
{
    None = 0,
    Lower = 1,
    Upper = 2,
}

internal enum ReductionKind : byte
{
    /// <summary>A column was fixed at <see cref="Reduction.Lower"/>. Saved: its entries.</summary>
    FixedColumn,

    /// <summary>A row narrowed a column's bounds. Saved: the row's other entries.</summary>
    ImpliedBound,

    /// <summary>A row could hold only with every variable at a bound. Saved: its entries.</summary>
    ForcingRow,

    /// <summary>A row was solved for a column. Saved: the row's other entries, then the column's.</summary>
    Substitution,

    /// <summary>A row was <see cref="Reduction.Coefficient"/> times the row in <see cref="Reduction.Column"/>, and narrowed its limits.</summary>
    DuplicateRow,
}

/// <summary>One step of the presolve, with what it takes to undo it. Limits are as they stood at that step.</summary>
internal readonly record struct Reduction(ReductionKind Kind, int Row, int Column)
{
    public Sides Sides { get; init; }

    public double Coefficient { get; init; }

    /// <summary>The row's limits, or the column's value.</summary>
    public double Lower { get; init; }

    public double Upper { get; init; }

    /// <summary>The column's own bounds, where the row leaves it a choice.</summary>
    public double ColumnLower { get; init; }

    public double ColumnUpper { get; init; }
}
