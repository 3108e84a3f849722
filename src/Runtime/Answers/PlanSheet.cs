using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>A plan's numbers in the user's own rows, columns, units and signs. They share one array, so a small result is one allocation.</summary>
internal readonly struct PlanSheet(double[] numbers, int columns, int rows)
{
    public PlanSheet(LinearProgram program, int ownWeights = 0)
        : this(new double[(2 * program.Columns) + (3 * program.Rows) + ownWeights], program.Columns, program.Rows)
    {
    }

    public Span<double> Values => numbers.AsSpan(0, columns);

    public Span<double> ReducedCosts => numbers.AsSpan(columns, columns);

    public Span<double> Activities => numbers.AsSpan(2 * columns, rows);

    /// <summary>Exactly zero for a row that binds, and negative for one that is broken by more than the recheck allows.</summary>
    public Span<double> Slacks => numbers.AsSpan((2 * columns) + rows, rows);

    public Span<double> ShadowPrices => numbers.AsSpan(2 * (columns + rows), rows);

    /// <summary>A plan with whole values may be optimal at no weights. Its sheet then ends with those that its prices are for.</summary>
    public Span<double> OwnWeights => numbers.AsSpan((2 * columns) + (3 * rows));

    /// <summary>The array that the sheet is a view of.</summary>
    public double[] Numbers => numbers;

    public bool IsFeasible
    {
        get
        {
            foreach (double slack in Slacks)
            {
                if (!(slack >= 0))
                    return false;
            }

            return true;
        }
    }

    /// <summary>A criterion's weight in the prices. Where only whole values count in the criteria, any will do.</summary>
    public double WeightOf(int criterion, Plan plan) =>
        !OwnWeights.IsEmpty ? OwnWeights[criterion] : plan.Weights[criterion] is var weight && double.IsNaN(weight) ? 1 : weight;

    /// <summary>
    /// Whether a variable can move the way that it gains. Undoing the presolve can leave it a rounding away from that bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom(LinearProgram program, int column, double value, double gain, double unit, out double room)
    {
        room = gain > 0 ? program.ColumnUpper[column] - value : value - program.ColumnLower[column];
        return !(room <= (Tolerances.Feasibility * unit) + (Tolerances.Cancellation * Math.Abs(value)));
    }

    /// <summary>Works out the rest from the values, and from the simplex's prices for a blend of the criteria.</summary>
    public void Complete(LinearProgram program, PreparedProblem prepared, double[] prices, in Blend blend)
    {
        prepared.RestorePrices(prices, blend, ShadowPrices);
        MeasureRows(program, prepared.Scaling);
        PriceColumns(program, blend);
    }

    /// <summary>What does not bind has no price, and nor has a tie, so any that rounding left there is cleared. This comes after the recheck.</summary>
    public void Tidy(LinearProgram program, PreparedProblem prepared, in Blend blend)
    {
        (Scaling scaling, double tie, double sign) = (prepared.Scaling, prepared.TieIn(blend), program.Objectives[0].Sign);
        Span<double> values = Values, reducedCosts = ReducedCosts, slacks = Slacks, prices = ShadowPrices;
        for (int column = 0; column < values.Length; column++)
        {
            (double gain, double unit) = (sign * reducedCosts[column], scaling.ColumnUnit[column]);
            if (HasRoom(program, column, values[column], gain, unit, out _) || Math.Abs(gain) * unit <= tie)
                reducedCosts[column] = 0;
        }

        for (int row = 0; row < slacks.Length; row++)
        {
            if (slacks[row] > 0 || Math.Abs(prices[row]) <= tie * scaling.RowFactor[row])
                prices[row] = 0;
        }
    }

    private void MeasureRows(LinearProgram program, Scaling scaling)
    {
        Span<double> activities = Activities, slacks = Slacks;
        var allowance = new RowAllowance(program, scaling, Values);
        for (int row = 0; row < activities.Length; row++)
            slacks[row] = allowance.Slack(row, out activities[row]);
    }

    /// <summary>The simplex maximises. The user's prices are in the first criterion's own sense.</summary>
    private void PriceColumns(LinearProgram program, in Blend blend)
    {
        Span<double> reducedCosts = ReducedCosts, prices = ShadowPrices;
        double sign = program.Objectives[0].Sign;
        for (int criterion = 0; criterion < program.CriterionCount; criterion++)
        {
            ref LinearObjective objective = ref program.Objectives[criterion];
            AddMultipleKernel.Run(reducedCosts, objective.Coefficients, blend.UserWeight(criterion) * objective.Sign * sign);
        }

        for (int row = 0; row < prices.Length; row++)
        {
            double price = prices[row] = (sign * prices[row]) + 0.0;
            if (price == 0)
                continue;
            ReadOnlySpan<int> entries = program.ColumnsOf(row);
            ReadOnlySpan<double> values = program.ValuesOf(row)[..entries.Length];
            for (int at = 0; at < entries.Length; at++)
                reducedCosts[entries[at]] -= price * values[at];
        }
    }
}
