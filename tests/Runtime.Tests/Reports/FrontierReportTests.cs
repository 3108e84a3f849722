using System.Globalization;
using System.Net;
using System.Text;

namespace EffOpt.Tests.Reports;

public sealed class FrontierReportTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("effopt-report");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("steps", SolveStatus.Optimal, "The frontier has 4 corners.")]
    [InlineData("point", SolveStatus.Optimal, "one point is best on both")]
    [InlineData("rays", SolveStatus.Optimal, "2 corners and goes on without end in both directions")]
    [InlineData("unbounded", SolveStatus.Unbounded, "Jobs improves without limit over the efficient plans")]
    [InlineData("infeasible", SolveStatus.Infeasible, "No feasible plan")]
    [InlineData("no efficient point", SolveStatus.NoEfficientPoint, "Variables that run away")]
    [InlineData("limited", SolveStatus.LimitReached, "ran out of time or pivots")]
    public void The_page_tells_the_status(string shape, SolveStatus status, string words)
    {
        Frontier frontier = Frontiers.Named(shape);
        Assert.Equal(status, frontier.Status);
        Assert.Contains(words, FrontierReport.ToHtml(frontier));
    }

    [Theory]
    [InlineData("suppliers", "The frontier has 4 corners.", "× Cost + ", "× CO2 − ", "× Service for each unit")]
    [InlineData("whole", "The frontier has 5 points.", "with the integer variables fixed")]
    [InlineData("ray", "goes on without end in 1 direction", "Change in Service", "100 to ∞", "-∞ to 60")]
    [InlineData("no best", "Jobs improves without limit")]
    [InlineData("constant", "does not vary", "only 5")]
    [InlineData("one point", "one point is best on all of them")]
    [InlineData("coarse", "Not complete.", "A resolution was set.", "Best plan found", "among the plans found")]
    [InlineData("cut short", "Not complete.", "The trace stopped at a limit.", "among the plans found")]
    [InlineData("infeasible", "No feasible plan")]
    public void The_page_of_three_criteria_tells_the_status(string shape, params string[] phrases)
    {
        string html = FrontierReport.ToHtml(ManyFrontiers.Named(shape));
        string text = WebUtility.HtmlDecode(html[..html.IndexOf("<script type=\"module\">", StringComparison.Ordinal)]);

        Assert.All(phrases, phrase => Assert.Contains(phrase, text));
        Assert.DoesNotContain("NaN", text);
    }

    [Theory]
    [InlineData("modes", "6 points, with 2 edges and 3 gaps between them")]
    [InlineData("lone points", "with no efficient plan between them")]
    [InlineData("coarse", "A gap has no efficient plan that was found")]
    [InlineData("endless", "An objective improves without limit")]
    public void The_page_tells_of_gaps(string shape, string words)
    {
        string html = FrontierReport.ToHtml(GappedFrontiers.Named(shape));
        Assert.Contains(words, html);
        Assert.DoesNotContain("NaN", html);
    }

    [Fact]
    public void The_page_holds_every_corner_and_every_variable()
    {
        string html = FrontierReport.ToHtml(Frontiers.Curve(500, 900));
        Assert.All(Enumerable.Range(0, 500), k => Assert.Contains(FormattableString.Invariant($"[\"{k + 1}\",\"{k * (k + 1) / 2:N0}\",\"{-k}\""), html));
        Assert.All(Enumerable.Range(1, 900), k => Assert.Contains($"[\"x{k}\",\"{(k < 500 ? 0 : 7)}\"", html));
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        Frontier[] frontiers =
        [
            Frontiers.Steps(firstUnit: 12.345, secondUnit: 1e-9), Frontiers.Named("rays"), Frontiers.Curve(1200, 1200),
            ManyFrontiers.Named("ray"), ManyFrontiers.Named("extreme units"),
        ];
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "−");

        Assert.Equal(WriteAll(CultureInfo.InvariantCulture), WriteAll(odd));

        string[] WriteAll(CultureInfo culture)
        {
            (CultureInfo before, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, culture);
            try
            {
                return [.. frontiers.Select(FrontierReport.ToHtml), .. frontiers.Select(FrontierReport.ToCsv)];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Fact]
    public void Saving_replaces_the_file_and_leaves_nothing_else()
    {
        Frontier frontier = Frontiers.Steps("CO₂ \uD800");
        string html = Path.Combine(_folder.FullName, "a.html"), csv = Path.Combine(_folder.FullName, "a.csv");
        File.WriteAllText(csv, new string('x', 100_000));

        FrontierReport.SaveHtml(frontier, html);
        FrontierReport.SaveCsv(frontier, csv);

        Assert.Equal(Encoding.UTF8.GetBytes(FrontierReport.ToHtml(frontier)), File.ReadAllBytes(html));
        Assert.Equal([.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(FrontierReport.ToCsv(frontier))], File.ReadAllBytes(csv));
        Assert.Equal(2, _folder.GetFileSystemInfos().Length);
    }

    [Fact]
    public void A_missing_folder_is_an_error_that_names_the_file()
    {
        string path = Path.Combine(_folder.FullName, "missing", "a.html");
        Assert.Contains(path, Assert.ThrowsAny<IOException>(() => FrontierReport.SaveHtml(Frontiers.Steps(), path)).Message);
    }
}
