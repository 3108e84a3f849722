using System.Diagnostics;
using EffOpt.Engines;
using EffOpt.Integers.Cuts;
using EffOpt.Integers.Model;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>Adds rounds of cuts to the root's relaxation while they raise its bound.</summary>
internal sealed class CutLoop(NodeState state, Implications implications)
{
    private const int MostRounds = 60, MostNestedRounds = 4, MostStalls = 3, MostCutsInRound = 300, OldestSlackCut = 2;

    // A round stalls if it gains less than this share of what all rounds have gained.
    private const double LeastShare = 0.01;

    private readonly ISeparator[] _separators =
        [new ImpliedBoundCuts(), new CliqueCuts(), new CoverCuts(), new FlowCoverCuts(), new MirCuts(), new GomoryCuts()];

    private readonly SeparationRound _round = new(state.Program, state.Domain, implications, state.Relaxation, state.Meter);
    private readonly Dictionary<Cut, int> _slackRounds = new(ReferenceEqualityComparer.Instance);
    private readonly CutPool _pool = new(state.Program.Columns);
    private readonly double _first = state.Relaxation.Value;
    private int _rounds, _stalls;

    public bool IsDone => _stalls >= MostStalls || _rounds >= (state.Context.Nesting > 0 ? MostNestedRounds : MostRounds);

    /// <summary>Cuts off the relaxation's solution, if it can, and solves again.</summary>
    public SimplexOutcome RunRound()
    {
        double before = state.Relaxation.Value;
        _rounds++;
        Separate();
        List<Cut> chosen = _pool.Select(_round, MostCutsInRound, 2000 + state.Program.Nonzeros);
        if (chosen.Count == 0)
        {
            _stalls = MostStalls;
            return SimplexOutcome.Optimal;
        }

        RemoveSlackCuts(OldestSlackCut);
        state.Relaxation.AddCuts(chosen);
        chosen.ForEach(cut => state.Context.Statistics.Credit(cut.Source));
        SimplexOutcome outcome = state.Solve();
        double after = state.Relaxation.Value;
        _stalls = after - before > (LeastShare * (after - _first)) + (IntegerTolerances.Gap * Math.Abs(after)) ? 0 : _stalls + 1;
        return outcome;
    }

    /// <summary>Moves the cuts that have not bound for that many rounds back to the pool.</summary>
    public void RemoveSlackCuts(int rounds)
    {
        List<int> places = [];
        for (int place = 0; place < state.Relaxation.Cuts.Count; place++)
        {
            Cut cut = state.Relaxation.Cuts[place];
            _slackRounds[cut] = state.Relaxation.IsSlack(place) ? _slackRounds.GetValueOrDefault(cut) + 1 : 0;
            if (_slackRounds[cut] < rounds)
                continue;
            _slackRounds.Remove(cut);
            places.Add(place);
            _pool.Add(cut);
        }

        state.Relaxation.RemoveCuts(places);
    }

    private void Separate()
    {
        _round.Begin();
        foreach (ISeparator separator in _separators)
        {
            if (!state.Context.Uses(separator.Part))
                continue;
            long started = Stopwatch.GetTimestamp();
            separator.Separate(_round);
            state.Context.Statistics.Record(separator.Part, started, 0);
        }

        foreach (Cut cut in _round.Found)
        {
            KnownPlan.Require(!state.HoldsKnownPlan || state.Reduced.Known!.Keeps(cut), $"{cut.Source}");
            _pool.Add(cut);
        }
    }
}
