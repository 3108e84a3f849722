using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>
/// Rounds one column, propagates and solves again, until the solution is whole. A rounding that fails is tried the other way.
/// Each call chooses its columns by the next of several rules. A dive that would not end in time rounds several at once.
/// </summary>
internal sealed class Diving : IHeuristic
{
    private const int Rules = 5;

    // About this many fractional columns turn whole for each one that is rounded.
    private const double SettledByEachRounding = 3;

    private readonly List<(BoundChange Change, double Penalty)> _roundings = [];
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
        long first = state.Meter.Operations, overtime = Math.Min(end + (end - first), state.Context.WorkLimit);
        bool mayHurry = true;
        for (int steps = 0; state.Fractional.Count > 0; steps++)
        {
            long now = state.Meter.Operations;
            if (now > overtime)
                return;
            double stepsLeft = steps == 0 ? double.PositiveInfinity : Math.Max(1, (end - now) * (double)steps / (now - first));
            int count = mayHurry ? 1 + (int)(state.Fractional.Count / (SettledByEachRounding * stepsLeft)) : 1;
            Rank(state, rule, guide, count);
            if (count == 1 || !TryTogether(state, count))
            {
                mayHurry &= count == 1;
                BoundChange change = _roundings[0].Change;
                if (!TryStep(state, change) && !TryStep(state, change.Opposite))
                    return;
            }

            Rounding.RoundFreely(state, state.Relaxation.Value);
        }

        state.Offer(state.Point);
    }

    private static bool TryStep(NodeState state, BoundChange change)
    {
        int mark = state.Domain.Mark;
        if (state.Domain.Impose(change) && state.TrySolve())
            return true;
        state.Domain.Undo(mark);
        return false;
    }

    /// <summary>Makes the first few roundings together, but for those that propagation refuses.</summary>
    private bool TryTogether(NodeState state, int count)
    {
        int start = state.Domain.Mark;
        for (int rank = 0; rank < count; rank++)
        {
            int mark = state.Domain.Mark;
            if (!state.Domain.Impose(_roundings[rank].Change))
                state.Domain.Undo(mark);
        }

        if (state.Domain.Mark > start && state.TrySolve())
            return true;
        state.Domain.Undo(start);
        return false;
    }

    /// <summary>Lists at least that many of the best roundings, in order.</summary>
    private void Rank(NodeState state, Rule rule, double[]? guide, int count)
    {
        _roundings.Clear();
        foreach (int column in state.Fractional)
        {
            double value = state.Point[column];
            (bool goesUp, double penalty) = Judge(state, rule, column, value - Math.Floor(value), guide?[column] - value);
            BoundChange down = BoundChange.AtMost(column, Math.Floor(value));
            if (count == 1 && _roundings.Count > 0 && penalty < _roundings[0].Penalty)
                _roundings.Clear();
            if (count > 1 || _roundings.Count == 0)
                _roundings.Add((goesUp ? down.Opposite : down, penalty));
        }

        _roundings.Sort(static (one, other) => one.Penalty.CompareTo(other.Penalty));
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
