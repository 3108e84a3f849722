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

    private readonly BandState _state;
    private readonly BandNodeSolver _solver;
    private readonly TreeBudget _budget;
    private readonly Meter _meter;
    private readonly Stack<BandNode> _open = new();
    private readonly int _rootMark;

    public BandTree(BandProgram program, bool limitsPreference, TreeBudget budget, Meter meter)
    {
        Program = program;
        _budget = budget;
        _meter = meter;
        _state = new BandState(program, limitsPreference, budget, meter);
        _solver = new BandNodeSolver(_state, program.Pseudocosts, _open, budget, meter);
        _rootMark = _state.Domain.Mark;
    }

    public BandProgram Program { get; }

    /// <summary>The band that the open nodes span.</summary>
    public Band OpenBand => new(_open.Min(node => node.Band.Low), _open.Max(node => node.Band.High));

    /// <summary>Drops what is open, and begins to look for the plans that a target wants in a band.</summary>
    public void Start(ITarget target, Band band)
    {
        _state.Target = target;
        _open.Clear();
        if (_state.HasPlans)
            _open.Push(new BandNode(_rootMark, band, Plane.None, _state.Weights with { Preference = 0 }));
    }

    /// <summary>Goes on for some operations. True once no node is open, or the target is satisfied.</summary>
    /// <exception cref="SolveInterruption">A limit was reached.</exception>
    public bool Run(long work)
    {
        for (long first = _meter.Operations; _open.Count > 0 && !_state.Target.IsSatisfied;)
        {
            if (_meter.Operations - first >= work)
                return false;
            if (_open.Count > MostOpenNodes)
                throw SolveInterruption.Limit();
            Visit(_open.Pop());
        }

        return true;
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
