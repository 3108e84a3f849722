using System.Diagnostics;
using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Presolving;

/// <summary>
/// What the simplex solves: maximise over <c>A x + s = 0</c> with bounds on x and on s. The variables are the structural
/// columns x and then one logical s for each row, whose bounds are the row's limits, negated.
/// </summary>
internal sealed class ScaledProgram
{
    public double[] Lower = [], Upper = [];

    private bool _hasColumns;

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    public int Variables => Rows + Columns;

    public SparseMatrix ByRow { get; private init; } = new();

    /// <summary>Every variable's column, the logicals' included, after <see cref="BuildColumns"/>.</summary>
    public SparseMatrix ByColumn { get; private init; } = new();

    /// <summary>
    /// By objective and variable: two criteria, the preference, and any further criteria. An objective that the problem lacks is all zero.
    /// </summary>
    public double[][] Cost { get; private set; } = [[], [], []];

    /// <summary>What variables that presolve has taken out add to each objective.</summary>
    public Triple Offset { get; set; }

    public Triple CostTolerance { get; set; }

    public int CriterionCount { get; private set; }

    public bool HasPreference { get; private set; }

    public bool Has(int objective) => objective == 2 ? HasPreference : objective < CriterionCount + (objective > 2 ? 1 : 0);

    /// <summary>A criterion's place in <see cref="Cost"/>.</summary>
    public static int ObjectiveOf(int criterion) => criterion < 2 ? criterion : criterion + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple CostOf(int variable) => new(Cost[0][variable], Cost[1][variable], Cost[2][variable]);

    public void Reset(int rows, int columns, int entries, int criterionCount, bool hasPreference)
    {
        (Rows, Columns) = (rows, columns);
        (CriterionCount, HasPreference) = (criterionCount, hasPreference);
        Offset = default;
        _hasColumns = false;
        ByRow.Reset(rows, entries);
        int objectives = Math.Max(criterionCount, 2) + 1;
        if (Lower.Length < Variables || Cost.Length != objectives)
        {
            Lower = new double[Variables];
            Upper = new double[Variables];
            Cost = new double[objectives][];
            for (int objective = 0; objective < objectives; objective++)
                Cost[objective] = new double[Variables];
        }

        foreach (double[] costs in Cost)
            costs.AsSpan(0, Variables).Clear();
    }

    public void SetRowLimits(int row, double lower, double upper) => (Lower[Columns + row], Upper[Columns + row]) = (-upper, -lower);

    public (double Lower, double Upper) RowLimits(int row) => (-Upper[Columns + row], -Lower[Columns + row]);

    /// <summary>An objective that the program lacks must stay zero.</summary>
    public void SetCost(int column, Triple cost)
    {
        Debug.Assert((Has(1) || cost.Second == 0) && (Has(2) || cost.Preference == 0), "Only objectives that exist have costs");
        (Cost[0][column], Cost[1][column], Cost[2][column]) = cost;
    }

    public void AddRows(SparseMatrix rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        int first = Rows;
        ByRow.Append(rows);
        Rows += rows.Lines;
        _hasColumns = false;
        Buffers.Extend(ref Lower, Variables);
        Array.Resize(ref Upper, Lower.Length);
        for (int objective = 0; objective < Cost.Length; objective++)
        {
            Array.Resize(ref Cost[objective], Lower.Length);
            Cost[objective].AsSpan(Columns + first, rows.Lines).Clear();
        }

        for (int row = 0; row < rows.Lines; row++)
            SetRowLimits(first + row, lower[row], upper[row]);
    }

    /// <summary>The rows are given in rising order.</summary>
    public void DeleteRows(ReadOnlySpan<int> rows)
    {
        ByRow.RemoveLines(rows);
        Buffers.RemoveAt(Lower.AsSpan(Columns, Rows), rows);
        Buffers.RemoveAt(Upper.AsSpan(Columns, Rows), rows);
        Rows -= rows.Length;
        _hasColumns = false;
    }

    /// <summary>A program of its own, for a simplex that will edit it.</summary>
    public ScaledProgram Copy()
    {
        var copy = new ScaledProgram();
        copy.Reset(Rows, Columns, ByRow.Count, CriterionCount, HasPreference);
        copy.ByRow.Append(ByRow);
        copy.CopyColumns(this);
        Lower.AsSpan(Columns, Rows).CopyTo(copy.Lower.AsSpan(Columns));
        Upper.AsSpan(Columns, Rows).CopyTo(copy.Upper.AsSpan(Columns));
        return copy;
    }

    /// <summary>Takes the bounds and the objectives of a program with the same columns.</summary>
    public void CopyColumns(ScaledProgram other)
    {
        other.Lower.AsSpan(0, Columns).CopyTo(Lower);
        other.Upper.AsSpan(0, Columns).CopyTo(Upper);
        for (int objective = 0; objective < Cost.Length; objective++)
            other.Cost[objective].AsSpan(0, Columns).CopyTo(Cost[objective]);
        Offset = other.Offset;
        CostTolerance = other.CostTolerance;
    }

    public void BuildColumns()
    {
        if (_hasColumns)
            return;
        ByColumn.Transpose(ByRow, Columns, Rows, Rows);
        for (int row = 0; row < Rows; row++)
        {
            ByColumn.Add(row, 1);
            ByColumn.EndLine();
        }

        _hasColumns = true;
    }

    /// <summary>A sweep then runs along the frontier from the other end.</summary>
    public void SwapCriteria() =>
        (Cost[0], Cost[1], Offset, CostTolerance) = (Cost[1], Cost[0], Offset.Mirrored(), CostTolerance.Mirrored());

    /// <summary>A view for another thread. It shares every number, but its criteria can be swapped alone.</summary>
    public ScaledProgram Share()
    {
        return new ScaledProgram
        {
            Rows = Rows,
            Columns = Columns,
            ByRow = ByRow,
            ByColumn = ByColumn,
            _hasColumns = _hasColumns,
            Lower = Lower,
            Upper = Upper,
            Cost = [.. Cost],
            Offset = Offset,
            CostTolerance = CostTolerance,
            CriterionCount = CriterionCount,
            HasPreference = HasPreference,
        };
    }
}
