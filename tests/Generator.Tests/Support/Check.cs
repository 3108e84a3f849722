using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace EffOpt.Generator.Tests.Support;

/// <summary>
/// Builds source in which <c>{|EFF101:X * Y|}</c> marks each diagnostic that is due, and allows no other.
/// The output must compile without a warning. Unless an error is due, each model must mean what its C# means.
/// </summary>
internal static partial class Check
{
    /// <summary>Checks members of a class with the variables X, Y and Z, both as a fixed form and as a model sized by data.</summary>
    public static void Scalars(string members) => Source(Shells.Scalars(members));

    /// <summary>Checks members of a class with collections of every kind.</summary>
    public static void Collections(string members) => Source(Shells.Collections(members));

    public static Build Source(params string[] marked) => With(Build.Of, marked);

    public static Build With(Func<string[], Build> make, params string[] marked)
    {
        List<string> due = [];
        Build build = make([.. marked.Select((source, file) => Unmark(source, $"File{file}.cs", due))]);
        string[] reported = [.. build.Diagnostics.Select(Describe).Order()];
        if (!due.Order().SequenceEqual(reported))
        {
            string[] errors = [.. build.Output.GetDiagnostics().Where(fault => fault.Severity == DiagnosticSeverity.Error).Select(fault => fault.ToString())];
            Assert.Fail($"Due: {string.Join("; ", due)}\nReported: {string.Join("; ", reported)}\n{string.Join("\n", build.Diagnostics)}\n{string.Join("\n", errors)}");
        }

        if (due.Count > 0)
        {
            Compilation unsaved = Enumerable.Range(0, marked.Length).Aggregate(build.Output, (output, file) => output.Retype($"File{file}.cs", text => text));
            Assert.Equal(reported, unsaved.Squiggles().Select(Describe).Order());
        }

        Assert.NotEmpty(build.Image);
        if (!build.Diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            var models = build.Models();
            Assert.NotEmpty(models);
            models.ForEach(Confirm);
        }

        return build;
    }

    // Random points say nothing of helper columns or whole numbers, so such a model is solved, and its C# must allow the plan.
    private static void Confirm(CompilerServices.IModel model)
    {
        Problem problem = model.ToProblem();
        if (problem.Names.Helpers is null && !problem.Program.HasIntegers)
        {
            Oracle.Confirm(model);
            return;
        }
        Assert.Equal(SolveStatus.Optimal, model.Solve().Status);
        Assert.True(new Specimen(model).IsFeasible);
    }

    private static string Describe(Diagnostic diagnostic)
    {
        Location place = diagnostic.Location;
        return $"{diagnostic.Id} {place.SourceTree?.FilePath}@{place.SourceSpan.Start} {place.SourceTree?.GetText().ToString(place.SourceSpan)}";
    }

    private static string Unmark(string source, string path, List<string> due)
    {
        while (Mark().Match(source) is { Success: true } mark)
        {
            due.Add($"{mark.Groups["id"]} {path}@{mark.Index} {mark.Groups["text"]}");
            source = source[..mark.Index] + mark.Groups["text"] + source[(mark.Index + mark.Length)..];
        }

        return source;
    }

    [GeneratedRegex(@"\{\|(?<id>EFF\d+):(?<text>.*?)\|\}", RegexOptions.Singleline)]
    private static partial Regex Mark();
}
