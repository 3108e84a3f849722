namespace EffOpt.Reports;

/// <summary>What a frontier's points are called. With integer variables they need not be corners of anything.</summary>
/// <param name="Point">The word within a sentence.</param>
/// <param name="Heading">The word at the start of one.</param>
internal sealed record Nouns(string Point, string Heading)
{
    private static readonly Nouns Whole = new("point", "Point"), Continuous = new("corner", "Corner");

    public static Nouns Of(Frontier frontier) => frontier.Problem.Program.HasIntegers ? Whole : Continuous;

    public string Count(int count) => NumberFormat.Count(count, Point);

    /// <summary>Such as "40 of 3,000 corners".</summary>
    public string Count(int some, int all) => $"{NumberFormat.Count(some)} of {Count(all)}";

    /// <summary>Such as "Corner 3", for the index 2.</summary>
    public string Name(int index) => $"{Heading} {NumberFormat.Count(index + 1)}";
}
