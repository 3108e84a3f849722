using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>One kind of reduction. It keeps at least one optimal plan, and lets in no point that is not a plan.</summary>
internal interface IPresolver
{
    IntegerParts Part { get; }

    /// <summary>Makes one pass over the program.</summary>
    void Reduce(PresolveMatrix matrix);
}
