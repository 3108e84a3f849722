using System.Security.Cryptography;
using System.Text;

namespace EffOpt.Reports;

/// <summary>A page's style sheets as one, and its scripts as one module, in which each sees the names of the others.</summary>
internal sealed class PageAssets
{
    private PageAssets(params string[] files)
    {
        Style = Join(".css");
        Script = Join(".js");
        ScriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));

        string Join(string ending) =>
            string.Concat(files.Where(file => file.EndsWith(ending, StringComparison.Ordinal)).Select(Asset.Read));
    }

    public static PageAssets ForTwoCriteria => field ??= new("report.css", "tables.js", "chart.js");

    public static PageAssets ForMoreCriteria => field ??= new(
        "report.css", "explorer.css",
        "tables.js", "plans.js", "density.js", "drawing.js", "parallel.js", "pairs.js", "limits.js", "explorer.js");

    public string Style { get; }

    public string Script { get; }

    /// <summary>What the content security policy knows the script by.</summary>
    public string ScriptHash { get; }
}
