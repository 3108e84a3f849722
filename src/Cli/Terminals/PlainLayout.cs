using System.Text;
using Spectre.Console;

namespace EffOpt.Cli.Terminals;

/// <summary>Columns padded with spaces. Setting up a styled console would take about as long as the rest of a small call.</summary>
internal sealed class PlainLayout(TextWriter output) : ILayout
{
    private const int Gutter = 3;

    public void Heading(string text, Tone tone) => output.WriteLine(text);

    public void Table(IReadOnlyList<string[]> rows)
    {
        int[] widths = new int[rows[0].Length];
        foreach (string[] row in rows)
        {
            for (int column = 0; column < row.Length; column++)
                widths[column] = Math.Max(widths[column], Width(row[column]));
        }

        var line = new StringBuilder();
        foreach (string[] row in rows)
        {
            line.Clear().Append(row[0]).Append(' ', widths[0] - Width(row[0]));
            for (int column = 1; column < row.Length; column++)
                line.Append(' ', Gutter + widths[column] - Width(row[column])).Append(row[column]);
            output.WriteLine(line.ToString().TrimEnd());
        }
    }

    private static int Width(string cell) => Ascii.IsValid(cell) ? cell.Length : WidthOnScreen(cell);

    // A method of its own, so that the library is loaded only for such text.
    private static int WidthOnScreen(string cell) => cell.GetCellWidth();
}
