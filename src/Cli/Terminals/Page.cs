namespace EffOpt.Cli.Terminals;

/// <summary>Lays out text and tables for people: styled on a terminal, and otherwise plain and never wrapped.</summary>
internal sealed class Page(Terminal terminal, bool showsEveryRow)
{
    private const int MostRows = 20;

    private readonly ILayout _layout = terminal.OutputIsStyled ? new StyledLayout(terminal.Output) : new PlainLayout(terminal.Output);

    public void Line(string text = "") => terminal.Output.WriteLine(Terminal.Printable(text));

    public void Heading(string text, Tone tone = Tone.Neutral) => _layout.Heading(Terminal.Printable(text), tone);

    /// <summary>Whether a table of so many rows is shown whole.</summary>
    public bool Fits(int rows) => showsEveryRow || rows <= MostRows;

    /// <summary>Writes a table whose first column is a name and whose others are figures. A long one is cut short.</summary>
    /// <param name="title">What it shows.</param>
    /// <param name="headers">The columns' headers.</param>
    /// <param name="items">One for each row. If there are none, nothing is written.</param>
    /// <param name="cells">An item's cells.</param>
    /// <param name="spread">Whether a long table shows rows from end to end, rather than its first ones.</param>
    public void Table<T>(string title, string[] headers, IReadOnlyList<T> items, Func<T, string[]> cells, bool spread = false)
    {
        if (items.Count == 0)
            return;
        int shown = Fits(items.Count) ? items.Count : MostRows;
        List<string[]> rows = [Array.ConvertAll(headers, Terminal.Printable)];
        for (int row = 0; row < shown; row++)
        {
            int index = spread && row > 0 ? (int)((long)row * (items.Count - 1) / (shown - 1)) : row;
            rows.Add(Array.ConvertAll(cells(items[index]), Terminal.Printable));
        }

        Line();
        Heading(title);
        _layout.Table(rows);
        if (shown < items.Count)
            Line($"{shown} of {items.Count:N0} shown. --all shows every row.");
    }
}
