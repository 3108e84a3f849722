using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Pipeline;

/// <summary>An edit that does not change a model emits nothing again.</summary>
public class CachingTests
{
    private const string Other = "public static class Rates { public static double Vat => 0.2; }";

    [Theory]
    [InlineData(3, "public static class Rates { public static double Vat => 0.25; } class Added;")]
    [InlineData(1, "// A comment that moves every member.\n{0}")]
    public void An_unrelated_edit_reruns_no_output(int file, string edit)
    {
        IncrementalStepRunReason[] reasons = OutputsAfter(file, text => edit.Replace("{0}", text, StringComparison.Ordinal));

        Assert.Equal(Enumerable.Repeat(IncrementalStepRunReason.Cached, 3), reasons);
    }

    [Fact]
    public void An_edit_to_one_class_emits_only_that_class()
    {
        IncrementalStepRunReason[] reasons = OutputsAfter(1, text => text.Replace("30 *", "31 *", StringComparison.Ordinal));

        Assert.Equal([IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], reasons);
    }

    [Fact]
    public void An_edit_to_a_helper_in_another_file_is_seen()
    {
        const string Helper = "public static class Tax { public static double On(double net) => 2 * net; }";
        Compilation before = Build.Compile("public partial class Model { [Variable] double X; [Objective(0)] double Goal => Tax.On(X); }", Helper);
        Compilation after = before.ReplaceSyntaxTree(before.SyntaxTrees.Last(), Build.Parse(Helper.Replace("2 *", "net *", StringComparison.Ordinal), "File1.cs"));

        GeneratorDriver driver = new Build(before).Driver.RunGenerators(after);

        Assert.Equal("EFF101", Assert.Single(driver.GetRunResult().Diagnostics).Id);
    }

    // A class that is analysed again gives an equal result, so only its identity tells.
    [Theory]
    [InlineData("class Ledger { public double WoodInStock { get; set; } void Set() => WoodInStock = 2; }", true)]
    [InlineData("class Ledger { public double Demand { get; set; } } class Added;", true)]
    [InlineData("class Ledger; class Peaker : Plant;", false)]
    public void An_edit_analyses_only_what_reaches_it(string edited, bool isKept)
    {
        Compilation before = Build.Compile(Designs.Workshop, Designs.Grid, "class Ledger;");
        Compilation after = before.ReplaceSyntaxTree(before.SyntaxTrees.Last(), Build.Parse(edited, "File2.cs"));
        static object Result(GeneratorDriver driver) => driver.GetRunResult().Results[0].TrackedSteps["Project"][0].Outputs[0].Value;
        GeneratorDriver first = Build.NewDriver().RunGenerators(before);

        Assert.Equal(isKept, ReferenceEquals(Result(first), Result(first.RunGenerators(after))));
    }

    [Theory]
    [InlineData("class Dear : Fee { public override double Of(double x) => 2 * x; }", "class Dear : Fee { public override double Of(double x) => x * x; }")]
    [InlineData("class Other;", "class Dear : Fee { public override double Of(double x) => 3 * x; }")]
    [InlineData("class Dear : Fee { public override double Of(double x) => 3 * x; }", "class Dear;")]
    [InlineData("class Other;", "partial class Model { [Constraint] bool Rule => X <= 1; }")]
    [InlineData("class Other;", "partial class Model { [Variable] new double Rate; }")]
    [InlineData("class Other;", "static class More { public static double Sum(this double[] items) => 5; }")]
    [InlineData("class Other;", "class Bands : EqualityComparer<int> { }")]
    [InlineData("class Other;", "[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"Tests\")]")]
    public void What_is_remembered_is_what_a_fresh_build_gives(string first, string second)
    {
        const string Model = """
            class Fee { public virtual double Of(double x) => x; }
            class Base { protected const double Rate = 2; }
            partial class Model : Base
            {
                Fee _fee = new();
                Dictionary<int, double> _prices = [];
                [Variable] double X;
                [Objective(0)] double Goal => _fee.Of(X) + Rate * new[] { X }.Sum() + _prices[0];
            }
            """;
        static string Text(GeneratorDriver driver) =>
            string.Join("\n", [.. driver.GetRunResult().GeneratedTrees, .. driver.GetRunResult().Diagnostics.Cast<object>()]);
        Compilation before = Build.Compile(Model, first);
        GeneratorDriver driver = Build.NewDriver().RunGenerators(before);

        string edited = Text(driver.RunGenerators(before.ReplaceSyntaxTree(before.SyntaxTrees.Last(), Build.Parse(second, "File1.cs"))));

        Assert.NotEqual(Text(driver), edited);
        Assert.Equal(Text(Build.NewDriver().RunGenerators(Build.Compile(Model, second))), edited);
    }

    private static IncrementalStepRunReason[] OutputsAfter(int file, Func<string, string> edit)
    {
        Compilation before = Build.Compile(Designs.Workshop, Designs.Grid, Other);
        SyntaxTree tree = before.SyntaxTrees.ElementAt(file);
        GeneratorDriver driver = new Build(before).Driver.RunGenerators(before.ReplaceSyntaxTree(tree, Build.Parse(edit(tree.ToString()), tree.FilePath)));
        return [.. driver.GetRunResult().Results[0].TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs).Select(output => output.Reason)];
    }
}
