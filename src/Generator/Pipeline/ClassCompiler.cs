using EffOpt.Generator.Analysis;
using EffOpt.Generator.Checking;
using EffOpt.Generator.Folding;
using EffOpt.Generator.Lowering;
using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Pipeline;

/// <summary>All that one class gives by itself. It holds no symbol, so it can outlive its compilation.</summary>
/// <param name="Name">The class's full name.</param>
/// <param name="Part">What to emit, if anything can be.</param>
/// <param name="Diagnostics">What to report.</param>
/// <param name="Usage">What its constraints and objectives read.</param>
internal sealed record ClassResult(string Name, PartModel? Part, EquatableArray<DiagnosticInfo> Diagnostics, Usage Usage);

/// <summary>Takes one class through the stages: read, analyse, check, fold and lower.</summary>
internal static class ClassCompiler
{
    public static ClassResult Compile(CompilationContext context, Declarations declared)
    {
        var (tree, faults) = Analyze(context, declared);
        List<DiagnosticInfo> found =
            [.. DeclarationChecks.Check(context, declared), .. ObjectiveChecks.Check(context, declared), .. faults];
        PartModel? part = PartLowering.Outline(context, declared);
        if (part is not null && IsSound(tree, found))
        {
            try
            {
                List<ClassTree?> trees =
                    [.. context.Lineage(declared.Type).Select(level => level == declared ? tree : BaseTree(context, level))];
                var folded = new FoldedModel(context, declared.Type, trees, part.Scope);
                found.AddRange(BoundPropagation.Check(folded, declared.Type));
                part = PartLowering.Lower(context, tree, part) with { Form = StandardForms.Of(folded, declared.Type) };
                part = part with { LateForm = part.Form is null ? StandardForms.Late(context, folded, declared.Type) : null };
            }
            catch (InsufficientExecutionStackException)
            {
                found.Add(TreeChecks.TooDeep(declared.Type));
            }
        }

        var usage = new Usage(
            [.. tree.VariablesRead.Select(variable => variable.Symbol).Concat(tree.DataRead).Select(Symbols.Key)], IsSound(tree, faults));
        return new ClassResult(declared.Type.FullName(), part, found.Distinct().ToEquatable(), usage);
    }

    private static (ClassTree Tree, List<DiagnosticInfo> Faults) Analyze(CompilationContext context, Declarations declared)
    {
        ClassTree tree = ClassAnalysis.Run(context, declared, earlierReads: []);
        List<DiagnosticInfo> faults = TreeChecks.Check(context, tree);
        if (!faults.Exists(fault => fault.IsError) || EarlierPlans.ReadsIn(tree) is not { Count: > 0 } reads)
            return (tree, faults);
        tree = ClassAnalysis.Run(context, declared, reads);
        return (tree, TreeChecks.Check(context, tree));
    }

    private static bool IsSound(ClassTree tree, List<DiagnosticInfo> found) =>
        tree.Unbound is null && !found.Exists(diagnostic => diagnostic.IsError);

    // Null where a base class cannot be folded: it is in another assembly, or has errors of its own.
    private static ClassTree? BaseTree(CompilationContext context, Declarations level)
    {
        if (!context.IsOwn(level.Type) || !level.Marked.TrueForAll(Signatures.IsSound))
            return null;
        var (tree, faults) = Analyze(context, level);
        return IsSound(tree, faults) ? tree : null;
    }
}
