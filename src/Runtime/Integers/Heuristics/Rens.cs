using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>
/// Relaxation enforced neighbourhood search: the best plan that keeps what is already whole in the relaxation's solution.
/// </summary>
internal sealed class Rens(NeighbourhoodSearch search) : IHeuristic
{
    private readonly Neighbourhood _neighbourhood = new(search);

    public IntegerParts Part => IntegerParts.Rens;

    public void Run(NodeState state, long end) => _neighbourhood.Search(state, static (_, value) => Math.Round(value), end);
}
