using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using WebPlanner.Pages;

namespace EffOpt.Tests.Browser;

/// <summary>The web sample on its real server, at a free port of the loopback interface.</summary>
public sealed class PlannerSite : WebApplicationFactory<IndexModel>
{
    public PlannerSite()
    {
        UseKestrel(port: 0);
        StartServer();
    }

    public string Url => ClientOptions.BaseAddress.AbsoluteUri;

    // A busy machine must not cut a frontier short.
    protected override void ConfigureWebHost(IWebHostBuilder builder) => builder.UseSetting("TimeLimit", "00:10:00");
}
