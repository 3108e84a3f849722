using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Integers.Search;
using EffOpt.Integers.Tree;
using EffOpt.Kernels;

namespace EffOpt.Integers.Zones;

/// <summary>
/// Minimises one objective in one zone after another. Most zones are settled by a small plain tree, which starts from the last
/// zone's basis and pseudocosts. One that resists gets presolve, cuts and heuristics.
/// </summary>
internal sealed class ZoneSolver(ZoneSearchContext shared, double[] costs)
{
    // The plain tree gets this many operations for each nonzero until a full search has shown what one of those takes.
    private const long FirstWorkForEachNonzero = 20_000;

    private Pseudocosts? _pseudocosts;
    private VariableStatus[]? _basis;
    private long _fullWork, _fullSearches;

    private Meter Meter => shared.Meter;

    public double ValueAt(double[] plan) => DotKernel.Run(costs, plan).Sum;

    /// <summary>
    /// The best plan within the limits that beats <paramref name="rival"/>, which may lie outside them, or else the rival.
    /// </summary>
    /// <exception cref="SolveInterruption">A limit was reached, or rounding stopped the search.</exception>
    public double[]? Minimize(double[] limits, double[]? rival)
    {
        IntegerProgram whole = shared.Program.Within(limits, costs);
        var incumbent = new Incumbent(whole, (plan, meter) => shared.Repair(costs, plan, meter)) { OnPlan = shared.OnPlan };
        incumbent.Adopt(rival);
        SearchContext context = shared.Search with { Incumbent = incumbent, NodeLimit = shared.Search.NodeLimit - shared.Nodes };
        long patience = _fullSearches == 0 ? FirstWorkForEachNonzero * (long)whole.Nonzeros : _fullWork / _fullSearches;

        // Presolve would change the rows from zone to zone, so the plain tree has them only scaled.
        var matrix = new PresolveMatrix(whole, [.. whole.Lower], [.. whole.Upper], []);
        ReducedProgram zone = ReducedProgram.Of(matrix, new ReducedProgram(whole, null, null));
        _pseudocosts ??= new Pseudocosts(zone.Program.Columns);
        SearchContext plain = context with { Parts = IntegerParts.None, Threads = 1, WorkLimit = Meter.Operations + patience };
        if (!context.Uses(IntegerParts.QuickSearch) || !SearchPlainly(zone, plain))
            SearchFully(zone, context with { NodeLimit = shared.Search.NodeLimit - shared.Nodes });
        return incumbent.Plan;
    }

    private bool SearchPlainly(ReducedProgram zone, SearchContext context)
    {
        var rows = new Inequalities(zone.Program);
        var domain = new Domain(zone.Program, rows, Meter);
        Meter.Spend(zone.Program.Nonzeros);
        if (!domain.Propagate())
            return true;
        var state = new NodeState(context, zone, domain, [], _pseudocosts!, Meter);
        if (_basis is not null)
            state.Relaxation.SetBasis(_basis);
        var root = new RootNode(state, rows, null, null, Meter.Operations);
        try
        {
            SearchOutcome outcome = root.Run(static (_, _) => { });
            _basis = [.. state.Relaxation.Basis];
            long earlier = shared.Nodes;
            void Count(long nodes, double bound) => shared.Nodes = earlier + nodes;
            if (outcome == SearchOutcome.Branch)
                outcome = new TreeSearch(root, null, Meter.Operations, context.NodeLimit, Count).Run();
            return outcome == SearchOutcome.Finished;
        }
        catch (SolveInterruption interruption) when (interruption.Status == SolveStatus.NumericalTrouble)
        {
            return false;
        }
    }

    private void SearchFully(ReducedProgram zone, SearchContext context)
    {
        long first = Meter.Operations;
        var search = new BranchAndCut(context, Meter);
        SearchOutcome outcome = search.Run(zone, [.. zone.Program.Lower], [.. zone.Program.Upper], _pseudocosts);
        shared.Nodes += search.Nodes;
        _fullWork += Meter.Operations - first;
        _fullSearches++;
        if (outcome != SearchOutcome.Finished)
            throw outcome == SearchOutcome.LimitReached ? SolveInterruption.Limit() : SolveInterruption.Trouble();
    }
}
