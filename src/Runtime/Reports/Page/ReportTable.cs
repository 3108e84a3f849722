using System.Text.Json;

namespace EffOpt.Reports;

/// <summary>
/// A table whose first column names its rows. The page holds the first rows as markup and all of them as data, which
/// tables.js pages through and searches, because a browser takes many seconds to lay out 100,000 rows.
/// </summary>
/// <param name="Id">The section's id.</param>
/// <param name="Title">The section's heading.</param>
/// <param name="Help">What the columns mean.</param>
/// <param name="Headers">The columns' headings.</param>
/// <param name="Count">The number of rows.</param>
/// <param name="Row">Makes the cells of the row with the given index.</param>
internal sealed record ReportTable(string Id, string Title, string Help, IReadOnlyList<string> Headers, int Count, Func<int, IReadOnlyList<string>> Row)
{
    private const int PageSize = 50;

    /// <summary>The index of the row that stands out, or -1.</summary>
    public int MarkedRow { get; init; } = -1;

    /// <summary>Whether a script hides rows, so that even a short table has to say how many it shows.</summary>
    public bool IsFiltered { get; init; }

    public void Write(Markup html)
    {
        if (Count == 0)
            return;
        html.Line($"""<section class="card" id="{Id}" data-page-size="{PageSize}" data-marked-row="{MarkedRow}">""");
        html.Line($"""<h2>{Title} <span class="count">{NumberFormat.Count(Count)}</span></h2><p class="help">{Help}</p>""");
        if (Count > PageSize || IsFiltered)
            WritePager(html);
        html.Line($"""<div class="scroll" tabindex="0" role="group" aria-label="{Title}"><table><thead><tr>""");
        foreach (string header in Headers)
            html.Line($"""<th scope="col">{header}</th>""");
        html.Line($"</tr></thead><tbody>");
        for (int index = 0; index < Math.Min(Count, PageSize); index++)
        {
            IReadOnlyList<string> cells = Row(index);
            html.Line($"""<tr class="{(index == MarkedRow ? "marked" : "")}"><th scope="row">{cells[0]}</th>""");
            foreach (string cell in cells.Skip(1))
                html.Line($"<td>{cell}</td>");
            html.Line($"</tr>");
        }

        html.Line($"</tbody></table></div>");
        WriteData(html);
        html.Line($"</section>");
    }

    private void WritePager(Markup html) => html.Line($"""
        <div class="pager">
        <input type="search" placeholder="Search" aria-label="Search: {Title}" hidden>
        <span role="status">Rows 1–{Math.Min(Count, PageSize)} of {NumberFormat.Count(Count)}<noscript
        >{(Count > PageSize ? ". Allow scripts to see the others." : "")}</noscript></span>
        <span class="buttons" hidden>
        <button type="button" data-go="first" aria-label="First page">«</button><button type="button" data-go="previous" aria-label="Previous page">‹</button><button type="button" data-go="next" aria-label="Next page">›</button><button type="button" data-go="last" aria-label="Last page">»</button>
        </span>
        </div>
        """);

    private void WriteData(Markup html)
    {
        html.Trusted("""<script type="application/json" class="rows">[""");
        for (int index = 0; index < Count; index++)
        {
            // The default encoder escapes '<', so no name can end the element.
            var cells = Row(index).Select(cell => JsonEncodedText.Encode(UserText.Printable(cell)).Value);
            html.Trusted($"{(index == 0 ? "" : ",")}\n[\"{string.Join("\",\"", cells)}\"]");
        }

        html.Line($"]</script>");
    }
}
