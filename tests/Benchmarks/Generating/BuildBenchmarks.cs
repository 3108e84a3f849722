using BenchmarkDotNet.Attributes;
using EffOpt.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EffOpt.Benchmarks.Generating;

/// <summary>
/// The generator's part in compiling a <see cref="LargeProject"/>, and what it does after an edit to a file with no model.
/// </summary>
public class BuildBenchmarks
{
    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Append(typeof(Solver).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private Compilation _project = null!;
    private GeneratorDriver _driver = null!;
    private int _revision;

    // It is long enough to warm up as it goes.
    [Benchmark(Baseline = true, Description = "Parse, generate and compile")]
    [WarmupCount(0)]
    [IterationCount(1)]
    public void Build()
    {
        NewDriver().RunGeneratorsAndUpdateCompilation(Parse(), out Compilation output, out _);
        if (!output.Emit(Stream.Null).Success)
            throw new InvalidOperationException("The project does not compile.");
    }

    // New trees, so that nothing is remembered from the last iteration.
    [IterationSetup(Target = nameof(Generate))]
    public void ParseAfresh() => _project = Parse();

    [Benchmark]
    public void Generate() => _driver = Confirmed(NewDriver().RunGenerators(_project));

    [GlobalSetup(Targets = [nameof(EditBody), nameof(AddType)])]
    public void Open()
    {
        ParseAfresh();
        Generate();
    }

    [Benchmark(Description = "Edit a method elsewhere")]
    public void EditBody() => Edit(LargeProject.Other(0, ++_revision));

    [Benchmark(Description = "Add a type elsewhere")]
    public void AddType() => Edit($"{LargeProject.Other(0)} class Added{++_revision};");

    private static CSharpGeneratorDriver NewDriver() => CSharpGeneratorDriver.Create(new ModelGenerator());

    private static GeneratorDriver Confirmed(GeneratorDriver driver) =>
        driver.GetRunResult() is { Diagnostics: [], GeneratedTrees.Length: LargeProject.Models }
            ? driver
            : throw new InvalidOperationException("Not every model was translated.");

    private static CSharpCompilation Parse() => CSharpCompilation.Create(
        "Application",
        Enumerable.Range(0, LargeProject.OtherFiles).Select(number => LargeProject.Other(number))
            .Concat(Enumerable.Range(0, LargeProject.Models).Select(LargeProject.Model))
            .Select((source, number) => CSharpSyntaxTree.ParseText(source, path: $"File{number}.cs")),
        References,
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

    private void Edit(string source)
    {
        SyntaxTree file = _project.SyntaxTrees.First();
        _project = _project.ReplaceSyntaxTree(file, CSharpSyntaxTree.ParseText(source, path: file.FilePath));
        _driver = Confirmed(_driver.RunGenerators(_project));
    }
}
