using Spectre.Console;

namespace EffOpt.Cli.Terminals;

/// <summary>Colour and borders, within the terminal's width.</summary>
internal sealed class StyledLayout(TextWriter output) : ILayout
{
    private readonly IAnsiConsole _console = AnsiConsole.Create(new()
    {
        Out = new AnsiConsoleOutput(output),

        // Spectre would otherwise change its ways when it sees a CI server's variables.
        Enrichment = new() { UseDefaultEnrichers = false },
    });

    public void Heading(string text, Tone tone)
    {
        Color? color = tone switch { Tone.Good => Color.Green, Tone.Warning => Color.Yellow, _ => null };
        _console.Write(new Text(text + Environment.NewLine, new Style(color, decoration: Decoration.Bold)));
    }

    public void Table(IReadOnlyList<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach (string text in rows[0])
        {
            var header = new TableColumn(new Text(text));
            table.AddColumn(table.Columns.Count == 0 ? header : header.RightAligned());
        }

        foreach (string[] row in rows.Skip(1))
            table.AddRow(row.Select(cell => new Text(cell)));
        _console.Write(table);
    }
}
