using System.Collections.Immutable;
using EffOpt.Generator.Checking;
using EffOpt.Generator.Output;
using EffOpt.Generator.Pipeline;
using EffOpt.Generator.Reading;
using Microsoft.CodeAnalysis.Diagnostics;

namespace EffOpt.Generator.Editor;

/// <summary>
/// Reports the generator's diagnostics in a file that has changed since it ran, because editors run generators only on saving.
/// In a build the generator reports instead, so that turning analyzers off hides no error.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnsavedFileAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        typeof(Rules).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)).ToImmutableArray();

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            object gate = new();
            DiagnosticInfo[]? findings = null;
            start.RegisterSemanticModelAction(file =>
            {
                SyntaxTree tree = file.SemanticModel.SyntaxTree;
                if (GeneratedFrom.Has(tree))
                    return;
                lock (gate)
                    findings ??= FindAll(start.Compilation, file.CancellationToken);
                foreach (DiagnosticInfo finding in findings.Where(finding => finding.Location.SourceTree == tree)
                    .Concat(MarkedFunctions(file.SemanticModel)))
                {
                    file.ReportDiagnostic(finding.ToDiagnostic());
                }
            });
        });
    }

    // The generators' last output is out of date, and would pass for the user's own code.
    private static DiagnosticInfo[] FindAll(Compilation compilation, CancellationToken cancellation)
    {
        IEnumerable<SyntaxTree> generated = compilation.SyntaxTrees.Where(tree =>
            tree.FilePath.Contains(typeof(ModelGenerator).FullName) || tree.FilePath.Contains(ObservableProperties.Generator));
        return [.. ProjectCompiler.Compile(compilation.RemoveSyntaxTrees(generated), cancellation).Diagnostics];
    }

    private static IEnumerable<DiagnosticInfo> MarkedFunctions(SemanticModel model) => model.SyntaxTree.GetRoot().DescendantNodes()
        .Select(node => node switch
        {
            LocalFunctionStatementSyntax { AttributeLists.Count: > 0 } function => model.GetDeclaredSymbol(function),
            LambdaExpressionSyntax { AttributeLists.Count: > 0 } lambda => model.GetSymbolInfo(lambda).Symbol,
            _ => null,
        })
        .OfType<ISymbol>().Where(Attributes.IsMarked).Select(DeclarationChecks.MarkedFunction);
}
