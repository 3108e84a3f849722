namespace EffOpt.Engines;

/// <summary>Where a variable is. A fixed one that is not basic counts as at its lower bound, and a free one as at zero.</summary>
internal enum VariableStatus : byte
{
    Basic,
    AtLower,
    AtUpper,
    AtZero,
}
