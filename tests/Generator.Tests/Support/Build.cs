using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EffOpt.Generator.Tests.Support;

/// <summary>Some source files, built with the generator as a strict project would build them.</summary>
internal sealed class Build
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.Linq; global using EffOpt;";

    private static readonly CSharpParseOptions Language = new(LanguageVersion.Latest);

    private static readonly string[] FrameworkParts =
    [
        "System.Private.CoreLib", "System.Runtime", "System.Collections", "System.Linq", "System.ComponentModel", "System.Console",
        "System.Reflection.DispatchProxy", "System.Memory", "System.ObjectModel", "System.Text.Json", "System.Threading",
    ];

    // Every build starts from this one, and so shares what the compiler has read of the references.
    private static readonly CSharpCompilation Blank = CSharpCompilation.Create(
        "Models",
        [Parse(Usings, "Usings.cs")],
        Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "*.dll")
            .Where(path => FrameworkParts.Any(part => Path.GetFileName(path).StartsWith(part + ".", StringComparison.Ordinal)))
            .Append(typeof(Solver).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999, concurrentBuild: false));

    private readonly byte[]? _library;
    private byte[]? _image;

    public Build(Compilation input, byte[]? library = null)
    {
        _library = library;
        Driver = NewDriver().WithUpdatedParseOptions(input.SyntaxTrees.First().Options).RunGeneratorsAndUpdateCompilation(input, out Compilation output, out ImmutableArray<Diagnostic> diagnostics);
        (Output, Diagnostics) = (output, diagnostics);
        if (Driver.GetRunResult().Results[0].Exception is { } crash)
            throw new InvalidOperationException($"The generator threw on:\n{input.SyntaxTrees.Last()}", crash);
    }

    public GeneratorDriver Driver { get; }

    public Compilation Output { get; }

    /// <summary>What the generator reported.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public string GeneratedText => string.Join("\n", Driver.GetRunResult().GeneratedTrees);

    /// <summary>The assembly's bytes. Fails on any error or warning of the compiler's.</summary>
    public byte[] Image => _image ??= Emit();

    public static Build Of(params string[] sources) => new(Compile(sources));

    public static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, Language, path);

    public static CSharpCompilation Compile(params string[] sources) =>
        Blank.AddSyntaxTrees(sources.Select((source, index) => Parse(source, string.Create(CultureInfo.InvariantCulture, $"File{index}.cs"))));

    public static GeneratorDriver NewDriver() => CSharpGeneratorDriver.Create(
        [new ModelGenerator().AsSourceGenerator()], parseOptions: Language, driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    /// <summary>Builds another assembly that refers to this one.</summary>
    public Build Dependent(params string[] sources) => On(Image, sources);

    /// <summary>Builds an assembly that refers to a library.</summary>
    public static Build On(byte[] library, params string[] sources) =>
        new(Compile(sources).WithAssemblyName("Dependent").AddReferences(MetadataReference.CreateFromImage(library)), library);

    public Assembly Load() => Load(new AssemblyLoadContext(null));

    /// <summary>A new object of each model that has a constructor without parameters, and the result of each static <c>Example()</c>.</summary>
    public List<CompilerServices.IModel> Models() => [.. Examples.In(Load())];

    private Assembly Load(AssemblyLoadContext context)
    {
        if (_library is not null)
            context.LoadFromStream(new MemoryStream(_library));
        return context.LoadFromStream(new MemoryStream(Image));
    }

    private byte[] Emit()
    {
        using var image = new MemoryStream();
        Diagnostic[] faults = [.. Output.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
        if (faults.Length > 0)
            Assert.Fail(string.Join("\n", faults.Select(fault => $"{fault}\n    {fault.Location.SourceTree?.GetText().Lines.GetLineFromPosition(fault.Location.SourceSpan.Start)}")));
        return image.ToArray();
    }
}
