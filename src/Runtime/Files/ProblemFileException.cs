using System.Globalization;

namespace EffOpt;

/// <summary>A file is refused: it is malformed, ambiguous, cut short, past a limit or not a linear problem or a saved plan.</summary>
public sealed class ProblemFileException : FormatException
{
    internal ProblemFileException(string cause, int? line = null, Exception? inner = null)
        : base(line is null ? cause : string.Create(CultureInfo.InvariantCulture, $"Line {line}: {cause}"), inner) => Line = line;

    /// <summary>The line at fault, from 1, if the cause has one.</summary>
    public int? Line { get; }
}
