using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Bands;

/// <summary>Bi-objective branch and bound in one program, depth first. Its relaxation goes on from band to band.</summary>
internal sealed class BandTree
{
    // A path with more open nodes than this comes of integers that have no bounds, and is about 300 MB.
    private const int MostOpenNodes = 2_000_000;

    // The second solve of a root has the walls and the weights that the first led to.
    private const int RootRounds = 2;

    // A search gives up no node before it has cost this many operations, and these for each unit of its program's size.
    // A thread takes about as long to wake, and to set up that program.
    private const long WorkBeforeSharing = 100_000, SharingWork = 50;

    private readonly BandState _state;
    private readonly BandNodeSolver _solver;
    private readonly TreeBudget _budget;
    private readonly Agenda _agenda;
    private readonly Meter _meter;
    private readonly List<BandNode> _open = [];
    private readonly int _rootMark;
    private SharedTree? _shared;
    private long _sharingDue;

    public BandTree(BandProgram program, bool limitsPreference, TreeBudget budget, Agenda agenda, Meter meter)
    {
        Program = program;
        _budget = budget;
        _agenda = agenda;
        _meter = meter;
        _state = new BandState(program, limitsPreference, budget, meter);
        _solver = new BandNodeSolver(_state, program.Pseudocosts, _open, budget, meter);
        _rootMark = _state.Domain.Mark;
    }

    public BandProgram Program { get; }

    /// <summary>The band that the open nodes span, on every thread. It is asked for after <see cref="Run"/> has given false.</summary>
    public Band OpenBand
    {
        get
        {
            IEnumerable<Band> bands = _open.Select(node => node.Band).Concat(_shared is null ? [] : _agenda.UnfinishedBands(_shared));
            return new Band(bands.Min(band => band.Low), bands.Max(band => band.High));
        }
    }

    /// <summary>Drops what is open, and begins to look for the plans that a target wants in a band.</summary>
    public void Start(ITarget target, Band band)
    {
        Drop();
        _state.Target = target;
        _sharingDue = _budget.IsEager ? 0 : _meter.Operations + WorkBeforeSharing + (SharingWork * Program.Size);
        if (_state.HasPlans)
            _open.Add(new BandNode(_rootMark, band, Plane.None, _state.Weights with { Preference = 0 }));
    }

    /// <summary>Goes on for some operations. True once no node is open on any thread, or the target is satisfied.</summary>
    /// <exception cref="SolveInterruption">A limit was reached.</exception>
    public bool Run(long work)
    {
        for (long first = _meter.Operations; !_state.Target.IsSatisfied && (_open.Count > 0 || TakesBack());)
        {
            if (_meter.Operations - first >= work)
                return false;
            VisitNext();
        }

        return true;
    }

    /// <summary>Gives up the open nodes, with those that other threads have.</summary>
    public void Drop()
    {
        _open.Clear();
        _shared?.IsDropped = true;
        _shared = null;
    }

    /// <inheritdoc cref="BandSearch.Help"/>
    public void Help(Subtree subtree, ITarget target)
    {
        Drop();
        _state.Target = target;
        _shared = subtree.Tree;
        _sharingDue = 0;
        Adopt(subtree);
        while (_open.Count > 0 && !target.IsSatisfied && !_shared.IsDropped)
            VisitNext();
        _shared = null;
    }

    /// <summary>Solves the root again, for what is wanted in a band now, and goes back to where it was. Null if nothing is.</summary>
    public BandRoot? ReviewRoot(Band band)
    {
        BoundChange[] path = _state.Domain.Suspend(_rootMark);
        bool isOpen = _state.TakeUp(new BandNode(_rootMark, band, Plane.None, _state.Weights));
        for (int round = 0; round < RootRounds && isOpen; round++)
        {
            _state.Aim();
            Finding finding = _state.Relaxation.Solve(_state.Weights, _state.Outline);
            if (finding == Finding.Unsure)
                break;
            isOpen = finding == Finding.Solved && _state.Deduce(out _);
            if (isOpen)
                _state.Weights = _state.Plane.Normal;
        }

        (double[] lower, double[] upper) = NodeState.IntegerBounds(_state.Program.Program, _state.Domain);
        _state.Domain.Undo(_rootMark);
        _state.Domain.Redo(path);
        return isOpen ? new BandRoot(lower, upper, _state.Weights, _state.Outline.Walls, _state.Outline.Reach(_state.Weights)) : null;
    }

    private bool TakesBack()
    {
        if (_shared is null || _agenda.Await(_shared, _meter) is not { } subtree)
            return false;
        Adopt(subtree);
        return true;
    }

    private void Adopt(Subtree subtree)
    {
        _state.Domain.Undo(_rootMark);
        _state.Domain.Redo(subtree.Path);
        _state.Relaxation.SetBasis(subtree.Basis);
        _open.Add(subtree.Node with { Mark = _state.Domain.Mark });
    }

    private void VisitNext()
    {
        if (_open.Count > MostOpenNodes)
            throw SolveInterruption.Limit();
        if (_open.Count > 1 && _meter.Operations >= _sharingDue && _agenda.HasTakerFor(_shared))
            GiveOldest();
        BandNode node = _open[^1];
        _open.RemoveAt(_open.Count - 1);
        Visit(node);
    }

    /// <summary>The oldest node is the nearest to the root, so it is likely to hold the most work.</summary>
    private void GiveOldest()
    {
        BandNode node = _open[0];
        _open.RemoveAt(0);
        Domain domain = _state.Domain;
        BoundChange[] later = domain.Suspend(node.Mark), path = domain.Suspend(_rootMark);
        domain.Redo(path);
        domain.Redo(later);
        _shared ??= new SharedTree(Program, _state.Target);
        _agenda.Offer(new Subtree(_shared, path, node, _state.Relaxation.ReadBasis()));
    }

    private void Visit(in BandNode node)
    {
        if (!_state.TakeUp(node))
            return;
        _state.Domain.Undo(node.Mark);
        _budget.CountNode(_meter);
        if (node.Branch is { } branch && !_state.Domain.Impose(branch))
            Program.Pseudocosts.ObserveFailure(branch.Side);
        else
            _solver.Solve(node);
    }
}
