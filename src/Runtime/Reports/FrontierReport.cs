using System.Globalization;
using System.Text;
using EffOpt.Files;
using EffOpt.Reports;

namespace EffOpt;

/// <summary>
/// Presents a <see cref="Frontier"/> of any status as a web page, a chart or a spreadsheet. Names are always written
/// as text, and the output is the same in every culture.
/// </summary>
public static class FrontierReport
{
    /// <summary>
    /// One self-contained web page with the chart, the points and the best plan. It loads nothing. With more than two
    /// criteria, its reader can set a limit on each and see which points remain.
    /// </summary>
    /// <param name="frontier">The frontier to present.</param>
    public static string ToHtml(Frontier frontier)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        return ToText(output => ReportPage.Write(frontier, output));
    }

    /// <summary>
    /// The chart alone, as one <c>svg</c> element with no script. Put it in a page, where it takes the page's text
    /// colour and font, or save it as a file. More than two criteria are drawn as parallel coordinates.
    /// </summary>
    /// <param name="frontier">The frontier to draw.</param>
    /// <param name="chosen">
    /// The plan to mark in place of <see cref="Frontier.Best"/>, such as one from <see cref="Frontier.PlanAtLimit"/>.
    /// </param>
    /// <exception cref="ArgumentException"><paramref name="chosen"/> does not have as many criteria as the frontier.</exception>
    public static string ToSvg(Frontier frontier, Plan? chosen = null)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        int criteria = frontier.Problem.Criteria.Count;
        if (chosen?.Criteria.Count is { } count && count != criteria)
        {
            throw new ArgumentException(
                $"The plan has {(count == 1 ? "one criterion" : $"{count} criteria")}, so it has no place on a chart of {criteria}. "
                + "Take a plan from the frontier.",
                nameof(chosen));
        }

        return criteria == 2
            ? ToText(output => SvgChart.Write(new ChartLayout(new ChartModel(frontier, chosen)), new Markup(output)))
            : ToText(output => ParallelSvg.Write(new ParallelModel(frontier, chosen), new Markup(output)));
    }

    /// <summary>A header and one row for each point, as comma-separated values with every digit.</summary>
    /// <param name="frontier">The frontier to list.</param>
    public static string ToCsv(Frontier frontier)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        return ToText(output => CornerCsv.Write(frontier, output));
    }

    /// <summary>Writes <see cref="ToHtml"/> to a file, which is replaced whole or not at all.</summary>
    /// <param name="frontier">The frontier to present.</param>
    /// <param name="path">The file to write.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">Writing there is not permitted.</exception>
    public static void SaveHtml(Frontier frontier, string path)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        Save(path, byteOrderMark: false, output => ReportPage.Write(frontier, output));
    }

    /// <summary>
    /// Writes <see cref="ToCsv"/> to a file, which is replaced whole or not at all. It starts with the byte order mark
    /// by which spreadsheets recognise UTF-8.
    /// </summary>
    /// <param name="frontier">The frontier to list.</param>
    /// <param name="path">The file to write.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">Writing there is not permitted.</exception>
    public static void SaveCsv(Frontier frontier, string path)
    {
        ArgumentNullException.ThrowIfNull(frontier);
        Save(path, byteOrderMark: true, output => CornerCsv.Write(frontier, output));
    }

    private static string ToText(Action<TextWriter> write)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        write(output);
        return output.ToString();
    }

    private static void Save(string path, bool byteOrderMark, Action<TextWriter> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, stream =>
        {
            using var output = new StreamWriter(stream, new UTF8Encoding(byteOrderMark), leaveOpen: true);
            write(output);
        });
    }
}
