using System.Buffers;
using System.Text.Encodings.Web;

namespace EffOpt.Cli.Output;

/// <summary>
/// Escapes as the default encoder does, but calls on it only for text that may need escaping.
/// Setting that encoder up takes a quarter of a small call's time.
/// </summary>
internal sealed unsafe class PlainTextEncoder : JavaScriptEncoder
{
    public override int MaxOutputCharactersPerInputCharacter => Default.MaxOutputCharactersPerInputCharacter;

    public override int FindFirstCharacterToEncode(char* text, int textLength)
    {
        foreach (char letter in new ReadOnlySpan<char>(text, textLength))
        {
            if (letter is < ' ' or > '~' or '"' or '&' or '\'' or '+' or '<' or '>' or '\\' or '`')
                return Default.FindFirstCharacterToEncode(text, textLength);
        }

        return -1;
    }

    public override OperationStatus Encode(
        ReadOnlySpan<char> source, Span<char> destination, out int charsConsumed, out int charsWritten, bool isFinalBlock = true) =>
        Default.Encode(source, destination, out charsConsumed, out charsWritten, isFinalBlock);

    public override bool TryEncodeUnicodeScalar(int unicodeScalar, char* buffer, int bufferLength, out int numberOfCharactersWritten) =>
        Default.TryEncodeUnicodeScalar(unicodeScalar, buffer, bufferLength, out numberOfCharactersWritten);

    public override bool WillEncode(int unicodeScalar) => Default.WillEncode(unicodeScalar);
}
