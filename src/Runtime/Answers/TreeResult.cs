using EffOpt.Integers.Model;

namespace EffOpt.Answers;

/// <summary>What a search among whole values adds to a <see cref="Solution"/>.</summary>
internal sealed record TreeResult(long Nodes, double Bound, PartStatistics Statistics);
