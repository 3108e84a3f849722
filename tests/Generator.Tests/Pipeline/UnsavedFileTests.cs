using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Pipeline;

/// <summary>A diagnostic shows as one types, and only once. <see cref="Check"/> also holds every other test's against the analyzer's.</summary>
public class UnsavedFileTests
{
    private const string Model = "public partial class Model { [Variable] double[] X = new double[2]; [Objective(0)] double Goal => 2 * X[0] + Tax.On(X[1]); }";
    private const string Helper = "public static class Tax { public static double On(double net) => 3 * net; }";

    [Theory]
    [InlineData("File0.cs", "2 * X[0]", "X[1] * X[0]", "EFF101")]
    [InlineData("File0.cs", "2 * X[0]", "Math.Sqrt(X[0])", "EFF103")]
    [InlineData("File1.cs", "3 * net", "3 / net", "EFF102")]
    public void A_slip_shows_before_the_file_is_saved(string path, string sound, string slip, string id)
    {
        Compilation typed = Build.Of(Model, Helper).Output.Retype(path, text => text.Replace(sound, slip, StringComparison.Ordinal));

        Diagnostic squiggle = Assert.Single(typed.Squiggles());

        Assert.Equal((id, path), (squiggle.Id, squiggle.Location.SourceTree!.FilePath));
        Assert.Equal(slip, squiggle.Location.SourceTree.GetText().ToString(squiggle.Location.SourceSpan));
    }

    [Fact]
    public void A_mended_slip_is_gone_before_the_file_is_saved()
    {
        Build refused = Build.Of(Model.Replace("2 *", "X[1] *", StringComparison.Ordinal), Helper);

        Assert.NotEmpty(refused.Diagnostics);
        Assert.Empty(refused.Output.Retype("File0.cs", _ => Model).Squiggles());
    }

    [Fact]
    public void The_first_model_of_a_project_is_checked_before_any_code_is_generated()
    {
        Compilation typed = Build.Of("", Helper).Output.Retype("File0.cs", _ => Model.Replace("partial ", "", StringComparison.Ordinal));

        Assert.Equal("EFF001", Assert.Single(typed.Squiggles()).Id);
    }

    [Fact]
    public void What_the_generator_has_reported_is_not_reported_again()
    {
        Build build = Build.Of(Model.Replace("2 *", "1 / 2 *", StringComparison.Ordinal), Helper);

        Assert.Equal("EFF401", Assert.Single(build.Diagnostics).Id);
        Assert.Empty(build.Output.Squiggles());
        Assert.Empty(build.Output.Retype("File1.cs", text => text + " ").Squiggles());
    }
}
