using System.Text;

namespace EffOpt.Cli.Terminals;

/// <summary>Where the command writes: answers to <see cref="Output"/>, and all else to <see cref="Error"/>.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="OpenError">Gives standard error, which most calls never need and which takes time to set up.</param>
/// <param name="OutputIsStyled">Whether answers may have colour and borders.</param>
/// <param name="ErrorIsStyled">Whether a progress bar may be drawn.</param>
internal sealed record Terminal(TextWriter Output, Func<TextWriter> OpenError, bool OutputIsStyled = false, bool ErrorIsStyled = false)
{
    public TextWriter Error => OpenError();

    public static Terminal OfProcess()
    {
        bool allowsStyle = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb";

        // A pipe gets UTF-8 whatever the console's code page, and gets it in blocks.
        var output = Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) : Console.Out;
        return new(output, () => Console.Error, allowsStyle && !Console.IsOutputRedirected, allowsStyle && !Console.IsErrorRedirected);
    }

    /// <summary>A user's text without the control characters that a terminal would obey.</summary>
    public static string Printable(string text) => text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? '\uFFFD' : letter)) : text;

    public void Notice(string subject, string message) => Error.WriteLine(Printable($"{subject}: notice: {message}"));

    public void Refusal(string subject, string message) => Error.WriteLine(Printable($"{subject}: error: {message}"));
}
