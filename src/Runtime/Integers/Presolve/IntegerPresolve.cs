using System.Diagnostics;
using EffOpt.Control;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>Runs the presolvers in rounds until they find little more.</summary>
internal sealed class IntegerPresolve(IntegerParts parts, PartStatistics statistics, Meter meter)
{
    private const int MostRounds = 30;

    // Continuous bounds come last, since they hide that a column is free to be substituted or fixed.
    private readonly IPresolver[] _first =
        [new RowActivities(), new DualFixing(), new WholeRows(), new CoefficientTightening(), new Substitution()];
    private readonly IPresolver[] _last = [new ParallelRows(), new ContinuousBounds()];

    /// <summary>Reduces a program within tighter bounds, whose arrays it takes over. Null if no plan lies within them.</summary>
    public ReducedProgram? Run(ReducedProgram source, double[] lower, double[] upper, IReadOnlyList<Equivalence> equivalences)
    {
        var matrix = new PresolveMatrix(source.Program, lower, upper, equivalences) { Known = source.Known?.Values.ToArray() };
        int few = (matrix.Rows + matrix.Columns) / 2000;
        for (int round = 0, lastRounds = 0; round < MostRounds && !matrix.IsInfeasible; round++)
        {
            if (Apply(_first, matrix, source.Program.Nonzeros) <= few
                && (lastRounds++ == 3 || Apply(_last, matrix, source.Program.Nonzeros) == 0))
            {
                break;
            }
        }

        return matrix.IsInfeasible ? null : ReducedProgram.Of(matrix, source);
    }

    private static bool KeepsKnownPlan(PresolveMatrix matrix)
    {
        if (matrix.Known is not { } plan)
            return true;
        for (int row = 0; row < matrix.Rows; row++)
        {
            double sum = 0, size = 0, largest = 1;
            foreach (Entry entry in matrix.Row(row))
            {
                sum += entry.Value * plan[entry.Column];
                size += Math.Abs(entry.Value * plan[entry.Column]);
                largest = Math.Max(largest, Math.Abs(entry.Value));
            }

            if (matrix.HasRow(row)
                && !KnownPlan.IsBetween(sum / largest, matrix.RowLower[row] / largest, matrix.RowUpper[row] / largest, size))
            {
                return false;
            }
        }

        return !matrix.IsInfeasible && Enumerable.Range(0, matrix.Columns).Where(matrix.HasColumn)
            .All(column => KnownPlan.IsBetween(plan[column], matrix.Lower[column], matrix.Upper[column]));
    }

    private int Apply(IPresolver[] presolvers, PresolveMatrix matrix, int work)
    {
        int first = matrix.Changes;
        foreach (IPresolver presolver in presolvers)
        {
            if (!parts.HasFlag(presolver.Part) || matrix.IsInfeasible)
                continue;
            long started = Stopwatch.GetTimestamp();
            int before = matrix.Changes;
            presolver.Reduce(matrix);
            statistics.Record(presolver.Part, started, matrix.Changes - before);
            KnownPlan.Require(KeepsKnownPlan(matrix), presolver.GetType().Name);
            meter.Spend(3L * work);
        }

        return matrix.Changes - first;
    }
}
