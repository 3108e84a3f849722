using System.Buffers;
using System.Globalization;
using System.Text;

namespace EffOpt.Reports;

/// <summary>Writes a frontier's corners as RFC 4180 comma-separated values.</summary>
internal static class CornerCsv
{
    // A worksheet holds 16,384 columns, and a few of them are taken.
    private const int MostVariables = 16_000;

    // Each corner's plan has to be rebuilt, and the file has to open in a spreadsheet.
    private const long MostVariableCells = 2_000_000;

    private const string FormulaStarts = "=+-@＝＋－＠";

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\t\n\r");

    public static void Write(Frontier frontier, TextWriter output)
    {
        Problem problem = frontier.Problem;
        int variables = problem.OwnSize.Variables;
        bool withPlans = variables <= MostVariables && (long)variables * frontier.Points.Count <= MostVariableCells;

        List<string> header = ["Corner", .. problem.Criteria.Select(criterion => criterion.Name)];
        if (problem.Preference is { } preference)
            header.Add(preference.Name);
        header.AddRange(["Min weight", "Max weight", "Exchange rate to next", "Note"]);
        if (withPlans)
            header.AddRange(problem.Variables.Take(variables).Select(variable => variable.Name));
        WriteRow(header.Select(Text), output);

        for (int index = 0; index < frontier.Points.Count; index++)
        {
            FrontierPoint corner = frontier.Points[index];
            List<string> row = [Number(index + 1), .. corner.Criteria.Select(Number)];
            if (problem.Preference is not null)
                row.Add(Number(corner.Value));
            row.Add(Number(corner.MinWeight));
            row.Add(Number(corner.MaxWeight));
            row.Add(index < frontier.Edges.Count ? Number(frontier.Edges[index].ExchangeRate) : "");
            row.Add(Text(string.Join(' ', Notes(frontier, index, withPlans))));
            if (withPlans)
                row.AddRange(corner.Values.Select(Number));
            WriteRow(row, output);
        }
    }

    /// <summary>A cell that a spreadsheet shows as text, and never runs as a formula.</summary>
    private static string Text(string text)
    {
        var cell = new StringBuilder();
        bool mayStartCell = true;
        foreach (char character in UserText.Printable(text))
        {
            if (mayStartCell && FormulaStarts.Contains(character))
                cell.Append('\'');
            cell.Append(character);

            // A spreadsheet set to another separator ignores our quotes, and starts a cell in the middle of a name.
            mayStartCell = character is ';' or '\t' or '\n' or '\r' || (mayStartCell && (character == '"' || char.IsWhiteSpace(character)));
        }

        string guarded = cell.ToString();
        bool needsQuotes = guarded.AsSpan().ContainsAny(Separators) || guarded.AsSpan().Trim().Length < guarded.Length;
        return needsQuotes ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : guarded;
    }

    /// <summary>Whatever a reader of the rows alone would miss.</summary>
    private static IEnumerable<string> Notes(Frontier frontier, int corner, bool withPlans)
    {
        if (corner == 0 && frontier.Status != SolveStatus.Optimal)
        {
            StatusText status = StatusText.Of(frontier);
            yield return $"{status.Headline}. {status.Explanation}";
        }

        if (corner == 0 && !withPlans)
            yield return "The variables are left out because there are too many values for a spreadsheet.";
        foreach (FrontierRay ray in frontier.Rays.Where(ray => ray.From == frontier.Points[corner]))
            yield return $"The frontier goes on without end from here in the direction ({Number(ray.Direction[0])}, {Number(ray.Direction[1])}).";
    }

    // Adding zero turns -0 into 0.
    private static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static void WriteRow(IEnumerable<string> cells, TextWriter output)
    {
        output.Write(string.Join(',', cells));
        output.Write("\r\n");
    }
}
