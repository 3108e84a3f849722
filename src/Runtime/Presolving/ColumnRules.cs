using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>
/// Fixed and dominated columns, slacks, and columns whose bounds the rows imply. A rule that argues from the objectives
/// applies only where they all agree, so it holds for every weight and for the preference. An integer column is fixed or stays.
/// </summary>
internal sealed class ColumnRules(PresolveMatrix program, Eliminations eliminations)
{
    // A longer column is seldom worth substituting, and costs more to examine.
    private const int LongestSubstituted = 6;

    // How many entries a substitution may add, beyond those that it takes out.
    private const int MostFill = 12;

    public void Apply(int column)
    {
        if (program.Lower[column] == program.Upper[column])
            eliminations.Fix(column, program.Lower[column]);
        else if (!FixIfDominated(column) && !program.IsInteger(column) && !SubstituteIfImplied(column) && program.ColumnLength(column) == 1)
            AbsorbIfSlack(column);
    }

    /// <summary>The limits that a variable or a row may be fixed at.</summary>
    private static Sides NearSides(double lower, double upper) =>
        (FarBounds.IsLowerNear(lower, upper) ? Sides.Lower : Sides.None) | (FarBounds.IsUpperNear(lower, upper) ? Sides.Upper : Sides.None);

    [MethodImpl(HotLoop.Optimized)]
    private bool FixIfDominated(int column)
    {
        (double lower, double upper) = (program.Lower[column], program.Upper[column]);
        Sides open = program.Costs.Harmless(column) & NearSides(lower, upper);
        if (open == Sides.None)
            return false;
        Line line = program.Column(column);
        for (int at = 0; at < line.Length && open != Sides.None; at++)
        {
            if (double.IsFinite(program.RowLower[line.Indices[at]]))
                open &= line.Values[at] > 0 ? Sides.Upper : Sides.Lower;
            if (double.IsFinite(program.RowUpper[line.Indices[at]]))
                open &= line.Values[at] > 0 ? Sides.Lower : Sides.Upper;
        }

        if (open == Sides.None)
            return false;
        eliminations.Fix(column, open == Sides.Upper || (open != Sides.Lower && Math.Abs(upper) < Math.Abs(lower)) ? upper : lower);
        return true;
    }

    [MethodImpl(HotLoop.Optimized)]
    private bool SubstituteIfImplied(int column)
    {
        if (program.ColumnLength(column) > LongestSubstituted)
            return false;
        Line line = program.Column(column);
        int chosen = -1, shortest = int.MaxValue;
        for (int at = 0; at < line.Length; at++)
        {
            int row = line.Indices[at], length = program.RowLength(row);
            if (length < shortest && ((long)(length - 2) * (line.Length - 2)) - 2 <= MostFill && (program.IsEquation(row) || line.Length == 1))
                (chosen, shortest) = (at, length);
        }

        if (chosen < 0 || !BoundsAreImplied(column, line))
            return false;
        (int pivotRow, double coefficient) = (line.Indices[chosen], line.Values[chosen]);
        if (Math.Abs(coefficient) < Tolerances.Substitution * Math.Max(line.Largest(), program.Row(pivotRow).Largest()))
            return false;
        if (!program.IsEquation(pivotRow) && !BindRow(pivotRow, column, coefficient))
            return false;
        eliminations.Substitute(pivotRow, column, coefficient);
        return true;
    }

    private bool BoundsAreImplied(int column, Line line)
    {
        (double lower, double upper) = (program.Lower[column], program.Upper[column]);
        (bool fromBelow, bool fromAbove) = (double.IsInfinity(lower), double.IsInfinity(upper));
        for (int at = 0; at < line.Length && !(fromBelow && fromAbove); at++)
        {
            int row = line.Indices[at];
            (double least, double greatest) = program.ActivityOf(row).Without(line.Values[at], lower, upper);
            (double impliedLower, double impliedUpper) = Eliminations.Divide(program.RowLower[row] - greatest, program.RowUpper[row] - least, line.Values[at]);
            fromBelow |= impliedLower >= lower - Tolerances.Presolve;
            fromAbove |= impliedUpper <= upper + Tolerances.Presolve;
        }

        return fromBelow && fromAbove;
    }

    /// <summary>A column that only this row limits, and that every objective pushes the same way, makes the row an equation.</summary>
    private bool BindRow(int row, int column, double coefficient)
    {
        Sides push = program.Costs.Harmless(column);
        if (push is not (Sides.Lower or Sides.Upper))
            return false;
        Sides side = push == Sides.Upper == coefficient > 0 ? Sides.Upper : Sides.Lower;
        if ((NearSides(program.RowLower[row], program.RowUpper[row]) & side) == 0)
            return false;
        program.RowLower[row] = program.RowUpper[row] = side == Sides.Upper ? program.RowUpper[row] : program.RowLower[row];
        return true;
    }

    private void AbsorbIfSlack(int column)
    {
        Line line = program.Column(column);
        (int row, double coefficient) = (line.Indices[0], line.Values[0]);
        bool mayGo = program.Costs.IsFree(column) || (program.IsEquation(row) && !IsNeededPenalty(row, column, coefficient));
        if (mayGo && Math.Abs(coefficient) >= Tolerances.Substitution * program.Row(row).Largest())
            eliminations.AbsorbSlack(row, column, coefficient);
    }

    /// <summary>
    /// Whether the slack is a penalty that, once moved to the row's other columns, would make one of them gain without bound.
    /// A shortfall's does that to every way of meeting the demand, and the dual simplex would lose its feasible start.
    /// </summary>
    private bool IsNeededPenalty(int row, int slack, double coefficient)
    {
        double cost = program.Costs[slack][0];
        if (cost * (Math.Abs(program.Upper[slack]) - Math.Abs(program.Lower[slack])) > 0)
            return false;
        Line line = program.Row(row);
        for (int at = 0; at < line.Length; at++)
        {
            int column = line.Indices[at];
            double before = program.Costs[column][0], after = PresolveMatrix.Sum(before, -cost / coefficient * line.Values[at]);
            Sides bounded = NearSides(program.Lower[column], program.Upper[column]);
            if (after != 0 && after * before <= 0 && (bounded & (after > 0 ? Sides.Upper : Sides.Lower)) == 0)
                return true;
        }

        return false;
    }
}
