using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>
/// Fixes a share of the integer columns and hands the rest to a search of its own. The share falls when such a search
/// ends early with nothing, and rises when it runs out of work.
/// </summary>
internal sealed class Neighbourhood(NeighbourhoodSearch search)
{
    private const double LeastShare = 0.25, MostShare = 0.95;

    private double _share = 0.6;
    private int _calls;

    /// <summary>Fixes the columns at which the relaxation meets the target. If they are too few, it dives towards the target.</summary>
    /// <param name="state">A node whose relaxation is solved.</param>
    /// <param name="target">Gives a column's whole value from its value in the relaxation.</param>
    /// <param name="end">The meter's count of operations at which to give up.</param>
    public void Search(NodeState state, Func<int, double, double> target, long end)
    {
        int[] order = [.. state.Program.Integers];
        long first = state.Meter.Operations;
        int seed = ++_calls * order.Length;
        while (state.FixedShare() < _share && state.Meter.Operations < end)
        {
            double[] point = [.. state.Point];
            double Distance(int column) => Math.Abs(target(column, point[column]) - point[column]) + (1e-3 * Scatter.Of(seed + column));
            Array.Sort(Array.ConvertAll(order, Distance), order);
            int start = state.Domain.Mark;
            bool hasMoved = FixSome(state, order, point, target);
            if (!hasMoved)
                break;
            if (!state.TrySolve())
            {
                state.Domain.Undo(start);
                FixSome(state, order, point, target, onlyAgreeing: true);
                break;
            }

            if (state.Fractional.Count == 0)
                state.Offer(state.Point);
        }

        if (state.FixedShare() < LeastShare)
            return;
        double before = state.Context.Incumbent.Value;

        // The dive's work would be wasted if it left the search none.
        if (!search(state, Math.Min(end + (state.Meter.Operations - first), state.Context.WorkLimit)))
            _share += (MostShare - _share) / 4;
        else if (state.Context.Incumbent.Value >= before)
            _share -= (_share - LeastShare - 0.05) / 4;
    }

    /// <summary>Returns whether it moved a column from its value, which leaves the relaxation to be solved again.</summary>
    private bool FixSome(NodeState state, int[] order, double[] point, Func<int, double, double> target, bool onlyAgreeing = false)
    {
        Domain domain = state.Domain;
        int open = order.Count(column => !domain.IsFixed(column)), wanted = open - (int)((1 - _share) * order.Length);
        int moves = onlyAgreeing ? 0 : 1 + (wanted / 10);
        bool hasMoved = false;
        state.Meter.Spend(20L * order.Length);
        foreach (int column in order)
        {
            if (domain.IsFixed(column))
                continue;
            double value = target(column, point[column]);
            bool agrees = Math.Abs(value - point[column]) <= IntegerTolerances.Integrality;

            // Where most columns are idle in every plan, a share of all of them says little, so all that agree are fixed at first.
            if (!agrees && (wanted <= 0 || moves-- <= 0))
                break;
            if (wanted <= 0 && (_calls % 2 == 0 || _share < 0.5))
                break;
            int mark = domain.Mark;
            if (domain.Fix(column, value))
                (wanted, hasMoved) = (wanted - 1, hasMoved || !agrees);
            else
                domain.Undo(mark);
        }

        return hasMoved;
    }
}
