using System.Runtime.CompilerServices;
using EffOpt.Files.Reading;
using EffOpt.Files.Text;
using EffOpt.Kernels;

namespace EffOpt.Files.Lp;

/// <summary>Reads the sums and the numbers of an LP file.</summary>
internal sealed class LpExpressions(LineReader lines, LpLexer lexer, ModelDraft draft)
{
    /// <summary>Adds a sum's terms to <paramref name="row"/>. The sum may be empty.</summary>
    /// <param name="row">The row.</param>
    /// <param name="followsRelation">Whether the sum may be just a right-hand side, which ends with its line.</param>
    /// <returns>The constant term, and whether there was any variable.</returns>
    [MethodImpl(HotLoop.Optimized)]
    public (double Constant, bool HasVariables) ReadSum(int row, bool followsRelation = false)
    {
        double constant = 0;
        bool hasVariables = false, isGroupOpen = false;
        for (bool first = true; lexer.IsSign || (first && lexer.Token is LpToken.Name or LpToken.Number); first = false)
        {
            double factor = ReadSigns();
            if (lexer.Token == LpToken.Number || lexer.IsInfinity)
            {
                factor *= lexer.IsInfinity ? double.PositiveInfinity : lines.Finite(lexer.Text);
                lexer.Advance();
                bool ends = followsRelation && !hasVariables && lexer.StartsLine;
                if (ends || lexer.Token is not (LpToken.Name or LpToken.Times))
                {
                    constant = first ? factor : constant + factor;
                    if (ends)
                        break;
                    continue;
                }

                if (lexer.Token == LpToken.Times)
                    lexer.Advance();
            }

            if (lexer.Token != LpToken.Name)
                throw lexer.Expected("a number or a variable");
            if (!double.IsFinite(factor))
                throw lines.Refuse($"The coefficient of {Wording.Quote(lexer.Text)} is infinite, and only a bound may be.");
            if (isGroupOpen || lexer.Text[0] == '(')
                isGroupOpen = FollowGroup(isGroupOpen);
            draft.AddEntry(row, Column(), factor);
            hasVariables = true;
            lexer.Advance();
        }

        return (constant, hasVariables);
    }

    /// <summary>Reads a signed number, which may be infinite.</summary>
    public double ReadLimit(string purpose)
    {
        double limit = PeekLimit(purpose);
        lexer.Advance();
        return limit;
    }

    /// <summary>As <see cref="ReadLimit"/>, but stays on the number, so that a refusal still has its line.</summary>
    public double PeekLimit(string purpose)
    {
        double sign = ReadSigns();
        return lexer.Token == LpToken.Number || lexer.IsInfinity ? sign * lines.Limit(lexer.Text) : throw lexer.Expected(purpose);
    }

    /// <summary>The column that the current name stands for, which is added if it is new.</summary>
    public int Column()
    {
        var name = lexer.Text;
        if (draft.ColumnNames.Find(name) is >= 0 and var known)
            return known;
        if (name.Is("nan") || lexer.IsInfinity)
            throw lines.Refuse($"{Wording.Quote(name)} is not a finite number, and cannot name a variable.");
        if (LpSpelling.IsPunctuation(name[0]) || name[^1] is ';' or ',')
            draft.NoticeOnce("punctuation", $"{Wording.Quote(name)} is one variable: in an LP file, punctuation is part of a name.");
        if (name.LastIndexOf('/') is >= 0 and var slash && Numbers.TryParse(name[(slash + 1)..], out _))
            draft.Notice("A name such as 'x/2' is one variable, since an LP file has no division.");
        return draft.AddColumn(name);
    }

    /// <summary>To other readers <c>2(x + y)</c> has the variables <c>(x</c> and <c>y)</c>, which nobody means.</summary>
    private bool FollowGroup(bool isOpen)
    {
        int unclosed = lexer.Text.Count('(') - lexer.Text.Count(')');
        return isOpen && unclosed < 0
            ? throw lines.Refuse($"An LP file cannot group terms with '(' and ')', as at {Wording.Quote(lexer.Text)}. Multiply them out.")
            : isOpen || unclosed > 0;
    }

    private double ReadSigns()
    {
        double sign = 1;
        for (; lexer.IsSign; lexer.Advance())
            sign = lexer.Token == LpToken.Minus ? -sign : sign;
        return sign;
    }
}
