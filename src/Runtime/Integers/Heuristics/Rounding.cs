using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>Fixes the integer columns one by one near the relaxation's solution, propagating each, and solves for the rest.</summary>
internal sealed class Rounding : IHeuristic
{
    private int _calls;

    public IntegerParts Part => IntegerParts.Rounding;

    /// <summary>
    /// Rounds each fractional column the way that no row minds, if all have such a way. It is cheap enough for every node.
    /// </summary>
    public static void RoundFreely(NodeState state, double value)
    {
        IntegerProgram program = state.Program;
        foreach (int column in state.Fractional)
        {
            if (program.Locks[2 * column] > 0 && program.Locks[(2 * column) + 1] > 0)
                return;
            value += program.Cost[column] * (Free(program, column, state.Point[column]) - state.Point[column]);
        }

        if (value >= state.Cutoff)
            return;
        double[] point = [.. state.Point];
        foreach (int column in state.Fractional)
            point[column] = Free(program, column, point[column]);
        state.Offer(point);
    }

    public void Run(NodeState state, long end)
    {
        double[] point = [.. state.Point];
        int[] order = [.. state.Program.Integers];

        // What the relaxation chose comes first and what it left out last, so that propagation can still call on that.
        Array.Sort(Array.ConvertAll(order, column => Urgency(state, column, point[column])), order);
        bool followsLocks = _calls++ % 2 == 1;
        foreach (int column in order)
        {
            int[] locks = state.Program.Locks;
            double lean = followsLocks ? 0.49 * Math.Sign(locks[2 * column] - locks[(2 * column) + 1]) : 0;
            if (!state.Domain.IsFixed(column) && !FixNear(state.Domain, column, point[column], lean))
                return;
            state.Meter.Spend(4);
        }

        if (state.TrySolve())
            state.Offer(state.Point);
    }

    private static double Free(IntegerProgram program, int column, double value) =>
        program.Locks[2 * column] == 0 && (program.Locks[(2 * column) + 1] > 0 || program.Cost[column] > 0)
            ? Math.Floor(value)
            : Math.Ceiling(value);

    private static double Urgency(NodeState state, int column, double value) =>
        value - state.Domain.Lower(column) <= IntegerTolerances.Integrality ? 1 + (1 / (2 + Math.Max(0, state.Program.Cost[column])))
        : Math.Ceiling(value - IntegerTolerances.Integrality) - value;

    private static bool FixNear(Domain domain, int column, double value, double lean)
    {
        double first = Math.Clamp(Math.Round(value + lean), domain.Lower(column), domain.Upper(column));
        int mark = domain.Mark;
        if (domain.Fix(column, first))
            return true;
        domain.Undo(mark);
        bool goesUp = first == domain.Lower(column) || (first < value && first < domain.Upper(column));
        return domain.Fix(column, goesUp ? first + 1 : first - 1);
    }
}
