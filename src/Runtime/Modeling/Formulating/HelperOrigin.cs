namespace EffOpt.Modeling.Formulating;

/// <summary>What a helper column or row is known by, since its own number shifts whenever an entity comes, goes or moves.</summary>
/// <param name="Member">The place of the member that it serves.</param>
/// <param name="Variable">A variable that it depends on, or −1.</param>
internal readonly record struct HelperOrigin(int Member, int Variable);
