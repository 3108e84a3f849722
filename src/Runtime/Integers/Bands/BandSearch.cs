using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;

namespace EffOpt.Integers.Bands;

/// <summary>
/// Searches one band after another, each in the tree of the one before, where most soon end. A band that has cost as much as a
/// better program would is given one: smaller if its root fixes many columns, then with cuts for its gap, then with its own.
/// </summary>
internal sealed class BandSearch(ProgramShelf shelf, bool limitsPreference, TreeBudget budget, Agenda agenda, Meter meter)
{
    // About what presolve costs, and a first guess at what cuts do, in operations for each unit of a program's size.
    private const long ShrinkWork = 200, CutWork = 3000, SeedWork = 80;

    // A restart must take out this share of the integer columns.
    private const double RestartShare = 0.4;

    // Cuts that close less of the room than this make the search wait longer for the next, up to this many times their cost.
    private const double GoodGain = 0.5, MostReluctance = 8;

    // A band that has had cuts gets more when its work has grown by this factor.
    private const double Patience = 4;

    private readonly BandReduction _reduction = new(limitsPreference, budget, meter);
    private double _reluctance = 1, _cutWork = CutWork * shelf.Whole.Size;

    // The tree of the last program that came from the shelf.
    private BandTree? _kept;

    // The tree of the last other program in which this thread helped.
    private BandTree? _borrowed;

    /// <summary>Offers a target every plan that it wants in a band, unless it is satisfied first.</summary>
    /// <param name="target">Whatever the shelf's programs have lost, it must not want.</param>
    /// <param name="band">Where to look.</param>
    /// <param name="gap">The band, with whatever around it is still to be searched.</param>
    /// <exception cref="SolveInterruption">A limit was reached.</exception>
    public void Search(ITarget target, Band band, Band gap)
    {
        if (band.IsEmpty)
            return;
        (Band scope, BandProgram inherited) = shelf.Find(gap);
        BandTree tree = TreeFor(inherited);
        tree.Start(target, band);
        bool hasCuts = scope == gap && inherited.Cuts.Count > 0, mayCutGap = !hasCuts && gap != band;
        long first = meter.Operations;
        double cutsDue = budget.IsEager ? 0 : _reluctance * _cutWork * (hasCuts ? Patience : 1);
        for (long work = budget.IsEager ? 1 : ShrinkWork * inherited.Size; !tree.Run(work); work += 1 + (work / 2))
        {
            band = tree.OpenBand;
            if (tree.ReviewRoot(band) is not { } root)
                break;
            BandProgram? next = tree.Program;
            bool shrinks = budget.Uses(IntegerParts.Restarts) && root.FixedShare(next.Bare.Program) >= RestartShare;
            if (budget.Uses(IntegerParts.Separators) && meter.Operations - first >= cutsDue)
            {
                next = mayCutGap && tree == _kept && !shrinks ? StrengthenGap(tree, gap, root) : Strengthen(next, root, shrinks);
                mayCutGap = false;
                cutsDue = Patience * (meter.Operations - first);
            }
            else if (shrinks)
            {
                next = _reduction.Shrink(next, root);
            }

            if (next is null)
                break;
            if (ReferenceEquals(next, tree.Program))
                continue;
            tree.Drop();
            tree = ReferenceEquals(next, shelf.Find(gap).Program) ? TreeFor(next) : NewTree(next);
            tree.Start(target, band);
        }

        tree.Drop();
    }

    /// <summary>Searches a part of another thread's tree to its end, unless that thread goes on without it.</summary>
    /// <inheritdoc cref="Search" path="/exception"/>
    public void Help(Subtree subtree, ITarget target)
    {
        BandProgram program = subtree.Tree.Program;
        BandTree tree = ReferenceEquals(_kept?.Program, program) ? _kept!
            : ReferenceEquals(_borrowed?.Program, program) ? _borrowed!
            : _borrowed = NewTree(program);
        tree.Help(subtree, target);
    }

    /// <summary>Searches a band for a short while.</summary>
    public void Try(ITarget target, Band band)
    {
        BandTree tree = TreeFor(shelf.Whole);
        tree.Start(target, band);
        tree.Run(SeedWork * shelf.Whole.Size);
    }

    private BandTree TreeFor(BandProgram program) => _kept = ReferenceEquals(_kept?.Program, program) ? _kept! : NewTree(program);

    private BandTree NewTree(BandProgram program) => new(program, limitsPreference, budget, agenda, meter);

    /// <summary>The cuts aim at the band that needs them, and rest only on what holds throughout the gap.</summary>
    private BandProgram? StrengthenGap(BandTree tree, Band gap, BandRoot aim)
    {
        if (tree.ReviewRoot(gap) is not { } root)
            return null;
        BandProgram? stronger = Strengthen(tree.Program, root with { Weights = aim.Weights, Reach = aim.Reach }, isSmaller: false);
        if (stronger is not null && !ReferenceEquals(stronger, tree.Program))
            shelf.Add(gap, stronger);
        return stronger;
    }

    /// <summary>Gives the program back where a new one is not worth a restart.</summary>
    private BandProgram? Strengthen(BandProgram program, BandRoot root, bool isSmaller)
    {
        long first = meter.Operations;
        BandProgram? stronger = _reduction.Strengthen(program, root);
        _cutWork = (_cutWork + meter.Operations - first) / 2;
        _reluctance = Math.Clamp(_reduction.Gain > GoodGain ? _reluctance / 2 : _reluctance * 2, 1, MostReluctance);
        return stronger is null || isSmaller || _reduction.HasGained ? stronger : program;
    }
}
