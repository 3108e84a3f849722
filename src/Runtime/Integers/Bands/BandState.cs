using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;

namespace EffOpt.Integers.Bands;

/// <summary>Where one thread stands in one program: its bounds, what it still looks for, its weights and its relaxation.</summary>
internal sealed class BandState
{
    private readonly Meter _meter;

    public BandState(BandProgram source, bool limitsPreference, TreeBudget budget, Meter meter)
    {
        _meter = meter;
        Program = source.Bare.With(source.Cuts);
        Domain = new Domain(Program.Program, new Inequalities(source.Bare.Program), meter);
        HasPlans = Domain.Propagate();
        Relaxation = new CriteriaRelaxation(Program, Domain, limitsPreference, budget.Engine, meter);
        Weights = source.Weights ?? Relaxation.EvenWeights;
    }

    public CriteriaProgram Program { get; }

    public Domain Domain { get; }

    /// <summary>False if the program's own bounds cannot hold.</summary>
    public bool HasPlans { get; }

    public CriteriaRelaxation Relaxation { get; }

    public ITarget Target { get; set; } = null!;

    /// <summary>The target's links in the node's band that no plane has closed.</summary>
    public Outline Outline { get; } = new();

    /// <summary>The last that was proven of the node or its parent.</summary>
    public Plane Plane { get; private set; }

    public Triple Weights { get; set; }

    /// <inheritdoc cref="BandNode.AimedAt"/>
    public int AimedAt { get; private set; }

    /// <summary>A node like the one at hand, from which its children are made.</summary>
    public BandNode AsNode => new(Domain.Mark, Outline.Band, Plane, Weights, AimedAt);

    /// <summary>Takes up a node's band, plane and weights. False if that plane leaves nothing to look for any more.</summary>
    public bool TakeUp(in BandNode node)
    {
        Plane = node.Plane;
        Weights = node.Weights;
        AimedAt = node.AimedAt;
        return Look(node.Band);
    }

    /// <summary>Reads the target as it is now. False if the plane leaves nothing of it.</summary>
    public bool Look(Band band)
    {
        Target.ReadLinks(band, Outline.Links);
        return Outline.Clip(Plane);
    }

    /// <summary>Chooses weights for the outline, and says whether they are new. A lone corner keeps those that it has.</summary>
    public bool Aim()
    {
        Triple before = Weights;
        AimedAt = Outline.Count;
        Triple forCorner = Target.LimitsPreference && before.Preference == 0 ? Triple.OnlyPreference
            : before == default ? Relaxation.EvenWeights
            : before;
        Weights = Relaxation.Normalize(Outline.Chord ?? forCorner);
        return (Weights - before).Abs().Dot(Relaxation.Units) > Tolerances.SameCorner;
    }

    /// <summary>Draws what follows from a solved relaxation. False if no wanted plan is left.</summary>
    /// <param name="hasMoved">Whether the new bounds shut its solution out.</param>
    public bool Deduce(out bool hasMoved)
    {
        Plane = Relaxation.Plane;
        hasMoved = false;
        int mark = Domain.Mark;
        if (!Outline.Clip(Plane))
            return false;
        FixByRates();
        if (!Domain.Propagate())
            return false;
        for (; mark < Domain.Mark && !hasMoved; mark++)
        {
            int side = Domain.Replaced(mark).Side;
            double value = (side & 1) == 0 ? -Relaxation.Values[side >> 1] : Relaxation.Values[side >> 1];
            hasMoved = value > Domain.Limit(side) + IntegerTolerances.Integrality && Program.Program.IsInteger[side >> 1];
        }

        return true;
    }

    /// <summary>Offers the target a point's whole values, and says whether its links have changed.</summary>
    public bool Offer(ReadOnlySpan<double> point) => Target.Offer(Program.Reduced.Postsolve?.Restore(point) ?? point.ToArray());

    /// <summary>Reduced-cost fixing: tightens the integer columns that would pass every link if they moved further.</summary>
    private void FixByRates()
    {
        double room = (Outline.Reach(Plane.Normal) - Plane.Level) * (1 + IntegerTolerances.Integrality);
        ReadOnlySpan<double> rates = Relaxation.Rates;
        Domain domain = Domain;
        foreach (int column in Program.Program.Integers)
        {
            double rate = Math.Abs(rates[column]);
            if (!(rate * (domain.Upper(column) - domain.Lower(column)) > room) || rate < Tolerances.Pivot)
                continue;
            int far = (2 * column) + (rates[column] > 0 ? 1 : 0);
            double limit = Math.Floor(room / rate) - domain.Limit(far ^ 1);
            if (!IntegerTolerances.IsHuge(limit) && !IntegerTolerances.IsHuge(domain.Limit(far ^ 1)))
                domain.Tighten(new BoundChange(far, limit));
        }

        _meter.Count(Program.Program.Integers.Length);
    }
}
