using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>
/// Rounds one column, propagates and solves again, until the solution is whole. A rounding that fails is tried the other way.
/// Each call chooses its columns by the next of several rules.
/// </summary>
internal sealed class Diving : IHeuristic
{
    private const int Rules = 5;

    private int _calls;

    private enum Rule
    {
        /// <summary>Up, where the value is nearest to that. It suits choices among alternatives.</summary>
        Largest,

        /// <summary>The way that the fewest rows mind.</summary>
        Locks,

        /// <summary>Towards the best plan, or else to the nearest whole number.</summary>
        Guided,

        /// <summary>The way that costs more, where that costs least for each row that it settles.</summary>
        VectorLength,

        /// <summary>Where branching has shown one way to be much the cheaper.</summary>
        Pseudocost,
    }

    public IntegerParts Part => IntegerParts.Diving;

    public void Run(NodeState state, long end)
    {
        var rule = (Rule)(_calls++ % Rules);
        double[]? guide = rule == Rule.Guided ? state.Guide : null;
        while (state.Fractional.Count > 0)
        {
            if (state.Meter.Operations > end)
                return;
            BoundChange change = Choose(state, rule, guide);
            int mark = state.Domain.Mark;
            if (!Step(state, change))
            {
                state.Domain.Undo(mark);
                if (!Step(state, change.Opposite))
                    return;
            }

            Rounding.RoundFreely(state, state.Relaxation.Value);
        }

        state.Offer(state.Point);
    }

    private static bool Step(NodeState state, BoundChange change) => state.Domain.Impose(change) && state.TrySolve();

    private static BoundChange Choose(NodeState state, Rule rule, double[]? guide)
    {
        (BoundChange Change, double Penalty) best = (default, double.NaN);
        foreach (int column in state.Fractional)
        {
            double value = state.Point[column];
            (bool goesUp, double penalty) = Judge(state, rule, column, value - Math.Floor(value), guide?[column] - value);
            if (!(penalty >= best.Penalty))
                best = (goesUp ? BoundChange.AtLeast(column, Math.Ceiling(value)) : BoundChange.AtMost(column, Math.Floor(value)), penalty);
        }

        return best.Change;
    }

    private static (bool GoesUp, double Penalty) Judge(NodeState state, Rule rule, int column, double fraction, double? towardsGuide)
    {
        IntegerProgram program = state.Program;
        int downLocks = program.Locks[2 * column], upLocks = program.Locks[(2 * column) + 1];
        double down = state.Pseudocosts.Estimate((2 * column) + 1, fraction), up = state.Pseudocosts.Estimate(2 * column, 1 - fraction);
        bool goesUp = rule switch
        {
            Rule.Largest => true,
            Rule.Locks => upLocks == downLocks ? fraction > 0.5 : upLocks < downLocks,
            Rule.Guided => towardsGuide is { } way ? way > 0 : fraction > 0.5,
            Rule.VectorLength => program.Cost[column] >= 0,
            _ => fraction > 0.7 || (fraction >= 0.3 && up <= down),
        };
        double distance = goesUp ? 1 - fraction : fraction;

        // A tiny move changes little, and still costs a solve.
        double idle = distance < 0.01 && !goesUp ? 10 : 0;
        return (goesUp, rule switch
        {
            Rule.Locks => (goesUp ? upLocks : downLocks) + distance + idle,
            Rule.VectorLength =>
                distance * (Math.Abs(program.Cost[column]) + IntegerTolerances.Integrality) / (program.ByColumn.Length(column) + 1),
            Rule.Pseudocost => Math.Sqrt(distance) * (1 + (goesUp ? up : down)) / (1 + (goesUp ? down : up)),
            _ => distance + idle,
        });
    }
}
