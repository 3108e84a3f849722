using System.Runtime.CompilerServices;
using EffOpt.Generator.Checking;
using EffOpt.Generator.Lowering;
using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Pipeline;

/// <summary>What to emit and to report for a whole project.</summary>
internal sealed record ProjectResult(List<PartModel> Parts, List<DiagnosticInfo> Diagnostics);

/// <summary>Compiles each class of a project, unless nothing that it reaches has changed since the last time.</summary>
/// <remarks>
/// Roslyn's own cache compares a step's inputs, but what a model reaches is known only once it has been analysed. So each
/// result is kept with what it depended on, for as long as its class's file lives.
/// </remarks>
internal static class ProjectCompiler
{
    private static readonly ConditionalWeakTable<TypeSummary, Remembered<ClassResult?>> Classes = new();
    private static readonly ConditionalWeakTable<TypeSummary, Remembered<(List<ClassResult> Classes, ProjectResult Result)>>
        Projects = new();

    public static ProjectResult Compile(Compilation compilation, CancellationToken cancellation)
    {
        var changes = new Changes(compilation);
        List<TypeSummary> marked = changes.Index.Marked;
        if (marked.Count == 0)
            return new([], []);
        var project = new Lazy<Project>(() => new Project(WithStandIns(compilation), changes.Index));
        List<ClassResult> classes = [];
        foreach (TypeSummary type in marked)
        {
            Remembered<ClassResult?> known = Classes.GetOrCreateValue(type);
            if (!known.TryRecall(changes, out ClassResult? result))
            {
                var context = new CompilationContext(project.Value, cancellation);
                known.Keep(result = Compile(context, type), context.Dependencies, changes);
            }

            if (result is not null)
                classes.Add(result);
        }

        var whole = Projects.GetOrCreateValue(marked[0]);
        if (whole.TryRecall(changes, out var last) && last.Classes.SequenceEqual(classes))
            return last.Result;
        var linker = new CompilationContext(project.Value, cancellation);
        ProjectResult linked = Link(linker, classes);
        whole.Keep((classes, linked), linker.Dependencies, changes);
        return linked;
    }

    private static Compilation WithStandIns(Compilation compilation)
    {
        List<SyntaxTree> standIns = [.. compilation.SyntaxTrees.SelectMany(ObservableProperties.StandInsFor)];
        return standIns.Count == 0 ? compilation : compilation.AddSyntaxTrees(standIns);
    }

    // Of a class's declarations that have marked members, the first answers for all.
    private static ClassResult? Compile(CompilationContext context, TypeSummary type)
    {
        context.Dependencies.Files.Add(type.Syntax.SyntaxTree);
        if (context.Project.SymbolOf(type) is not { } symbol || context.Of(symbol) is not { Marked.Count: > 0 } declared)
            return null;
        HashSet<SyntaxNode> parts = [.. symbol.DeclaringSyntaxReferences.Select(part => part.GetSyntax(context.Cancellation))];
        if (context.Project.Index.Marked.Find(other => parts.Contains(other.Syntax))?.Syntax != type.Syntax)
            return null;
        ClassResult result = ClassCompiler.Compile(context, declared);
        return result with { Diagnostics = result.Diagnostics.Select(diagnostic => Anchored(context, diagnostic, symbol)).ToEquatable() };
    }

    // Adds what needs all the classes: the checks of their use, and the data that one reads of another.
    private static ProjectResult Link(CompilationContext context, List<ClassResult> classes)
    {
        var usage =
            new Usage([.. classes.SelectMany(result => result.Usage.Members)], classes.TrueForAll(result => result.Usage.IsComplete));
        var checks = new UsageChecks(context, usage);
        var linked = new ProjectResult([], []);
        ILookup<string, Declarations> parts = context.Project.Parts.ToLookup(part => part.Type.FullName());
        foreach (ClassResult result in classes)
        {
            Declarations declared = context.Of(parts[result.Name].First().Type);
            List<DiagnosticInfo> found = checks.CheckUse(declared) is { } useless ? [useless] : [];
            PartModel? part = result.Part;
            if (part is { IsRefused: false } && found.Exists(diagnostic => diagnostic.IsError))
            {
                part = part with { IsRefused = true };
            }
            else if (part is { IsRefused: false })
            {
                found.AddRange(checks.Warn(declared));
                part = part with { Data = PartLowering.Data(context, declared.Type, usage) };
            }

            linked.Diagnostics.AddRange(result.Diagnostics.Concat(found.Select(next => Anchored(context, next, declared.Type))));
            if (part is not null)
                linked.Parts.Add(part);
        }

        return linked with { Diagnostics = [.. linked.Diagnostics.Distinct()] };
    }

    // A diagnostic lasts only as long as the files that it points at, and cannot point at a stand-in.
    private static DiagnosticInfo Anchored(CompilationContext context, DiagnosticInfo diagnostic, INamedTypeSymbol type)
    {
        static bool IsReal(Location place) => !ObservableProperties.IsStandIn(place.SourceTree);
        DiagnosticInfo anchored = diagnostic with
        {
            Location = IsReal(diagnostic.Location) ? diagnostic.Location : type.Locations[0],
            Related = diagnostic.Related.Where(IsReal).ToEquatable(),
        };
        context.Dependencies.Files.UnionWith(
            anchored.Related.Append(anchored.Location).Select(place => place.SourceTree).OfType<SyntaxTree>());
        return anchored;
    }
}
