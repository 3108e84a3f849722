using System.Globalization;
using System.Runtime.CompilerServices;
using EffOpt.Files.Text;
using EffOpt.Kernels;

namespace EffOpt.Files.Lp;

/// <summary>Where a name or a number ends in an LP file, which needs no blank between the two.</summary>
internal static class LpSpelling
{
    /// <summary>A typeset dash or sign ends a name, so that it is refused and cannot join two terms into one.</summary>
    public static bool ContinuesName(char letter) => letter <= '~'
        ? letter is > ' ' and not ('+' or '-' or '*' or '^' or '<' or '>' or '=' or ':' or '\\')
        : letter != '\u00B7' && char.GetUnicodeCategory(letter) is not (UnicodeCategory.MathSymbol or UnicodeCategory.DashPunctuation);

    public static bool StartsName(char letter) =>
        ContinuesName(letter) && !char.IsAsciiDigit(letter) && letter is not ('.' or '/' or '[' or ']');

    /// <summary>Whether a name may hold the letter, though a person may have meant it to group or to separate terms.</summary>
    public static bool IsPunctuation(char letter) => letter is '(' or ')' or ',' or ';';

    [MethodImpl(HotLoop.Optimized)]
    public static int NameLength(ReadOnlySpan<char> text)
    {
        int at = 0;
        for (; at < text.Length && ContinuesName(text[at]); at++)
        {
            // Gurobi names an indexed variable by its key, which may hold a sign: flow[north-east,-1].
            if (text[at] == '[' && text[(at + 1)..].IndexOfAny("[] \t") is >= 0 and var end && text[at + 1 + end] == ']')
                at += end + 1;
        }

        return at;
    }

    /// <summary>The length of the number that <paramref name="text"/> begins with, or −1 if that is ambiguous.</summary>
    /// <param name="text">The rest of the line, without its comment.</param>
    /// <param name="followsRelation">Whether only signs lie between a relation and the number.</param>
    [MethodImpl(HotLoop.Optimized)]
    public static int NumberLength(ReadOnlySpan<char> text, bool followsRelation)
    {
        int mantissa = 0;
        while (mantissa < text.Length && (char.IsAsciiDigit(text[mantissa]) || text[mantissa] == '.'))
            mantissa++;
        if (text[mantissa..] is not [('e' or 'E' or 'd' or 'D') and var mark, .. var tail])
            return mantissa;
        bool signed = tail is ['+' or '-', ..];
        int digits = mantissa + (signed ? 2 : 1), end = digits;
        while (end < text.Length && char.IsAsciiDigit(text[end]))
            end++;
        if (end == digits)
            return mantissa;
        if (mark is 'e' or 'E')
            return end;

        // Fortran's exponent looks like a variable: 2d1 may be 20, or twice d1.
        if (end < text.Length && ContinuesName(text[end]))
            return mantissa;
        var after = text[end..].TrimStart();
        if (followsRelation && after.IsEmpty)
            return end;
        if (!signed)
            return !after.IsEmpty && StartsName(after[0]) ? end : mantissa;
        return text[..mantissa].Contains('.') || text[digits] == '0' ? end : -1;
    }

    public static bool IsFree(ReadOnlySpan<char> text) => text[..NameLength(text)].Is("free");
}
