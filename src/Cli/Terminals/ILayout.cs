namespace EffOpt.Cli.Terminals;

/// <summary>Draws headings and tables, from text that is safe to print.</summary>
internal interface ILayout
{
    void Heading(string text, Tone tone);

    /// <summary>The first row holds the headers. The first column is aligned to the left, and the others to the right.</summary>
    void Table(IReadOnlyList<string[]> rows);
}
