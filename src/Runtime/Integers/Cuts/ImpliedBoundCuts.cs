using EffOpt.Integers.Model;

namespace EffOpt.Integers.Cuts;

/// <summary>The variable bounds that probing found and the point breaks, such as a depot's being open for each single delivery.</summary>
internal sealed class ImpliedBoundCuts : ISeparator
{
    public IntegerParts Part => IntegerParts.ImpliedBoundCuts;

    public void Separate(SeparationRound round)
    {
        for (int side = 0; side < 2 * round.Columns; side++)
        {
            if (round.NearestBound(side) is not { } bound || round.Distance(side, bound) > -SeparationRound.Touch)
                continue;
            round.AddTerm(side >> 1, (side & 1) == 0 ? -1 : 1);
            round.AddTerm(bound.Switch, -bound.Factor);
            round.Offer(bound.Constant, Part);
        }
    }
}
