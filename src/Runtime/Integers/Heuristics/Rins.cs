using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>Relaxation induced neighbourhood search: the best plan that keeps what the relaxation and the best plan agree on.</summary>
internal sealed class Rins(NeighbourhoodSearch search) : IHeuristic
{
    private readonly Neighbourhood _neighbourhood = new(search);

    public IntegerParts Part => IntegerParts.Rins;

    public void Run(NodeState state, long end)
    {
        if (state.Guide is { } guide)
            _neighbourhood.Search(state, (column, _) => guide[column], end);
    }
}
