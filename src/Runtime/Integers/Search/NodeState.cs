using System.Diagnostics;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;

namespace EffOpt.Integers.Search;

/// <summary>Where one thread stands in the search of one program: its bounds, its relaxation and that relaxation's solution.</summary>
internal sealed class NodeState
{
    private const long LeastTrialPivots = 500;

    private readonly double[] _point;
    private double _value = double.PositiveInfinity, _cutoff = double.PositiveInfinity;

    public NodeState(
        SearchContext context, ReducedProgram reduced, Domain domain, IEnumerable<Cut> cuts, Pseudocosts pseudocosts, Meter meter)
    {
        Context = context;
        Reduced = reduced;
        Domain = domain;
        Pseudocosts = pseudocosts;
        Meter = meter;
        Relaxation = new Relaxation(Program, domain, cuts, context.Engine, meter);
        CutoffRule = new CutoffRule(Program, context.Constant);
        _point = new double[Program.Columns];
    }

    public SearchContext Context { get; }

    public ReducedProgram Reduced { get; }

    public IntegerProgram Program => Reduced.Program;

    public Domain Domain { get; }

    public Relaxation Relaxation { get; }

    public Pseudocosts Pseudocosts { get; }

    public CutoffRule CutoffRule { get; }

    public Meter Meter { get; }

    /// <summary>The domain's mark up to which its changes hold for the whole tree, or null while there is no tree.</summary>
    public int? RootMark { get; set; }

    /// <summary>The value of the root's relaxation.</summary>
    public double RootValue { get; set; }

    /// <summary>A node with this bound or more holds no better plan.</summary>
    public double Cutoff
    {
        get
        {
            if (Context.Incumbent.Value is var value && value != _value)
                (_value, _cutoff) = (value, CutoffRule.CutoffFor(value));
            return _cutoff;
        }
    }

    /// <summary>The solution of the last <see cref="Solve"/>.</summary>
    public ReadOnlySpan<double> Point => _point;

    /// <summary>The integer columns that are not whole at <see cref="Point"/>.</summary>
    public List<int> Fractional { get; } = [];

    /// <summary>The best plan's values in this program's columns, or null.</summary>
    public double[]? Guide => Context.Incumbent.Plan is { } plan ? Reduced.Postsolve?.Project(plan) ?? plan : null;

    /// <summary>Whether the plan that a test knows is within the bounds and still to be found. Always false in a release build.</summary>
    public bool HoldsKnownPlan => Reduced.Known is { } known && known.IsBelow(Cutoff) && known.IsWithin(Domain);

    /// <summary>Solves the relaxation. An optimum that reaches the cutoff is given as <see cref="SimplexOutcome.Cutoff"/>.</summary>
    public SimplexOutcome Solve(long? iterations = null)
    {
        SimplexOutcome outcome = Relaxation.Solve(Cutoff, iterations);
        if (outcome != SimplexOutcome.Optimal)
            return outcome;
        if (Relaxation.Bound >= Cutoff)
            return SimplexOutcome.Cutoff;
        Relaxation.Values.CopyTo(_point);
        Fractional.Clear();
        foreach (int column in Program.Integers)
        {
            if (IntegerTolerances.IsFractional(_point[column]) && _point[column] > Domain.Lower(column)
                && _point[column] < Domain.Upper(column))
            {
                Fractional.Add(column);
            }
        }

        return outcome;
    }

    /// <summary>
    /// A solve for a heuristic, which gives up where the simplex stalls. False unless it reaches an optimum below the cutoff.
    /// </summary>
    public bool TrySolve() => Solve(LeastTrialPivots + (2L * Program.Rows)) == SimplexOutcome.Optimal;

    /// <summary>Offers a point as a plan, and says whether it is one.</summary>
    public bool Offer(ReadOnlySpan<double> point) => Context.Incumbent.Offer(point, Reduced.Postsolve, Meter);

    /// <summary>After an optimal solve: tightens the integer columns that would reach the cutoff if they moved further.</summary>
    public void FixByReducedCosts(double value, ReadOnlySpan<double> point, ReadOnlySpan<double> reducedCosts, List<BoundChange>? changes)
    {
        double room = (Cutoff - value) * (1 + IntegerTolerances.Integrality);
        foreach (int column in Program.Integers)
        {
            double cost = reducedCosts[column];
            if (!((cost > 0 ? cost * (Domain.Upper(column) - point[column]) : cost * (Domain.Lower(column) - point[column])) > room))
                continue;
            double reach = point[column] + (room / cost);
            BoundChange change = cost > 0
                ? BoundChange.AtMost(column, Math.Max(Domain.Lower(column), Math.Floor(reach + IntegerTolerances.Integrality)))
                : BoundChange.AtLeast(column, Math.Min(Domain.Upper(column), Math.Ceiling(reach - IntegerTolerances.Integrality)));
            if (change.Limit < Domain.Limit(change.Side) && !IntegerTolerances.IsHuge(change.Limit) && Domain.Tighten(change))
                changes?.Add(change);
        }

        Meter.Count(Program.Integers.Length);
    }

    /// <summary>The bounds that presolve is to start from. It works out continuous ones by itself.</summary>
    public static (double[] Lower, double[] Upper) IntegerBounds(IntegerProgram program, Domain domain)
    {
        double[] lower = [.. program.Lower], upper = [.. program.Upper];
        foreach (int column in program.Integers)
        {
            lower[column] = domain.Lower(column);
            upper[column] = domain.Upper(column);
        }

        return (lower, upper);
    }

    public double FixedShare()
    {
        int count = 0;
        foreach (int column in Program.Integers)
            count += Domain.IsFixed(column) ? 1 : 0;
        return count / (double)Math.Max(1, Program.Integers.Length);
    }

    /// <summary>Fails if a step lost the known plan that was there before it.</summary>
    [Conditional("DEBUG")]
    public void RequireKnownPlan(bool wasHeld, bool isOpen, string step) =>
        KnownPlan.Require(!wasHeld || !Reduced.Known!.IsBelow(Cutoff) || (isOpen && HoldsKnownPlan), step);
}
