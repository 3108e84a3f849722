using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Integers.Search;
using EffOpt.Integers.Tree;
using EffOpt.Kernels;

namespace EffOpt.Integers.Zones;

/// <summary>
/// Minimises one objective in one zone after another, for one thread. Most zones are settled by a small plain tree,
/// which starts from the last zone's basis and pseudocosts. One that resists gets presolve, cuts and heuristics.
/// </summary>
internal sealed class ZoneSolver(ZoneSearchContext shared, double[] costs)
{
    // The plain tree gets this many operations for each nonzero until a full search has shown what one of those takes.
    private const long FirstWorkForEachNonzero = 20_000;

    private Pseudocosts? _pseudocosts;
    private VariableStatus[]? _basis;
    private long _fullWork, _fullSearches;

    public double ValueAt(double[] plan) => DotKernel.Run(costs, plan).Sum;

    /// <summary>
    /// The best plan within the limits that beats <paramref name="rival"/>, which may lie outside them, or else the rival.
    /// </summary>
    /// <exception cref="SolveInterruption">A limit was reached, or rounding stopped the search.</exception>
    public double[]? Minimize(double[] limits, double[]? rival, Meter meter)
    {
        IntegerProgram whole = shared.Program.Within(limits, costs);
        var incumbent = new Incumbent(whole, (plan, own) => shared.Repair(costs, plan, own)) { OnPlan = shared.OnPlan };
        incumbent.Adopt(rival);
        SearchContext context = shared.Search with { Incumbent = incumbent, NodeLimit = shared.Search.NodeLimit - shared.Nodes };
        long patience = _fullSearches == 0 ? FirstWorkForEachNonzero * (long)whole.Nonzeros : _fullWork / _fullSearches;

        // Presolve would change the rows from zone to zone, so the plain tree has them only scaled.
        var matrix = new PresolveMatrix(whole, [.. whole.Lower], [.. whole.Upper], []);
        ReducedProgram zone = ReducedProgram.Of(matrix, new ReducedProgram(whole, null, null));
        _pseudocosts ??= new Pseudocosts(zone.Program.Columns);
        SearchContext plain = context with { Parts = IntegerParts.None, Threads = 1, WorkLimit = meter.Operations + patience };
        if (!context.Uses(IntegerParts.QuickSearch) || !SearchPlainly(zone, plain, meter))
            SearchFully(zone, context with { NodeLimit = shared.Search.NodeLimit - shared.Nodes }, meter);
        return incumbent.Plan;
    }

    private bool SearchPlainly(ReducedProgram zone, SearchContext context, Meter meter)
    {
        var rows = new Inequalities(zone.Program);
        var domain = new Domain(zone.Program, rows, meter);
        meter.Spend(zone.Program.Nonzeros);
        if (!domain.Propagate())
            return true;
        var state = new NodeState(context, zone, domain, [], _pseudocosts!, meter);
        if (_basis is not null)
            state.Relaxation.SetBasis(_basis);
        var root = new RootNode(state, rows, null, null, meter.Operations);
        long nodes = 0;
        try
        {
            SearchOutcome outcome = root.Run(static (_, _) => { });
            _basis = [.. state.Relaxation.Basis];
            if (outcome == SearchOutcome.Branch)
                outcome = new TreeSearch(root, null, meter.Operations, context.NodeLimit, (solved, _) => nodes = solved).Run();
            return outcome == SearchOutcome.Finished;
        }
        catch (SolveInterruption interruption) when (interruption.Status == SolveStatus.NumericalTrouble)
        {
            return false;
        }
        finally
        {
            shared.CountNodes(nodes);
        }
    }

    private void SearchFully(ReducedProgram zone, SearchContext context, Meter meter)
    {
        long first = meter.Operations;
        var search = new BranchAndCut(context with { FreeThreads = shared.FreeThreads }, meter);
        SearchOutcome outcome = search.Run(zone, [.. zone.Program.Lower], [.. zone.Program.Upper], _pseudocosts);
        shared.CountNodes(search.Nodes);
        _fullWork += meter.Operations - first;
        _fullSearches++;
        if (outcome != SearchOutcome.Finished)
            throw outcome == SearchOutcome.LimitReached ? SolveInterruption.Limit() : SolveInterruption.Trouble();
    }
}
