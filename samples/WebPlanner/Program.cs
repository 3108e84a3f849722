using Microsoft.AspNetCore.Http.Features;
using WebPlanner.Answers;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();

// Plants that are on or off can take far longer to plan than anyone would wait for a page.
builder.Services.AddSingleton(new Planner(new() { TimeLimit = builder.Configuration.GetValue("TimeLimit", TimeSpan.FromSeconds(5)) }));

// The framework's own limits refuse a form without naming a field, so they are set far above PlannerForm's.
builder.Services.Configure<FormOptions>(limits => (limits.ValueCountLimit, limits.ValueLengthLimit) = (100_000, 16_000_000));

WebApplication app = builder.Build();
app.UseStaticFiles();
app.MapRazorPages();
app.Run();
