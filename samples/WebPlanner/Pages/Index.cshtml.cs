using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using WebPlanner.Answers;
using WebPlanner.Forms;

namespace WebPlanner.Pages;

// A post changes nothing on the server, so a forged one could do no harm.
[IgnoreAntiforgeryToken]
public sealed class IndexModel(Planner planner) : PageModel
{
    public PlannerForm Form { get; private set; } = PlannerForm.Example();

    public IReadOnlyList<FormError> Errors { get; private set; } = [];

    public Answer? Answer { get; private set; }

    public void OnGet() => Solve();

    public async Task OnPostAsync()
    {
        Errors = await ReadFormAsync();
        if (Errors.Count > 0)
            Response.StatusCode = StatusCodes.Status400BadRequest;
        else
            Solve();
    }

    private void Solve() => Answer = planner.Solve(Form.ToGrid(), Form.Cap.Number, HttpContext.RequestAborted);

    private async Task<IReadOnlyList<FormError>> ReadFormAsync()
    {
        if (!Request.HasFormContentType)
            return [new("form", "The request does not hold a form.")];
        try
        {
            Form = PlannerForm.Read(await Request.ReadFormAsync(HttpContext.RequestAborted));
            return [.. Form.Errors];
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return [new("form", $"The form could not be read. {error.Message}")];
        }
    }
}
