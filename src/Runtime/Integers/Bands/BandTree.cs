using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Integers.Search;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>
/// Bi-objective branch and bound, depth first. A node is some bounds and a band. Its relaxation proves a plane, which closes
/// the links in front of it. Where the relaxation's solution is not wanted the band is split, and otherwise a column is.
/// </summary>
internal sealed class BandTree
{
    // A node solves again when its outline has changed, but only so often. A longer path means integers that have no bounds.
    private const int MostRounds = 30, RootRounds = 2, MostOpenNodes = 2_000_000;

    private readonly CriteriaProgram _program;
    private readonly Domain _domain;
    private readonly CriteriaRelaxation _relaxation;
    private readonly Pseudocosts _pseudocosts;
    private readonly BandBranching _branching;
    private readonly TreeBudget _budget;
    private readonly Meter _meter;
    private readonly Outline _outline = new();
    private readonly Stack<OpenNode> _open = new();
    private readonly List<int> _fractional = [];
    private readonly int _rootMark;
    private readonly bool _hasPlans;
    private ITarget _target = null!;

    // The node at hand: what its relaxation proved, its weights, and how many links it had when they were chosen.
    private Plane _plane;
    private Triple _weights;
    private int _aimedAt;

    public BandTree(BandProgram source, bool limitsPreference, TreeBudget budget, Meter meter)
    {
        CriteriaProgram program = source.Bare.With(source.Cuts);
        Pseudocosts pseudocosts = source.Pseudocosts;
        Program = source;
        _program = program;
        _pseudocosts = pseudocosts;
        _budget = budget;
        _meter = meter;
        _domain = new Domain(program.Program, new Inequalities(source.Bare.Program), meter);
        _hasPlans = _domain.Propagate();
        _rootMark = _domain.Mark;
        _relaxation = new CriteriaRelaxation(program, _domain, limitsPreference, budget.Engine, meter);
        _branching = new BandBranching(_domain, _relaxation, pseudocosts, meter);
        _weights = source.Weights ?? _relaxation.EvenWeights;
    }

    public BandProgram Program { get; }

    /// <summary>The band that the open nodes span.</summary>
    public Band OpenBand => new(_open.Min(node => node.Band.Low), _open.Max(node => node.Band.High));

    /// <summary>Drops what is open, and begins to look for the plans that a target wants in a band.</summary>
    public void Start(ITarget target, Band band)
    {
        _target = target;
        _open.Clear();
        if (_hasPlans)
            _open.Push(new OpenNode(_rootMark, band, Plane.None, _weights with { Preference = 0 }, AimedAt: 0));
    }

    /// <summary>Goes on for some operations. True once no node is open, or the target is satisfied.</summary>
    /// <exception cref="SolveInterruption">A limit was reached.</exception>
    public bool Run(long work)
    {
        for (long end = _meter.Operations + work; _open.Count > 0 && !_target.IsSatisfied;)
        {
            if (_meter.Operations >= end)
                return false;
            if (_open.Count > MostOpenNodes)
                throw SolveInterruption.Limit();
            OpenNode node = _open.Pop();
            if (Enter(node))
                Solve(node);
        }

        return true;
    }

    /// <summary>Solves the root again, for what is wanted in a band now. Null if that closes it.</summary>
    public BandRoot? ReviewRoot(Band band)
    {
        BoundChange[] path = _domain.Suspend(_rootMark);
        _plane = Plane.None;
        bool isOpen = Look(band);
        for (int round = 0; round < RootRounds && isOpen; round++)
        {
            Aim();
            Finding finding = _relaxation.Solve(_weights, _outline);
            if (finding == Finding.Unsure)
                break;
            _plane = _relaxation.Plane;
            isOpen = finding == Finding.Solved && _outline.Clip(_plane) && FixByRates(out _);
            _weights = isOpen ? _plane.Normal : _weights;
        }

        (double[] lower, double[] upper) = NodeState.IntegerBounds(_program.Program, _domain);
        _domain.Undo(_rootMark);
        _domain.Redo(path);
        return isOpen ? new BandRoot(lower, upper, _weights, _outline.Walls, _outline.Reach(_weights)) : null;
    }

    private bool Enter(in OpenNode node)
    {
        _plane = node.Plane;
        _weights = node.Weights;
        _aimedAt = node.AimedAt;
        if (!Look(node.Band))
            return false;
        _domain.Undo(node.Mark);
        _budget.CountNode(_meter);
        if (node.Branch is not { } branch || _domain.Impose(branch))
            return true;
        _pseudocosts.ObserveFailure(branch.Side);
        return false;
    }

    /// <summary>Reads the target as it is now. False if the node's plane leaves nothing of it.</summary>
    private bool Look(Band band)
    {
        _target.ReadLinks(band, _outline.Links);
        return _outline.Clip(_plane);
    }

    private void Solve(in OpenNode node)
    {
        bool hasLeftWall = false;
        if (node.AimedAt == 0)
            Aim();
        for (int round = 0; ; round++)
        {
            Triple walls = _outline.Walls;
            Finding finding = _relaxation.Solve(_weights, _outline);
            if (round == 0 && node is { Branch: { } branch, Distance: > 0 })
                Learn(branch.Side, node, finding);
            if (finding == Finding.Unsure)
                SplitBlindly(isSolved: false);
            if (finding != Finding.Solved)
                return;
            _plane = _relaxation.Plane;
            if (!_outline.Clip(_plane) || !FixByRates(out bool hasMoved))
                return;
            if (hasMoved)
                continue;
            Triple point = _relaxation.Point;
            if (!TakeIfWhole(point))
                return;
            bool isWanted = _outline.Covers(point), mayRepeat = round < MostRounds;
            if (mayRepeat && !isWanted && IsShutOut(point, walls))
            {
                Aim();
                continue;
            }

            if (!isWanted && _outline.Count > 1)
            {
                SplitBand(point);
                return;
            }

            if (mayRepeat && (!isWanted || 2 * _outline.Count <= _aimedAt) && Aim())
                continue;
            if (_fractional.Count > 0)
            {
                if (!SplitColumn())
                    continue;
                return;
            }

            if (hasLeftWall || WallAt(point) is not { } away)
            {
                SplitBlindly(isSolved: true);
                return;
            }

            hasLeftWall = true;
            _weights = away;
        }
    }

    /// <summary>Offers the solution if it is whole and wanted. False if that leaves the node nothing to look for.</summary>
    private bool TakeIfWhole(Triple point)
    {
        ReadOnlySpan<double> values = _relaxation.Values;
        _fractional.Clear();
        foreach (int column in _program.Program.Integers)
        {
            if (IntegerTolerances.IsFractional(values[column]) && IsInside(column))
                _fractional.Add(column);
        }

        return _fractional.Count > 0 || !_outline.Covers(point) || !Offer(values) || (!_target.IsSatisfied && Look(_outline.Band));
    }

    private bool IsInside(int column) => _relaxation.Values[column] > _domain.Lower(column) && _relaxation.Values[column] < _domain.Upper(column);

    private bool Offer(ReadOnlySpan<double> point) => _target.Offer(_program.Reduced.Postsolve?.Restore(point) ?? point.ToArray());

    /// <summary>Whether a wall has moved past a solution since it was found.</summary>
    private bool IsShutOut(Triple point, Triple before)
    {
        Triple walls = _outline.Walls;
        return (point.First > walls.First && walls.First < before.First) || (point.Second > walls.Second && walls.Second < before.Second);
    }

    /// <summary>Chooses weights for the outline, and says whether they are new. A lone corner keeps those that it has.</summary>
    private bool Aim()
    {
        Triple before = _weights;
        _aimedAt = _outline.Count;
        if (_outline.Chord is { } chord)
            _weights = chord;
        else if (_target.LimitsPreference && _weights.Preference == 0)
            _weights = Triple.OnlyPreference;
        else if (_weights == default)
            _weights = _relaxation.EvenWeights;
        _weights = _relaxation.Normalize(_weights);
        return (_weights + (before * -1)).Abs().Dot(_relaxation.Units) > 1e-12;
    }

    /// <summary>
    /// A plan that is known may be within the simplex's tolerance of a wall. Minimising that wall's objective then either
    /// closes the node or leads away from the plan.
    /// </summary>
    private Triple? WallAt(Triple point)
    {
        Triple walls = _outline.Walls;
        bool IsAt(int wall) => point[wall] >= walls[wall] - (IntegerTolerances.Gap * Math.Abs(walls[wall]));
        Triple? away = _target.LimitsPreference && IsAt(2) ? Triple.OnlyPreference : IsAt(0) ? Triple.OnlyFirst : IsAt(1) ? Triple.OnlySecond : null;
        return away is { } weights ? _relaxation.Normalize(weights) : null;
    }

    private void Learn(int side, in OpenNode node, Finding finding)
    {
        double room = _outline.Reach(_weights) - node.Value;
        if (finding != Finding.Unsure)
            _pseudocosts.Observe(side, node.Distance, finding == Finding.Closed ? room : _weights.Dot(_relaxation.Point) - node.Value);
        if (finding == Finding.Closed)
            _pseudocosts.ObserveFailure(side);
    }

    /// <summary>Tightens the integer columns that would pass every link if they moved further. False if no plan is left.</summary>
    private bool FixByRates(out bool hasMoved)
    {
        double room = (_outline.Reach(_plane.Normal) - _plane.Level) * (1 + IntegerTolerances.Integrality);
        ReadOnlySpan<double> rates = _relaxation.Rates;
        int mark = _domain.Mark;
        foreach (int column in _program.Program.Integers)
        {
            double rate = Math.Abs(rates[column]);
            if (!(rate * (_domain.Upper(column) - _domain.Lower(column)) > room) || rate < Tolerances.Pivot)
                continue;
            int far = (2 * column) + (rates[column] > 0 ? 1 : 0);
            double limit = Math.Floor(room / rate) - _domain.Limit(far ^ 1);
            if (!IntegerTolerances.IsHuge(limit) && !IntegerTolerances.IsHuge(_domain.Limit(far ^ 1)))
                _domain.Tighten(new BoundChange(far, limit));
        }

        _meter.Count(_program.Program.Integers.Length);
        hasMoved = false;
        if (!_domain.Propagate())
            return false;
        for (; mark < _domain.Mark && !hasMoved; mark++)
        {
            int side = _domain.Replaced(mark).Side;
            double value = (side & 1) == 0 ? -_relaxation.Values[side >> 1] : _relaxation.Values[side >> 1];
            hasMoved = value > _domain.Limit(side) + IntegerTolerances.Integrality && _program.Program.IsInteger[side >> 1];
        }

        return true;
    }

    private void SplitBand(Triple point)
    {
        (Band upper, Band lower) = _outline.Divide(point);
        _open.Push(new OpenNode(_domain.Mark, lower, _plane, _plane.Normal, AimedAt: 0));
        _open.Push(new OpenNode(_domain.Mark, upper, _plane, _plane.Normal, AimedAt: 0));
    }

    /// <summary>False if a trial fixed a column instead, and the node is to be solved again.</summary>
    private bool SplitColumn()
    {
        // The walls' prices tilt the plane towards where the outline is hardest to close, and the basis is optimal there too.
        if (_outline.Links is not [{ IsEdge: true }])
            _weights = _plane.Normal;
        double value = _weights.Dot(_relaxation.Point);
        (int column, BoundChange? fixing) = _branching.Choose(_fractional, _weights, _outline, _budget.Uses(IntegerParts.StrongBranching));
        if (fixing is { } change)
            return !_domain.Impose(change);
        double at = Math.Floor(_relaxation.Values[column]), down = _relaxation.Values[column] - at;
        bool isUpCheaper = _pseudocosts.Estimate(2 * column, 1 - down) <= _pseudocosts.Estimate((2 * column) + 1, down);
        Branch(BoundChange.AtMost(column, at), down, value, isUpCheaper);
        return true;
    }

    /// <summary>Where the relaxation gives no guidance, any open column is split. With none left, the user's own numbers decide.</summary>
    private void SplitBlindly(bool isSolved)
    {
        (int Column, double Fractionality) chosen = (-1, -1);
        foreach (int column in _program.Program.Integers)
        {
            double fractionality = isSolved && IsInside(column) ? IntegerTolerances.Fractionality(_relaxation.Values[column]) : 0;
            if (!_domain.IsFixed(column) && fractionality > chosen.Fractionality)
                chosen = (column, fractionality);
        }

        if (chosen.Column < 0)
        {
            var point = new double[_program.Program.Columns];
            foreach (int column in _program.Program.Integers)
                point[column] = _domain.Lower(column);
            Offer(point);
            return;
        }

        double value = isSolved ? _relaxation.Values[chosen.Column] : 0;
        double at = Math.Clamp(Math.Floor(value), _domain.Lower(chosen.Column), _domain.Upper(chosen.Column) - 1);
        if (at + 1 == at)
            throw SolveInterruption.Trouble();
        _aimedAt = 0;
        Branch(BoundChange.AtMost(chosen.Column, at), 0, 0, prefersUp: false);
    }

    /// <summary>A side that has no end comes last, or the search might never come back from it.</summary>
    private void Branch(BoundChange down, double fraction, double value, bool prefersUp)
    {
        bool goesUp = IntegerTolerances.IsHuge(_domain.Lower(down.Column)) || (prefersUp && !IntegerTolerances.IsHuge(_domain.Upper(down.Column)));
        var node = new OpenNode(_domain.Mark, _outline.Band, _plane, _weights, _aimedAt) { Value = value };
        OpenNode lower = node with { Branch = down, Distance = fraction };
        OpenNode upper = node with { Branch = down.Opposite, Distance = fraction == 0 ? 0 : 1 - fraction };
        _open.Push(goesUp ? lower : upper);
        _open.Push(goesUp ? upper : lower);
    }

    /// <param name="Mark">The domain's mark at its parent.</param>
    /// <param name="Band">The levels that it is to settle.</param>
    /// <param name="Plane">What its parent proved.</param>
    /// <param name="Weights">Those to start from.</param>
    /// <param name="AimedAt">How many links they were chosen for, or 0 if they are to be chosen anew.</param>
    private readonly record struct OpenNode(int Mark, Band Band, Plane Plane, Triple Weights, int AimedAt)
    {
        public BoundChange? Branch { get; init; }

        /// <summary>How far the branch moves its column from the parent's solution, or 0 if nothing is to be learnt from that.</summary>
        public double Distance { get; init; }

        /// <summary>The parent's solution at the weights.</summary>
        public double Value { get; init; }
    }
}
