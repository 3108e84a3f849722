using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Presolving;

/// <summary>
/// Chooses units in which a typical coefficient, limit and cost are each about 1, so that fixed tolerances mean the
/// same whatever units the user chose.
/// </summary>
internal sealed class Scaler
{
    // In binary digits: how far a block's unit may lie above both its smallest limit and the user's own unit.
    // It keeps large limits that do not bind from coarsening the tolerance.
    private const double Coarsest = 7;

    private readonly MatrixBalance _balance = new();
    private int[] _block = [];
    private Block[] _blocks = [];

    /// <summary>Whether some limit was loose and not infinite, and was left out of the choice of units.</summary>
    public bool HasLooseLimits { get; private set; }

    /// <summary>
    /// Whether the loose limits were made infinite, because there are no others but zero. The best plan is then zero or of their size.
    /// In the second case the program has a ray, and must be scaled again with them.
    /// </summary>
    public bool HasLiftedLimits { get; private set; }

    public void Scale(LinearProgram source, ScaledProgram target, Scaling scaling, bool countsLooseLimits, Meter meter)
    {
        _balance.Run(source, meter);
        HasLooseLimits = false;
        (int blocks, int cones) = ChooseBlockUnits(source, countsLooseLimits ? HugeLimits.Infinite : HugeLimits.Loose);
        HasLiftedLimits = HasLooseLimits && cones == blocks;
        if (cones > 0 && blocks > 1)
            ChooseConeUnits(source);
        meter.Spend(source.Nonzeros);

        target.Reset(source.Rows, source.Columns, source.Nonzeros, source.CriterionCount, source.HasPreference);
        Buffers.Reserve(ref scaling.ColumnUnit, source.Columns);
        Buffers.Reserve(ref scaling.RowFactor, source.Rows);
        ScaleColumns(source, target, scaling.ColumnUnit);
        ScaleRows(source, target, scaling);
        (double first, double firstTolerance) = ScaleObjective(source, 0, target.Cost[0], scaling.ColumnUnit);
        (double second, double secondTolerance) =
            ScaleObjective(source, source.CriterionCount >= 2 ? 1 : -1, target.Cost[1], scaling.ColumnUnit);
        (double preference, double preferenceTolerance) = ScaleObjective(source, source.HasPreference ? source.CriterionCount : -1, target.Cost[2], scaling.ColumnUnit);
        scaling.ObjectiveFactor = new Triple(first, second, preference);
        target.CostTolerance = new Triple(firstTolerance, secondTolerance, preferenceTolerance);
        scaling.Further = source.CriterionCount > 2 ? new (double, double)[source.CriterionCount - 2] : [];
        for (int criterion = 2; criterion < source.CriterionCount; criterion++)
            scaling.Further[criterion - 2] = ScaleObjective(source, criterion, target.Cost[criterion + 1], scaling.ColumnUnit);
    }

    /// <summary>
    /// The matrix leaves one factor open in each block of columns that rows join: multiply the columns by it and divide
    /// the rows. The block's limits settle it. A block with no limit but zero is a cone.
    /// </summary>
    private (int Blocks, int Cones) ChooseBlockUnits(LinearProgram source, double ignoredSize)
    {
        int count = FindBlocks(source);
        Buffers.Reset(ref _blocks, count, default);
        for (int column = 0; column < source.Columns; column++)
        {
            ref Block block = ref _blocks[_block[column]];
            AddLimits(ref block, source.ColumnLower[column], source.ColumnUpper[column], -_balance.ColumnLog[column], ignoredSize);
            block.ColumnLogs += _balance.ColumnLog[column];
            block.Columns++;
        }

        for (int row = 0; row < source.Rows; row++)
        {
            if (source.ColumnsOf(row) is [int column, ..])
                AddLimits(ref _blocks[_block[column]], source.RowLower[row], source.RowUpper[row], _balance.RowLog[row], ignoredSize);
        }

        int cones = 0;
        foreach (ref Block block in _blocks.AsSpan(0, count))
        {
            cones += Unchecked.Count(block.IsCone);
            block.Shift = Math.Round(Math.Min(block.Limits.Mean, Math.Max(block.Limits.Least, -block.ColumnLogs / block.Columns) + Coarsest));
        }

        return (count, cones);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLimits(ref Block block, double lower, double upper, double shift, double ignoredSize)
    {
        (double countedLower, double countedUpper) = HugeLimits.Lift(lower, upper, ignoredSize);
        block.Limits.Add(countedLower, shift);
        block.Limits.Add(countedUpper, shift);
        HasLooseLimits |= (countedLower != lower && lower > -HugeLimits.Infinite) || (countedUpper != upper && upper < HugeLimits.Infinite);
    }

    private (double Lower, double Upper) InForce(double lower, double upper) =>
        HugeLimits.Lift(lower, upper, HasLiftedLimits ? HugeLimits.Loose : HugeLimits.Infinite);

    /// <summary>A cone has no size of its own, so it takes the unit that makes its costs like the others.</summary>
    private void ChooseConeUnits(LinearProgram source)
    {
        for (int objective = 0; objective < source.ObjectiveCount; objective++)
        {
            double[] costs = source.Objectives[objective].Coefficients;
            LogMean settled = default, all = default;
            for (int column = 0; column < source.Columns; column++)
            {
                all.Add(costs[column], ColumnLog(column));
                if (!_blocks[_block[column]].IsCone)
                    settled.Add(costs[column], ColumnLog(column));
            }

            double typical = settled.Count > 0 ? settled.Mean : all.Mean;
            for (int column = 0; column < source.Columns; column++)
                _blocks[_block[column]].Costs.Add(costs[column], _balance.ColumnLog[column] - typical);
            for (int column = 0; column < source.Columns; column++)
            {
                ref Block block = ref _blocks[_block[column]];
                if (block.IsCone)
                    block.Shift = Math.Round(-block.Costs.Mean);
            }
        }
    }

    /// <summary>Numbers each column's block, by union and find with the lowest column as the root.</summary>
    private int FindBlocks(LinearProgram source)
    {
        Buffers.Reserve(ref _block, source.Columns);
        Span<int> parent = _block.AsSpan(0, source.Columns);
        for (int column = 0; column < parent.Length; column++)
            parent[column] = column;
        for (int row = 0, blocks = parent.Length; row < source.Rows && blocks > 1; row++)
        {
            int joined = -1;
            foreach (int column in source.ColumnsOf(row))
            {
                int root = column;
                while (parent[root] != root)
                    root = parent[root] = parent[parent[root]];
                if (joined >= 0 && root != joined)
                {
                    parent[Math.Max(root, joined)] = root = Math.Min(root, joined);
                    blocks--;
                }

                joined = root;
            }
        }

        int count = 0;
        for (int column = 0; column < parent.Length; column++)
            parent[column] = parent[column] == column ? count++ : parent[parent[column]];
        return count;
    }

    private double ColumnLog(int column) => _balance.ColumnLog[column] + _blocks[_block[column]].Shift;

    private void ScaleColumns(LinearProgram source, ScaledProgram target, double[] units)
    {
        for (int column = 0; column < source.Columns; column++)
        {
            double inverse = 1 / (units[column] = LogMean.Power(ColumnLog(column)));
            (double lower, double upper) = InForce(source.ColumnLower[column], source.ColumnUpper[column]);
            target.Lower[column] = lower * inverse;
            target.Upper[column] = upper * inverse;
        }
    }

    private void ScaleRows(LinearProgram source, ScaledProgram target, Scaling scaling)
    {
        (int[] start, int[] index, double[] value, double[] units, double[] scaled) = (source.RowStart, source.EntryColumn, source.EntryValue, scaling.ColumnUnit, target.ByRow.Value);
        start.AsSpan(0, source.Rows + 1).CopyTo(target.ByRow.Start);
        index.AsSpan(0, source.Nonzeros).CopyTo(target.ByRow.Index);
        (target.ByRow.Lines, target.ByRow.Count) = (source.Rows, source.Nonzeros);
        for (int row = 0; row < source.Rows; row++)
        {
            (int first, int end) = (start[row], start[row + 1]);
            double factor = scaling.RowFactor[row] = first == end ? 1 : LogMean.Power(_balance.RowLog[row] - _blocks[_block[index[first]]].Shift);
            ReadOnlySpan<int> columns = index.AsSpan(first, end - first);
            Span<double> entries = scaled.AsSpan(first, columns.Length), stated = value.AsSpan(first, columns.Length);
            for (int at = 0; at < columns.Length; at++)
                entries[at] = stated[at] * (factor * units[columns[at]]);
            (double lower, double upper) = InForce(source.RowLower[row], source.RowUpper[row]);
            target.SetRowLimits(row, lower * factor, upper * factor);
        }
    }

    private static (double Factor, double Tolerance) ScaleObjective(LinearProgram source, int objective, double[] scaled, double[] units)
    {
        if (objective < 0)
            return (1, Tolerances.Cost);
        Span<double> costs = scaled.AsSpan(0, source.Columns);
        ReadOnlySpan<double> stated = source.Objectives[objective].Coefficients.AsSpan(0, costs.Length);
        ReadOnlySpan<double> sizeOf = units.AsSpan(0, costs.Length);
        for (int column = 0; column < costs.Length; column++)
            costs[column] = stated[column] * sizeOf[column];
        LogMean sizes = LogMean.Of(costs);
        double factor = source.Objectives[objective].Sign * LogMean.Power(-sizes.Mean);
        foreach (ref double cost in costs)
            cost *= factor;
        return (factor, Math.Clamp(Tolerances.ShareOfSmallestCost * LogMean.Power(sizes.Least - sizes.Mean), Tolerances.SmallestCost, Tolerances.Cost));
    }

    private struct Block
    {
        public LogMean Limits, Costs;
        public double ColumnLogs, Shift;
        public int Columns;

        public readonly bool IsCone => Limits.Count == 0;
    }
}
