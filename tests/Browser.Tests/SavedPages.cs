namespace EffOpt.Tests.Browser;

/// <summary>Tests that open files from a folder of their own.</summary>
public abstract class SavedPages(Chromium chromium) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("effopt-report");

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected Task<Tab> OpenAsync(Frontier frontier, Screen? screen = null, bool scripts = true) =>
        OpenAsync("report.html", FrontierReport.ToHtml(frontier), screen, scripts);

    protected Task<Tab> OpenAsync(string fileName, string text, Screen? screen = null, bool scripts = true)
    {
        string path = Path.Combine(_folder.FullName, fileName);
        File.WriteAllText(path, text);
        return chromium.OpenAsync(new Uri(path).AbsoluteUri, screen, scripts);
    }
}
