namespace EffOpt.Cli.Terminals;

/// <summary>What a heading's colour says, where there is colour.</summary>
internal enum Tone
{
    Neutral,
    Good,
    Warning,
}
