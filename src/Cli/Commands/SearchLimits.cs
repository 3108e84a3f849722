namespace EffOpt.Cli.Commands;

/// <summary>The options, each of one command, that let a search stop sooner.</summary>
internal readonly record struct SearchLimits(double Gap = 0, long? Nodes = null, double Resolution = 0);
