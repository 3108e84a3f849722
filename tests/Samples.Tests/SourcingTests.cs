using EffOpt.FileSupport;
using Sourcing;

namespace EffOpt.Samples.Tests;

public sealed class SourcingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // The cheapest steel is 3,500 t from Delta and 1,000 t from Monsoon, which fill the share of Overseas, then 2,000 t
    // from Olive and 2,500 t from Sierra, which fill that of the South, and 1,000 t from Valley: 6,530 k EUR.
    [Fact]
    public void The_ranges_are_printed_and_the_report_is_saved()
    {
        using StringWriter output = new(), error = new();

        Assert.Equal(0, Briefing.Run([_folder["steel.html"]], output, error));
        Assert.All(
            ["made up", "6,530.0 to", "12,000 t of CO2, 88.0% on time", _folder["steel.html"]],
            text => Assert.Contains(text, output.ToString(), StringComparison.Ordinal));
        Assert.All(
            ["Cost at most", "Co2 at most", "OnTime at least"],
            label => Assert.Contains($"aria-label=\"{label}\"", File.ReadAllText(_folder["steel.html"]), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("missing/steel.html", "steel.html")]
    [InlineData("one.html two.html", "Give the path of the report")]
    public void A_bad_call_gets_its_cause(string call, string cause)
    {
        using StringWriter output = new(), error = new();
        Assert.Equal(2, Briefing.Run([.. call.Split(' ').Select(name => _folder[name])], output, error));
        Assert.Contains(cause, error.ToString(), StringComparison.Ordinal);
    }
}
