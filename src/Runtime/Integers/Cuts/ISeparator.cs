using EffOpt.Integers.Model;

namespace EffOpt.Integers.Cuts;

/// <summary>One family of cuts.</summary>
internal interface ISeparator
{
    IntegerParts Part { get; }

    /// <summary>Offers the round the cuts that it finds its point to break.</summary>
    void Separate(SeparationRound round);
}
