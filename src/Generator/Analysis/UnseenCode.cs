using EffOpt.Generator.Analysis.Constructs;
using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>Code that runs with no call that could be lowered: constructors, operators, setters and other assemblies.</summary>
/// <remarks>What has source must read no variable. The rest is data, with a doubt that the guard settles at run time.</remarks>
internal sealed class UnseenCode(Walker walker)
{
    private CompilationContext Context => walker.Context;

    public void Doubt(SyntaxNode site) => walker.Add(new Doubt(site, Doubts.UnseenCode));

    /// <summary>Marks the bools that unseen code gives, where it could get at variables.</summary>
    public static void MarkVerdict(AbstractValue result)
    {
        foreach (AbstractValue truth in result.SelfAndParts.Where(position => position.IsTruth))
            truth.Flow.Taint(Taints.Verdict);
    }

    public void Operator(IOperation site, IMethodSymbol method, params IOperation[] operands)
    {
        if (!method.IsImplicitlyDeclared || !method.ContainingType.IsRecord)
            Call(method, null, site.Syntax);
        else if (!operands.Any(operand => operand.WithoutImplicitConversions().ConstantValue is { HasValue: true, Value: null })
            && !RecordComparison.Operator(walker, site))
            walker.Callbacks.Check(method.ContainingType, Callbacks.Comparing, site.Syntax);
    }

    public void Call(IMethodSymbol method, ITypeSymbol? receiver, SyntaxNode site)
    {
        if (method.ContainingType.IsFramework() || method.ContainingType.IsAnonymousType)
        {
            if (!Library.IsPure(method) || method.IsStatic && method.IsAbstract)
                Doubt(site);
            return;
        }

        var dispatch = new Dispatch(Context, method, receiver ?? (method.IsStatic ? method.ContainingType : null));
        if (dispatch.IsOpen || (dispatch.Target.IsAbstract && dispatch.Overrides.Count == 0))
            Doubt(site);
        foreach (IMethodSymbol target in dispatch.Overrides.Prepend(dispatch.Target).Where(target => !target.IsAbstract))
            Run(target, site);
    }

    private void Run(IMethodSymbol method, SyntaxNode site)
    {
        if (method is { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: { } property } && Context.NumbersOf(property) is not null)
            walker.Add(new Violation(site, Reason.ImplicitCode));
        else if (Context.HasSource(method))
            Follow(method, site);
        else if (method is { IsImplicitlyDeclared: true, ContainingType.IsRecord: true } && Callbacks.KindOf(method) is { } names)
            walker.Callbacks.Check(method.ContainingType, names, site);
        else if (!method.IsAutomatic())
            Doubt(site);
        else if (method.MethodKind == MethodKind.PropertyGet)
            StoredRead.NoteDoubts(walker, site, method.AssociatedSymbol!, isListed: false);
    }

    private void Follow(IMethodSymbol method, SyntaxNode site)
    {
        Body callee = walker.Analysis.BodyFor(method, walker.Body, site);
        if (method.MethodKind is not (MethodKind.Constructor or MethodKind.PropertySet) && Context.Reaches(method.ContainingType))
            callee.This.Flow.Taint(Taints.Model);
        walker.Body.Callees.Add(callee);
        walker.Add(new ImplicitCall(site, Reason.ImplicitCode, callee));
    }
}
