using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

/// <summary>What some constraints and objectives read.</summary>
/// <param name="Members">The variables and the stored data, each by its <see cref="Symbols.Key"/>.</param>
/// <param name="IsComplete">False if some code was refused, and so may read more.</param>
internal sealed record Usage(HashSet<string> Members, bool IsComplete);
