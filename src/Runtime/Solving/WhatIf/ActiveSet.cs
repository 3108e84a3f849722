using EffOpt.Answers;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Solving.WhatIf;

/// <summary>The limits that a plan is at, with their prices, in a continuous program that it has been shown to be optimal for.</summary>
/// <remarks>Each array has the columns and then the rows.</remarks>
internal sealed class ActiveSet
{
    // A plan and its prices belong to the data if they fit them to this share, which no recheck exceeds.
    private const double Fit = 1e-6;

    private readonly LinearProgram _program;

    private ActiveSet(LinearProgram program, PlanSheet sheet)
    {
        _program = program;
        Lower = [.. program.ColumnLower.AsSpan(0, program.Columns), .. program.RowLower.AsSpan(0, program.Rows)];
        Upper = [.. program.ColumnUpper.AsSpan(0, program.Columns), .. program.RowUpper.AsSpan(0, program.Rows)];
        Values = [.. sheet.Values, .. sheet.Activities];
        Prices = [.. sheet.ReducedCosts, .. sheet.ShadowPrices];
        IsAtLower = new bool[Values.Length];
        IsAtUpper = new bool[Values.Length];
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Values { get; }

    /// <summary>In the first criterion's sense. Each is zero, or presses on a limit that the plan is at.</summary>
    public double[] Prices { get; }

    public bool[] IsAtLower { get; }

    public bool[] IsAtUpper { get; }

    /// <summary>Null unless the plan is feasible, and its prices prove it the best for its weights and its whole values.</summary>
    public static ActiveSet? Of(LinearProgram program, Plan plan)
    {
        PlanSheet sheet = plan.Sheet;
        if (sheet.Values.Length != program.Columns || sheet.Slacks.Length != program.Rows || plan.Criteria.Count != program.CriterionCount)
            return null;
        var active = new ActiveSet(program, sheet);
        return active.PlaceRows(sheet) && active.PlaceColumns(plan) ? active : null;
    }

    /// <summary>How far a column or a row may move from the plan.</summary>
    public (double Least, double Most) MovesOf(int index)
    {
        (double lower, double upper) = HugeLimits.Lift(Lower[index], Upper[index], HugeLimits.Infinite);
        return (IsAtLower[index] ? 0 : Math.Min(0, lower - Values[index]), IsAtUpper[index] ? 0 : Math.Max(0, upper - Values[index]));
    }

    /// <summary>
    /// The directions in which the plan stays feasible, with what each loses as the objective. A row that has a price gets a column
    /// for its move, so that every term is a loss. The costs themselves would leave ties to cancel, whose rounding looks like a ray.
    /// </summary>
    public LinearProgram Cone()
    {
        (int columns, double sign) = (_program.Columns, _program.Objectives[0].Sign);
        List<int> sources = [.. Enumerable.Range(0, columns)], starts = [0], entries = [];
        List<double> values = [], lower = [], upper = [];
        for (int row = 0, index = columns; row < _program.Rows; row++, index++)
        {
            if (!IsAtLower[index] && !IsAtUpper[index])
                continue;
            entries.AddRange(_program.ColumnsOf(row));
            values.AddRange(_program.ValuesOf(row));
            bool isEquation = IsAtLower[index] && IsAtUpper[index], getsColumn = !isEquation && Prices[index] != 0;
            if (getsColumn)
            {
                entries.Add(sources.Count);
                values.Add(-1);
                sources.Add(index);
            }

            starts.Add(entries.Count);
            lower.Add(getsColumn || IsAtLower[index] ? 0 : double.NegativeInfinity);
            upper.Add(getsColumn || IsAtUpper[index] ? 0 : double.PositiveInfinity);
        }

        var cone = new LinearProgram
        {
            Rows = lower.Count,
            Columns = sources.Count,
            RowStart = [.. starts],
            EntryColumn = [.. entries],
            EntryValue = [.. values],
            RowLower = [.. lower],
            RowUpper = [.. upper],
            ColumnLower = [.. sources.Select(index => IsAtLower[index] ? 0 : double.NegativeInfinity)],
            ColumnUpper = [.. sources.Select(index => IsAtUpper[index] ? 0 : double.PositiveInfinity)],
            CriterionCount = 1,
        };
        cone.Objectives[0] = new LinearObjective(Sense.Minimize, [.. sources.Select(index => -sign * Prices[index])], 0);
        return cone;
    }

    private bool PlaceRows(PlanSheet sheet)
    {
        for (int row = 0; row < _program.Rows; row++)
        {
            int index = _program.Columns + row;
            double activity = _program.Activity(row, sheet.Values, out double size), allowance = Fit * (1 + size);
            (double below, double above) = (activity - Lower[index], Upper[index] - activity);
            if (Math.Abs(activity - Values[index]) > allowance || Math.Min(below, above) < -allowance)
                return false;
            Values[index] = activity;
            bool binds = Math.Min(below, above) <= (sheet.Slacks[row] == 0 ? allowance : 0);
            IsAtLower[index] = binds && (below <= above || Lower[index] == Upper[index]);
            IsAtUpper[index] = binds && (above <= below || Lower[index] == Upper[index]);
            if (!binds && Prices[index] != 0)
                return false;
            ClearIdlePrice(index);
        }

        return true;
    }

    /// <summary>Works the reduced costs out anew, which shows whether the costs and the rows' prices are still those of the plan.</summary>
    private bool PlaceColumns(Plan plan)
    {
        double[] costs = new double[_program.Columns], sizes = new double[_program.Columns];
        void Add(int column, double term)
        {
            costs[column] += term;
            sizes[column] += Math.Abs(term);
        }

        for (int criterion = 0; criterion < _program.CriterionCount; criterion++)
        {
            LinearObjective objective = _program.Objectives[criterion];
            double weight = plan.Sheet.WeightOf(criterion, plan) * objective.Sign * _program.Objectives[0].Sign;
            for (int column = 0; column < costs.Length; column++)
                Add(column, weight * objective.Coefficients[column]);
        }

        double tie = Tolerances.Cost * Tolerances.RecheckCostFactor * sizes.DefaultIfEmpty().Max();
        for (int row = 0; row < _program.Rows; row++)
        {
            for (int at = _program.RowStart[row]; at < _program.RowStart[row + 1]; at++)
                Add(_program.EntryColumn[at], -Prices[_program.Columns + row] * _program.EntryValue[at]);
        }

        for (int column = 0; column < costs.Length; column++)
        {
            double value = Values[column], near = (Prices[column] == 0 ? Tolerances.Proof : Fit) * (1 + Math.Abs(value));
            if (Math.Min(value - Lower[column], Upper[column] - value) < -Fit * (1 + Math.Abs(value)))
                return false;
            if (_program.IsInteger(column))
                Lower[column] = Upper[column] = value;
            IsAtLower[column] = value - Lower[column] <= near;
            IsAtUpper[column] = Upper[column] - value <= near;
            ClearIdlePrice(column);
            if (!_program.IsInteger(column) && Math.Abs(costs[column] - Prices[column]) > tie + (Fit * sizes[column]))
                return false;
        }

        return true;
    }

    private void ClearIdlePrice(int index)
    {
        if (!(_program.Objectives[0].Sign * Prices[index] > 0 ? IsAtUpper[index] : IsAtLower[index]))
            Prices[index] = 0;
    }
}
