using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Integers.Search;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>
/// Solves one node. Its relaxation proves a plane, which closes the links in front of it. If some are left, the band is split
/// where the relaxation's solution is not wanted, and otherwise a column is. A node is closed only by a proof.
/// </summary>
internal sealed class BandNodeSolver(BandState state, Pseudocosts pseudocosts, List<BandNode> open, TreeBudget budget, Meter meter)
{
    // A node solves again when its outline has changed, but only so often.
    private const int MostRounds = 30;

    private readonly BandBranching _branching = new(state, pseudocosts, meter);
    private readonly List<int> _fractional = [];

    // Whether this node has ended on a plan that is known, and a bit for each wall whose objective it has minimised since.
    private bool _isStrict;
    private int _wallsLeft;

    // The new plans that this node has found.
    private int _offers;

    private Outline Outline => state.Outline;

    private CriteriaRelaxation Relaxation => state.Relaxation;

    private Domain Domain => state.Domain;

    /// <summary>Takes a node whose bounds are in force, and adds its children to the open ones.</summary>
    public void Solve(in BandNode node)
    {
        _isStrict = false;
        _wallsLeft = _offers = 0;
        if (node.AimedAt == 0)
            state.Aim();
        for (int round = 0; ; round++)
        {
            Triple walls = Outline.Walls;
            Finding finding = Relaxation.Solve(state.Weights, Outline, _isStrict);
            if (finding == Finding.Unsure)
                SplitBlindly(isSolved: false);
            else if (round == 0 && node is { Branch: { } branch, Distance: > 0 })
                Learn(branch.Side, node, finding == Finding.Closed);
            if (finding != Finding.Solved || !state.Deduce(out bool hasMoved))
                return;
            if (!hasMoved && (!OfferIfWhole() || Split(walls, mayRepeat: round < MostRounds && _wallsLeft == 0)))
                return;
        }
    }

    private void Learn(int side, in BandNode node, bool isClosed)
    {
        double value = isClosed ? Outline.Reach(state.Weights) : state.Weights.Dot(Relaxation.Point);
        pseudocosts.Observe(side, node.Distance, value - node.Value);
        if (isClosed)
            pseudocosts.ObserveFailure(side);
    }

    /// <summary>Offers the solution if it is whole and wanted. False if that leaves the node nothing to look for.</summary>
    private bool OfferIfWhole()
    {
        ReadOnlySpan<double> values = Relaxation.Values;
        _fractional.Clear();
        foreach (int column in state.Program.Program.Integers)
        {
            if (IntegerTolerances.IsFractional(values[column]) && IsInside(column))
                _fractional.Add(column);
        }

        if (_fractional.Count > 0 || !Outline.Covers(Relaxation.Point) || !state.Offer(values))
            return true;
        _offers++;
        return !state.Target.IsSatisfied && state.Look(Outline.Band);
    }

    private bool IsInside(int column) =>
        Relaxation.Values[column] > Domain.Lower(column) && Relaxation.Values[column] < Domain.Upper(column);

    /// <summary>False if the node is to be solved again instead.</summary>
    /// <param name="walls">Those that the solution was found within.</param>
    /// <param name="mayRepeat">Whether new walls or weights are a reason to.</param>
    private bool Split(Triple walls, bool mayRepeat)
    {
        Triple point = Relaxation.Point;
        bool isWanted = Outline.Covers(point);
        if (mayRepeat && !isWanted && IsShutOut(point, walls))
        {
            state.Aim();

            // Where many plans tie at the weights, each new one might be only a step better than the last.
            if (_offers > 1 && _fractional.Count == 0 && Outline.Chord is null && !state.Target.LimitsPreference)
                state.Weights = Relaxation.Normalize(Triple.OnlyFirst);
            return false;
        }

        if (!isWanted && Outline.Count > 1)
        {
            (Band upper, Band lower) = Outline.Divide(point);
            open.Add(new BandNode(Domain.Mark, lower, state.Plane, state.Plane.Normal));
            open.Add(new BandNode(Domain.Mark, upper, state.Plane, state.Plane.Normal));
            return true;
        }

        if (mayRepeat && (!isWanted || 2 * Outline.Count <= state.AimedAt) && state.Aim())
            return false;
        if (_fractional.Count > 0)
            return SplitColumn();
        if (!_isStrict || LeavesWall(point))
        {
            _isStrict = true;
            return false;
        }

        SplitBlindly(isSolved: true);
        return true;
    }

    /// <summary>Whether a wall has moved past a solution since it was found.</summary>
    private bool IsShutOut(Triple point, Triple before)
    {
        Triple walls = Outline.Walls;
        return walls.First < Math.Min(point.First, before.First) || walls.Second < Math.Min(point.Second, before.Second);
    }

    /// <summary>
    /// A plan that is known may be so near a wall that even a strict solve accepts it. Minimising that wall's objective
    /// then either closes the node or leads away from the plan.
    /// </summary>
    private bool LeavesWall(Triple point)
    {
        Triple walls = Outline.Walls;
        for (int wall = state.Target.LimitsPreference ? 2 : 1; wall >= 0; wall--)
        {
            double nearness = IntegerTolerances.Simplex * (Relaxation.Units[wall] + Math.Abs(walls[wall]));
            if ((_wallsLeft & (1 << wall)) != 0 || point[wall] < walls[wall] - nearness)
                continue;
            _wallsLeft |= 1 << wall;
            state.Weights = Relaxation.Normalize(wall == 0 ? Triple.OnlyFirst : wall == 1 ? Triple.OnlySecond : Triple.OnlyPreference);
            return true;
        }

        return false;
    }

    /// <summary>False if a trial fixed a column instead, and the node is to be solved again.</summary>
    private bool SplitColumn()
    {
        // The walls' prices tilt the plane towards where the outline is hardest to close, and the basis is optimal there too.
        if (Outline.Links is not [{ IsEdge: true }])
            state.Weights = state.Plane.Normal;
        BandNode parent = state.AsNode with { Value = state.Weights.Dot(Relaxation.Point) };
        (int column, BoundChange? fixing) = _branching.Choose(_fractional, budget.Uses(IntegerParts.StrongBranching));
        if (fixing is { } change)
            return !Domain.Impose(change);
        double at = Math.Floor(Relaxation.Values[column]), fraction = Relaxation.Values[column] - at;
        bool isUpCheaper = pseudocosts.Estimate(2 * column, 1 - fraction) <= pseudocosts.Estimate((2 * column) + 1, fraction);
        Branch(parent, BoundChange.AtMost(column, at), fraction, isUpCheaper);
        return true;
    }

    /// <summary>
    /// With no fraction to go by, the least whole or else the dearest column is split. With none left, the slice decides.
    /// </summary>
    private void SplitBlindly(bool isSolved)
    {
        IntegerProgram program = state.Program.Program;
        (int Column, (double Fractionality, double Cost) Rank) chosen = (-1, (-1, 0));
        foreach (int column in program.Integers)
        {
            double fractionality = isSolved && IsInside(column) ? IntegerTolerances.Fractionality(Relaxation.Values[column]) : 0;
            (double, double) rank = (fractionality, state.Program.CostOf(column).Abs().Dot(Relaxation.EvenWeights));
            if (!Domain.IsFixed(column) && rank.CompareTo(chosen.Rank) > 0)
                chosen = (column, rank);
        }

        if (chosen.Column < 0)
        {
            state.Offer([.. program.IsInteger.Select((isInteger, column) => isInteger ? Domain.Lower(column) : 0)]);
            return;
        }

        double value = isSolved ? Relaxation.Values[chosen.Column] : 0;
        double at = Math.Clamp(Math.Floor(value), Domain.Lower(chosen.Column), Domain.Upper(chosen.Column) - 1);
        if (at + 1 == at)
            throw SolveInterruption.Trouble();
        Branch(state.AsNode with { AimedAt = 0 }, BoundChange.AtMost(chosen.Column, at), 0, prefersUp: false);
    }

    /// <summary>A side that has no end comes last, or the search might never come back from it.</summary>
    private void Branch(in BandNode parent, BoundChange down, double fraction, bool prefersUp)
    {
        bool isEndlessBelow = IntegerTolerances.IsHuge(Domain.Lower(down.Column));
        bool goesUp = isEndlessBelow == IntegerTolerances.IsHuge(Domain.Upper(down.Column)) ? prefersUp : isEndlessBelow;
        BandNode lower = parent with { Branch = down, Distance = fraction };
        BandNode upper = parent with { Branch = down.Opposite, Distance = fraction == 0 ? 0 : 1 - fraction };
        open.Add(goesUp ? lower : upper);
        open.Add(goesUp ? upper : lower);
    }
}
