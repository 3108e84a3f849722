using System.Buffers;
using System.Globalization;
using System.Text;

namespace EffOpt.Reports;

/// <summary>Writes a frontier's points as RFC 4180 comma-separated values.</summary>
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

        var links = new Links(frontier);
        ILookup<int, FrontierRay> rays = frontier.Rays.ToLookup(links.StartOf);
        List<Column> columns = ColumnsOf(frontier, links);
        columns.Add(new("Note", index => Text(string.Join(' ', Notes(frontier, index == 0, withPlans, rays[index])))));

        IEnumerable<string> names = withPlans ? problem.Variables.Take(variables).Select(variable => variable.Name) : [];
        WriteRow(columns.Select(column => column.Header).Concat(names).Select(Text), output);
        for (int index = 0; index < frontier.Points.Count; index++)
        {
            IEnumerable<double> values = withPlans ? frontier.Points[index].Values : [];
            WriteRow(columns.Select(column => column.Cell(index)).Concat(values.Select(Number)), output);
        }
    }

    private static List<Column> ColumnsOf(Frontier frontier, Links links)
    {
        Problem problem = frontier.Problem;
        IReadOnlyList<FrontierPoint> points = frontier.Points;
        List<Column> columns = [new(Nouns.Of(frontier).Heading, index => Number(index + 1))];
        columns.AddRange(problem.Criteria.Select((criterion, at) => Numbers(Labels.Of(criterion), point => point.ValueOf(at))));
        if (problem.Preference is { } preference)
            columns.Add(Numbers(Labels.Of(preference), point => point.Value));
        if (problem.Criteria.Count > 2)
        {
            // Only a corner of a continuous frontier has weights that make it best.
            var weights = problem.Criteria.Select((criterion, at) => Numbers($"Weight of {criterion.Name}", point => point.Weights[at]));
            return problem.Program.HasIntegers ? columns : [.. columns, .. weights];
        }

        columns.Add(Numbers("Min weight", point => point.MinWeight));
        columns.Add(Numbers("Max weight", point => point.MaxWeight));
        string rate = Labels.Rate("Exchange rate to next", problem);
        columns.Add(new(rate, index => Number(links.EdgeAfter(index)?.ExchangeRate ?? double.NaN)));
        if (problem.Program.HasIntegers)
        {
            columns.Add(new(Labels.Rate("Exchange rate over gap", problem), index => Number(links.RateOverGap(index))));
            columns.Add(new("Joined to next", index => Flag(links.EdgeAfter(index) is not null)));
            columns.Add(new("Open end", index => Flag(points[index].IsOpen)));
        }

        return columns;

        Column Numbers(string header, Func<FrontierPoint, double> value) => new(header, index => Number(value(points[index])));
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
    private static IEnumerable<string> Notes(Frontier frontier, bool isFirst, bool withPlans, IEnumerable<FrontierRay> rays)
    {
        if (isFirst && StatusText.Of(frontier) is { IsWarning: true } status)
            yield return $"{status.Headline}. {status.Explanation}";
        if (isFirst && !withPlans)
            yield return "The variables are left out because there are too many values for a spreadsheet.";
        foreach (string direction in rays.Select(ray => string.Join(", ", ray.Direction.Select(Number))))
            yield return $"The frontier goes on without end from here in the direction ({direction}).";
    }

    // Adding zero turns -0 into 0.
    private static string Number(double value) => double.IsNaN(value) ? "" : (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static string Flag(bool value) => value ? "TRUE" : "FALSE";

    private static void WriteRow(IEnumerable<string> cells, TextWriter output)
    {
        output.Write(string.Join(',', cells));
        output.Write("\r\n");
    }

    /// <param name="Header">Its heading, not yet made safe.</param>
    /// <param name="Cell">Its cell for the point with the given index.</param>
    private sealed record Column(string Header, Func<int, string> Cell);
}
