namespace WebPlanner.Forms;

/// <summary>One input as it was typed, so that a refused form comes back as it was sent.</summary>
/// <param name="Name">Its name in the request, which is also its id in the page.</param>
/// <param name="Title">Its name for people.</param>
/// <param name="Column">What it may hold.</param>
/// <param name="Text">What it does hold.</param>
public sealed record Field(string Name, string Title, Column Column, string Text)
{
    private const int LongestEcho = 10_000;

    /// <summary>The text to put back in the form.</summary>
    public string Echo => Text[..Math.Min(Text.Length, LongestEcho)];

    public double? Number => NumberColumn.Parse(Text);

    /// <summary>The field whose number this one may not pass.</summary>
    public Field? Ceiling { get; init; }

    public FormError? Error =>
        Column.Check(Text) is { } fault ? new(Name, $"{Title} {fault}")
        : Ceiling is { Error: null } && Number > Ceiling.Number ? new(Name, $"{Title} must not be above the {Ceiling.Column.Key}.")
        : null;
}

/// <summary>A sentence that says what is wrong, and the id of the place to mend it.</summary>
public sealed record FormError(string Field, string Message);
