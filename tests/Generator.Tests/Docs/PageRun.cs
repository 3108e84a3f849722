using System.Globalization;
using System.Reflection;
using System.Text;
using EffOpt.FileSupport;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EffOpt.Generator.Tests.Docs;

/// <summary>Builds and runs a page's program, and holds what it prints against what the page shows.</summary>
internal static class PageRun
{
    private static readonly MetadataReference[] FurtherReferences =
    [
        .. from name in (string[])["Diagnostics.DiagnosticSource", "Text.Encodings.Web", "IO.Pipelines", "Net.Http"]
           select MetadataReference.CreateFromFile(Assembly.Load("System." + name).Location),
    ];

    /// <summary>A line for each place where the page shows something else.</summary>
    public static List<string> Mismatches(string page, string markdown, IEnumerable<PageProgram> linked)
    {
        var program = new PageProgram(page, markdown);
        List<(int Line, StringBuilder Text)> printed = Run(program.Source(linked));
        List<string> mismatches = [];
        foreach (Block block in program.Blocks)
        {
            string[] lines = block.Text.Split('\n');
            if (block.Output is { } output)
                Compare(block.Line, output, Printed(block.Line, lines.Length));
            foreach ((int index, string line) in lines.Index())
            {
                if (line.Contains("Console.WriteLine(", StringComparison.Ordinal) && line.Split(" // ", 2) is [_, string shown])
                    Compare(block.Line + index, shown, Printed(block.Line + index, 1).TrimEnd().ReplaceLineEndings(", "));
            }
        }

        return mismatches;

        string Printed(int first, int count) =>
            string.Concat(printed.Where(write => write.Line >= first && write.Line < first + count).Select(write => write.Text));

        void Compare(int line, string shown, string output)
        {
            if (!Manual.Shows(shown, output))
                mismatches.Add($"{page}({line}) shows:\n{shown}\nbut prints:\n{output}");
        }
    }

    private static List<(int, StringBuilder)> Run(string source)
    {
        Compilation input = Build.Compile(source).AddReferences(FurtherReferences);
        var build = new Build(source.Contains("JsonSerializerContext", StringComparison.Ordinal) ? WithJsonContexts(input) : input);
        Assert.Empty(build.Diagnostics);
        Type entry = build.Load().GetType("Page")!;
        List<(int, StringBuilder)> printed = [];
        entry.GetField("At")!.SetValue(null, (int line) =>
        {
            var writer = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
            lock (printed)
                printed.Add((line, writer.GetStringBuilder()));
            return (TextWriter)writer;
        });
        Manual.InExampleFolder(() => Task.Run(() =>
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return (Task)entry.GetMethod("Run")!.Invoke(null, null)!;
        }).GetAwaiter().GetResult());
        return printed;
    }

    /// <summary>Runs the SDK's JSON generator, as a user's build would.</summary>
    private static Compilation WithJsonContexts(Compilation input)
    {
        Type generator = Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, "System.Text.Json.SourceGeneration.dll"))
            .GetType("System.Text.Json.SourceGeneration.JsonSourceGenerator", throwOnError: true)!;
        CSharpGeneratorDriver.Create((IIncrementalGenerator)Activator.CreateInstance(generator)!)
            .WithUpdatedParseOptions(input.SyntaxTrees.First().Options)
            .RunGeneratorsAndUpdateCompilation(input, out Compilation output, out var diagnostics);
        Assert.Empty(diagnostics);
        return output;
    }
}
