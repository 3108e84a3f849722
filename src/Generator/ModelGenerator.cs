using EffOpt.Generator.Checking;
using EffOpt.Generator.Editor;
using EffOpt.Generator.Emitting;
using EffOpt.Generator.Output;
using EffOpt.Generator.Pipeline;
using EffOpt.Generator.Reading;

namespace EffOpt.Generator;

/// <summary>Checks classes with [Variable], [Constraint] and [Objective] members, and emits what solves them.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ProjectResult> project = context.CompilationProvider.Select(static (compilation, cancellation) =>
        {
            GeneratedFrom.Add(compilation);
            return ProjectCompiler.Compile(compilation, cancellation);
        }).WithTrackingName("Project");

        context.RegisterSourceOutput(project.SelectMany(static (result, _) => result.Parts), static (output, part) =>
        {
            foreach (var (name, text) in PartEmitter.Emit(part))
                output.AddSource(name, text);
        });

        // Diagnostics hold locations, which move with every edit above them, so they travel apart from what is emitted.
        Report(context, project.SelectMany(static (result, _) => result.Diagnostics));
        foreach (string attribute in Attributes.MetadataNames)
        {
            Report(context, context.SyntaxProvider.ForAttributeWithMetadataName(
                attribute,
                static (node, _) => node is LocalFunctionStatementSyntax or LambdaExpressionSyntax,
                static (marked, _) => DeclarationChecks.MarkedFunction(marked.TargetSymbol)));
        }
    }

    private static void Report(IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<DiagnosticInfo> diagnostics) =>
        context.RegisterSourceOutput(diagnostics, static (output, diagnostic) => output.ReportDiagnostic(diagnostic.ToDiagnostic()));
}
