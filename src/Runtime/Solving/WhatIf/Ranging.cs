using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Problems;

namespace EffOpt.Solving.WhatIf;

/// <summary>
/// The range of a limit or a cost over which a plan's prices, or the plan itself, stay optimal. Each end is a linear program.
/// </summary>
/// <remarks>
/// Ranges that are read off one basis end wherever that basis does, which in a degenerate plan is often at once. These are whole.
/// </remarks>
internal sealed class Ranging(Problem problem, ActiveSet active, Meter meter)
{
    private static readonly (double, double) None = (double.NaN, double.NaN);

    private LinearProgram Program => problem.Program;

    public static (double Min, double Max) Find(
        Problem problem, ResultOrigin result, bool isRow, SolveOptions options, CancellationToken cancellation)
    {
        string parameter = isRow ? "constraint" : "variable";
        if (result.Plan is not { } plan)
            throw new ArgumentException($"The {parameter} is empty. Take one from a plan.", parameter);
        string NameIn(ProblemNames names) => isRow ? names.Row(result.Index) : names.Column(result.Index);
        if (ActiveSet.Of(problem.Program, plan) is not { } active || NameIn(plan.Names) != NameIn(problem.Names))
        {
            throw new ArgumentException(
                $"The plan that '{NameIn(plan.Names)}' comes from was not made for '{problem.Name}' with its present data. Solve it again.",
                parameter);
        }

        var meter = new Meter();
        meter.Start(options, cancellation);
        var ranging = new Ranging(problem, active, meter);
        return isRow ? ranging.OfLimit(result.Index) : ranging.OfCost(result.Index, plan.Sheet.WeightOf(0, plan));
    }

    /// <summary>The prices stay optimal as long as some plan keeps to every limit that has one. So this is the row's reach there.</summary>
    private (double Min, double Max) OfLimit(int row)
    {
        int index = Program.Columns + row;
        (double lower, double upper) = HugeLimits.Lift(active.Lower[index], active.Upper[index], HugeLimits.Infinite);
        if (problem.Names.Helpers?.IsCondition(row) == true || (double.IsInfinity(lower) && double.IsInfinity(upper)))
            return None;
        double activity = active.Values[index];
        bool isEquation = lower == upper, isUpper = upper - activity <= activity - lower;

        // The variables are moves from the plan. Staying put is then feasible exactly, where the plan is so only up to rounding.
        LinearProgram face = Within(other => active.Prices[other] != 0 ? (0, 0) : active.MovesOf(other));
        face.RowLower[row] = isEquation || !isUpper ? double.NegativeInfinity : active.MovesOf(index).Least;
        face.RowUpper[row] = isEquation || isUpper ? double.PositiveInfinity : active.MovesOf(index).Most;
        double[] terms = new double[Program.Columns];
        for (int at = Program.RowStart[row]; at < Program.RowStart[row + 1]; at++)
            terms[Program.EntryColumn[at]] = Program.EntryValue[at];

        // Rounding must not take an end past the row's other limit.
        double End(Sense sense) => Math.Clamp(
            activity + Reach(face, new(sense, terms, 0)),
            isEquation || !isUpper ? double.NegativeInfinity : lower,
            isEquation || isUpper ? double.PositiveInfinity : upper);

        // A limit with no price can give way for ever.
        bool mustBind = isEquation || active.Prices[index] != 0;
        double least = mustBind || isUpper ? End(Sense.Minimize) : double.NegativeInfinity;
        double most = mustBind || !isUpper ? End(Sense.Maximize) : double.PositiveInfinity;
        double limit = isUpper ? upper : lower;
        double shift = problem.Names.Helpers?.Stated is { } stated ? (isUpper ? stated.RowUpper[row] : stated.RowLower[row]) - limit : 0;
        return (Math.Min(least, limit) + shift, Math.Max(most, limit) + shift);
    }

    /// <summary>The plan stays optimal until a change of cost pays for the cheapest way of moving the variable up or down.</summary>
    private (double Min, double Max) OfCost(int column, double weight)
    {
        if (Program.IsInteger(column))
            return None;
        LinearObjective first = Program.Objectives[0];
        double cost = first.Coefficients[column];
        if (weight == 0)
            return (double.NegativeInfinity, double.PositiveInfinity);

        LinearProgram cone = active.Cone();
        return (cost - (LeastLoss(cone, column, -first.Sign) / weight), cost + (LeastLoss(cone, column, first.Sign) / weight));
    }

    /// <summary>Over the directions that stay feasible, and that move the variable by one step.</summary>
    private double LeastLoss(LinearProgram cone, int column, double step)
    {
        if (step > 0 ? active.IsAtUpper[column] : active.IsAtLower[column])
            return double.PositiveInfinity;
        cone.ColumnLower[column] = cone.ColumnUpper[column] = step;
        Solution best = FixedProgram.Solve(cone, problem.Names, meter);
        return best.Status == SolveStatus.Infeasible ? double.PositiveInfinity : Math.Max(0, ValueOf(best));
    }

    private double Reach(LinearProgram face, LinearObjective terms)
    {
        face.Objectives[0] = terms;
        face.Revision++;
        Solution best = FixedProgram.Solve(face, problem.Names, meter);
        return best.Status == SolveStatus.Unbounded ? terms.Sign * double.PositiveInfinity : ValueOf(best);
    }

    private double ValueOf(Solution solution) => solution.Status switch
    {
        SolveStatus.Optimal => solution.Plan!.Totals.First,
        SolveStatus.LimitReached => throw new TimeoutException($"The time limit came before a range in '{problem.Name}' was known."),
        _ => throw new ArithmeticException(
            $"Rounding keeps a range in '{problem.Name}' from being confirmed. Choose units that bring its numbers nearer to one another."),
    };

    /// <summary>The continuous program with the same matrix, one criterion and other limits, by column and then by row.</summary>
    private LinearProgram Within(Func<int, (double Lower, double Upper)> limitsOf)
    {
        LinearProgram other = IntegerPrograms.ByOneObjective(Program, 0, isWhole: false);
        double[] lower = new double[active.Values.Length], upper = new double[lower.Length];
        for (int index = 0; index < lower.Length; index++)
            (lower[index], upper[index]) = limitsOf(index);
        (other.ColumnLower, other.RowLower) = (lower[..Program.Columns], lower[Program.Columns..]);
        (other.ColumnUpper, other.RowUpper) = (upper[..Program.Columns], upper[Program.Columns..]);
        return other;
    }
}
