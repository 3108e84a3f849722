using EffOpt.Control;
using EffOpt.Integers.Bands;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Solving.Slicing;

/// <summary>
/// Hands a slice to the sweep, as a problem of the continuous columns alone. The whole values move into the rows' limits,
/// so a large multiplier widens no tolerance.
/// </summary>
internal sealed class Slices : ISlices
{
    // A box that rounding has emptied is widened by these shares in turn.
    private static readonly double[] Widenings = [0, 1e-13, 1e-11, 1e-9];

    private readonly CriteriaProgram _whole;
    private readonly ProblemNames _names;
    private readonly LinearProgram _pattern;

    /// <param name="whole">The user's rows and columns.</param>
    /// <param name="names">Only for the words of an error.</param>
    public Slices(CriteriaProgram whole, ProblemNames names)
    {
        _whole = whole;
        IntegerProgram program = whole.Program;
        Columns = [.. Enumerable.Range(0, program.Columns).Where(column => !program.IsInteger[column])];
        Rows = [.. Enumerable.Range(0, program.Rows).Where(HasContinuous)];
        _names = new SliceNames(names, Columns, Rows);
        _pattern = BuildPattern();
    }

    /// <summary>For each column of a slice, the user's.</summary>
    public int[] Columns { get; }

    /// <summary>For each row of a slice, the user's.</summary>
    public int[] Rows { get; }

    public Triple[] Trace(double[] plan, Meter meter)
    {
        if (!HoldsWholeRows(plan, meter))
            return [];
        Triple offset = OffsetOf(plan);
        if (Columns.Length == 0)
            return [offset];
        return [.. Sweep(plan, meter).Points.Select(point => PointOf(point, offset))];
    }

    public SlicePlan FindBest(Slice slice, Triple from, Triple to, Meter meter)
    {
        (double[] plan, Triple[] corners) = slice;
        Triple offset = OffsetOf(plan), size = offset.Abs() + corners[0].Abs() + corners[^1].Abs();
        if (Columns.Length == 0)
            return new SlicePlan(offset, plan);

        // A wall at the frontier's own end would only add rounding.
        double first = Math.Max(to.First, corners[0].First), second = Math.Max(from.Second, corners[^1].Second);
        var walls = new Triple(
            first < corners[^1].First ? Shift(first, offset.First, size.First) : double.PositiveInfinity,
            second < corners[0].Second ? Shift(second, offset.Second, size.Second) : double.PositiveInfinity,
            0);
        foreach (double share in Widenings)
        {
            LinearProgram boxed = IntegerPrograms.WithinWalls(SliceOf(plan), walls + (size * share));
            Solution solution = FixedProgram.Solve(boxed, _names, meter);
            if (solution.Status == SolveStatus.LimitReached)
                throw SolveInterruption.Limit();
            if (solution.Plan is not { } best)
                continue;
            double[] values = Complete(plan, best);
            return new SlicePlan(_whole.ValueAt(values), values);
        }

        throw SolveInterruption.Trouble();
    }

    /// <summary>The frontier of a slice that has continuous columns. Its totals lack <see cref="OffsetOf"/>.</summary>
    /// <exception cref="SolveInterruption">A limit was reached, or rounding left it open.</exception>
    public Frontier Sweep(double[] plan, Meter meter)
    {
        Frontier frontier = FixedProgram.Trace(new Problem(SliceOf(plan), _names), meter);
        if (frontier.Status == SolveStatus.LimitReached)
            throw SolveInterruption.Limit();
        bool isSound = frontier.Status == SolveStatus.Infeasible || frontier is { Points.Count: > 0, Rays.Count: 0 };
        return isSound ? frontier : throw SolveInterruption.Trouble();
    }

    /// <summary>What a plan's whole values add to each objective.</summary>
    public Triple OffsetOf(double[] plan)
    {
        Triple sum = default;
        foreach (int column in _whole.Program.Integers)
        {
            if (plan[column] != 0)
                sum += _whole.CostOf(column) * plan[column];
        }

        return sum;
    }

    /// <summary>Every column's value, from the whole values and a plan of their slice.</summary>
    public double[] Complete(double[] plan, Plan continuous)
    {
        double[] values = [.. plan];
        ReadOnlySpan<double> solved = continuous.ValueSpan;
        for (int column = 0; column < Columns.Length; column++)
            values[Columns[column]] = solved[column];
        return values;
    }

    private Triple PointOf(Plan plan, Triple offset) =>
        offset + (_pattern.HasPreference ? plan.Totals : plan.Totals with { Preference = 0 });

    private bool HasContinuous(int row)
    {
        foreach (int column in _whole.Program.ByRow.Indices(row))
        {
            if (!_whole.Program.IsInteger[column])
                return true;
        }

        return false;
    }

    private bool HoldsWholeRows(double[] plan, Meter meter)
    {
        IntegerProgram program = _whole.Program;
        meter.Count(program.Nonzeros);
        for (int row = 0; row < program.Rows; row++)
        {
            double sum = program.ByRow.Dot(row, plan, out double size);
            double miss = Math.Max(program.RowLower[row] - sum, sum - program.RowUpper[row]), smallest = double.PositiveInfinity;
            if (miss <= 0 || Array.BinarySearch(Rows, row) >= 0)
                continue;
            foreach (double value in program.ByRow.Values(row))
                smallest = Math.Min(smallest, Math.Abs(value));
            if (miss > IntegerTolerances.RowAllowance(size, smallest))
                return false;
        }

        return true;
    }

    private LinearProgram SliceOf(double[] plan)
    {
        IntegerProgram program = _whole.Program;
        LinearProgram slice = FixedProgram.Relax(_pattern);
        slice.RowLower = new double[Rows.Length];
        slice.RowUpper = new double[Rows.Length];
        for (int row = 0; row < Rows.Length; row++)
        {
            double sum = 0, size = 0;
            for (int at = program.ByRow.Start[Rows[row]]; at < program.ByRow.Start[Rows[row] + 1]; at++)
            {
                double term = program.IsInteger[program.ByRow.Index[at]] ? program.ByRow.Value[at] * plan[program.ByRow.Index[at]] : 0;
                sum += term;
                size += Math.Abs(term);
            }

            slice.RowLower[row] = Shift(program.RowLower[Rows[row]], sum, size);
            slice.RowUpper[row] = Shift(program.RowUpper[Rows[row]], sum, size);
        }

        return slice;
    }

    /// <summary>A speck that is left where a limit should come to zero would mislead the scaling.</summary>
    private static double Shift(double limit, double sum, double size) =>
        Math.Abs(limit - sum) <= IntegerTolerances.Rounding / 100 * size ? 0 : limit - sum;

    private LinearProgram BuildPattern()
    {
        IntegerProgram program = _whole.Program;
        List<int> starts = [0], columns = [];
        List<double> values = [];
        foreach (int row in Rows)
        {
            for (int at = program.ByRow.Start[row]; at < program.ByRow.Start[row + 1]; at++)
            {
                if (program.IsInteger[program.ByRow.Index[at]])
                    continue;
                columns.Add(Array.BinarySearch(Columns, program.ByRow.Index[at]));
                values.Add(program.ByRow.Value[at]);
            }

            starts.Add(columns.Count);
        }

        var pattern = new LinearProgram
        {
            Rows = Rows.Length,
            Columns = Columns.Length,
            RowStart = [.. starts],
            EntryColumn = [.. columns],
            EntryValue = [.. values],
            ColumnLower = Narrow(program.Lower),
            ColumnUpper = Narrow(program.Upper),
            CriterionCount = 2,
            HasPreference = Array.Exists(Columns, column => _whole.Costs[2][column] != 0),
        };
        for (int objective = 0; objective < pattern.ObjectiveCount; objective++)
            pattern.Objectives[objective] = new LinearObjective(Sense.Minimize, Narrow(_whole.Costs[objective]), 0);
        return pattern;
    }

    private double[] Narrow(double[] byColumn) => Array.ConvertAll(Columns, column => byColumn[column]);

    private sealed class SliceNames(ProblemNames names, int[] columns, int[] rows) : ProblemNames
    {
        public override string Title => names.Title;

        public override string Column(int index) => names.Column(columns[index]);

        public override string Row(int index) => index < rows.Length ? names.Row(rows[index]) : names.Objective(index - rows.Length);

        public override string Objective(int index) => names.Objective(index);
    }
}
