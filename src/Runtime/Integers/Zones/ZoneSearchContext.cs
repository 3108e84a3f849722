using EffOpt.Control;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Zones;

/// <summary>What all the searches of one problem's zones share.</summary>
/// <param name="program">The rows and the criteria.</param>
/// <param name="search">The parts and limits of each tree. Its incumbent is replaced.</param>
/// <param name="repair">Solves for the continuous columns of a plan, given the costs.</param>
internal sealed class ZoneSearchContext(ZoneProgram program, SearchContext search, Func<double[], double[], Meter, double[]?> repair)
{
    private long _nodes;

    public ZoneProgram Program => program;

    public SearchContext Search => search;

    public Func<double[], double[], Meter, double[]?> Repair => repair;

    /// <summary>Is told each plan that any of them finds, perhaps on another thread.</summary>
    public Action<double[]>? OnPlan { get; set; }

    /// <inheritdoc cref="SearchContext.FreeThreads"/>
    public Func<int>? FreeThreads { get; set; }

    public long Nodes => Volatile.Read(ref _nodes);

    public void CountNodes(long nodes) => Interlocked.Add(ref _nodes, nodes);
}
