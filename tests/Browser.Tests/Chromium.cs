using Microsoft.Playwright;

namespace EffOpt.Tests.Browser;

/// <summary>
/// The Chromium on the PATH, started when a test first needs it. Each class has its own, so that classes run side by side.
/// </summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string? Executable = (
        from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public static string? SkipReason => Executable is null && Environment.GetEnvironmentVariable("EFFOPT_REQUIRE_BROWSER") != "1"
        ? "There is no chromium on the PATH."
        : null;

    public async Task<Tab> OpenAsync(string url, Screen? screen = null, bool scripts = true)
    {
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable ?? throw new InvalidOperationException("EFFOPT_REQUIRE_BROWSER is 1, but there is no chromium on the PATH."),
            Args = ["--disable-gpu", "--disable-quic"],
        });
        screen ??= new(Screen.Wide, ColorScheme.Light);
        var tab = new Tab(await _browser.NewPageAsync(new()
        {
            ViewportSize = new() { Width = screen.Width, Height = 900 },
            ColorScheme = screen.Scheme,
            JavaScriptEnabled = scripts,
        }));
        await tab.Page.GotoAsync(url);
        return tab;
    }

    public Task InitializeAsync()
    {
        // The other test projects run at the same time, and a busy machine must not look like a fault.
        Assertions.SetDefaultExpectTimeout(60_000);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
    }
}

public sealed record Screen(int Width, ColorScheme Scheme)
{
    public const int Wide = 1280, Phone = 360;

    public static TheoryData<int, ColorScheme> All => new() { { Wide, ColorScheme.Light }, { Wide, ColorScheme.Dark }, { Phone, ColorScheme.Light }, { Phone, ColorScheme.Dark } };
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.SkipReason;
}

public sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Chromium.SkipReason;
}
