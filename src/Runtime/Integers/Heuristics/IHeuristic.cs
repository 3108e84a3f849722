using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Heuristics;

/// <summary>One way of looking for a plan. It may change the state as it likes, since its caller puts that back.</summary>
internal interface IHeuristic
{
    IntegerParts Part { get; }

    /// <summary>Offers the state whatever plans it finds.</summary>
    /// <param name="state">A node whose relaxation is solved.</param>
    /// <param name="end">The meter's count of operations at which to give up.</param>
    void Run(NodeState state, long end);
}

/// <summary>
/// Searches the program within the state's bounds for a better plan, until the meter's count reaches <paramref name="end"/>.
/// </summary>
/// <returns>Whether it came to an end by itself.</returns>
internal delegate bool NeighbourhoodSearch(NodeState state, long end);
