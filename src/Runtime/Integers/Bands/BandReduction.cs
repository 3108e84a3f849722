using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Integers.Search;
using EffOpt.Integers.Tree;

namespace EffOpt.Integers.Bands;

/// <summary>Makes a smaller or a tighter program from what a root showed. Either is null if no wanted plan is left.</summary>
internal sealed class BandReduction(bool limitsPreference, TreeBudget budget, Meter meter)
{
    private const int MostRounds = 10;

    // Cuts slow every node, so they must close this share of the room that the relaxation leaves for wanted plans.
    private const double LeastGain = 0.1;

    /// <summary>The share of that room which the last cuts closed.</summary>
    public double Gain { get; private set; }

    public bool HasGained => Gain >= LeastGain;

    /// <summary>Presolves.</summary>
    public BandProgram? Shrink(BandProgram source, BandRoot root)
    {
        if (source.Bare.Presolve([.. root.Lower], [.. root.Upper], budget.Parts, meter) is not { Reduced.Postsolve: { } way } smaller)
            return null;
        List<Cut> cuts = way.Carry(source.Cuts).FindAll(cut => cut.Columns.Length > 0);
        return new BandProgram(smaller, cuts, source.Pseudocosts.Narrow(way.Kept)) { Weights = root.Weights with { Preference = 0 } };
    }

    /// <summary>Presolves, probes and cuts. The walls are rows meanwhile, so that cuts can rest on them too.</summary>
    public BandProgram? Strengthen(BandProgram source, BandRoot root)
    {
        Gain = 0;
        if (Shrink(source, root) is not { Bare: var bare } smaller)
            return null;
        double[] cost = [.. Enumerable.Range(0, bare.Program.Columns).Select(column => root.Weights.Dot(bare.CostOf(column)))];
        IntegerProgram weighted = bare.With([.. WallsOf(bare, root)]).Program.WithCost(cost, root.Weights.Dot(bare.Offset));
        var rows = new Inequalities(weighted);
        var domain = new Domain(weighted, rows, meter);
        var implications = new Implications(weighted, rows);
        if (!domain.Propagate() || (budget.Uses(IntegerParts.Probing) && !new Probing(weighted, domain, implications, meter).Run()))
            return null;
        var context = new SearchContext(new Incumbent(weighted, (_, _) => null), new PartStatistics())
        {
            Parts = budget.Parts,
            Engine = budget.Engine,
        };
        var state = new NodeState(context, new ReducedProgram(weighted, null, null), domain, smaller.Cuts, smaller.Pseudocosts, meter);
        List<Cut> cuts = Separate(state, implications, root.Reach) ?? smaller.Cuts;
        return smaller with { Bare = bare.With([], NodeState.IntegerBounds(weighted, domain)), Cuts = cuts };
    }

    /// <summary>The cuts that bind at the end, or null if they gain too little. The tree is left to prove what they show.</summary>
    private List<Cut>? Separate(NodeState state, Implications implications, double reach)
    {
        SimplexOutcome outcome = state.Solve();
        double first = state.Relaxation.Value;
        var loop = new CutLoop(state, implications);
        for (int round = 0; round < MostRounds && outcome == SimplexOutcome.Optimal && !loop.IsDone; round++)
        {
            if (state.Fractional.Count == 0 || state.Relaxation.Value > reach)
                break;
            outcome = loop.RunRound();
        }

        Gain = outcome switch
        {
            SimplexOutcome.Optimal when first < reach => (state.Relaxation.Value - first) / (reach - first),
            SimplexOutcome.Infeasible => 1,
            _ => 0,
        };
        if (!HasGained)
            return null;
        if (outcome == SimplexOutcome.Optimal)
            loop.RemoveSlackCuts(1);
        return [.. state.Relaxation.Cuts];
    }

    private IEnumerable<Cut> WallsOf(CriteriaProgram program, BandRoot root)
    {
        for (int objective = 0; objective < (limitsPreference ? 3 : 2); objective++)
        {
            double[] costs = program.Costs[objective];
            int[] columns = [.. Enumerable.Range(0, costs.Length).Where(column => costs[column] != 0)];
            if (columns.Length == 0)
                continue;
            double factor = ReducedProgram.Balance(columns.Min(column => Math.Abs(costs[column])), costs.Max(Math.Abs));
            double[] values = Array.ConvertAll(columns, column => costs[column] * factor);
            yield return new Cut(columns, values, (root.Walls[objective] - program.Offset[objective]) * factor, IntegerParts.None);
        }
    }
}
