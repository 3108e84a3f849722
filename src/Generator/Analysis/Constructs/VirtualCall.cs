using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A call of an abstract, virtual or interface member, which is followed into each implementation in the source.</summary>
internal static class VirtualCall
{
    public static bool IsVariable(Walker walker, IMethodSymbol getter) =>
        getter.AssociatedSymbol is { } property && walker.Context.NumbersOf(property) is not null;

    public static bool IsInSource(Walker walker, Dispatch dispatch) => dispatch.Receiver is not null
        && dispatch.Overrides.Prepend(dispatch.Target)
            .Any(method => !method.IsAbstract && (walker.Context.HasSource(method) || IsVariable(walker, method) || method.IsAutomatic()));

    public static CallTarget Target(Walker walker, IMethodSymbol method, Dispatch dispatch, AbstractValue receiver, SyntaxNode site)
    {
        AbstractValue[] parameters = [.. method.Parameters.Select(parameter => walker.Body.NewValue(parameter.Type))];
        var target = new CallTarget(method, parameters, walker.Body.NewValue(method.ReturnType), [], dispatch.Receiver);
        var known = new Dictionary<IMethodSymbol, Implementation>(SymbolEqualityComparer.Default);
        foreach (var (type, code) in dispatch.Cases)
        {
            if (!known.TryGetValue(code, out Implementation implementation))
                known[code] = implementation = Follow(walker, target, code, receiver, site);
            target.Implementations.Add(implementation with { Type = CanName(walker, type, dispatch.Receiver!) ? type : null });
        }

        if (dispatch.IsOpen)
            walker.Add(new OpenCall(site, target));
        return target;
    }

    private static bool CanName(Walker walker, INamedTypeSymbol type, INamedTypeSymbol receiver) => type.Is(receiver)
        || (type.SelfAndArguments().OfType<ITypeParameterSymbol>().All(parameter => receiver.SelfAndArguments().Any(parameter.Is))
            && !type.IsRefLikeType && !type.SelfAndContainers().Any(level => level.IsFileLocal)
            && walker.Context.IsAccessible(type, walker.Body.Method is { } caller ? Placement.Host(caller) : null));

    private static Implementation Follow(Walker walker, CallTarget target, IMethodSymbol code, AbstractValue receiver, SyntaxNode site)
    {
        if (code.AssociatedSymbol is { } property && walker.Context.NumbersOf(property) is { } variable)
        {
            walker.Flow.Connect(walker.Flow.Symbols(code.ReturnType, variable), target.Result, site);
            return new(null, code, null, variable);
        }

        if (!walker.Context.HasSource(code))
        {
            if (!code.IsAutomatic())
                walker.Unseen.Call(code, null, site);
            AbstractValue data = code.IsAutomatic()
                ? StoredRead.Analyze(walker, site, code.AssociatedSymbol!, receiver)
                : walker.Flow.Foreign(code.ReturnType, site);
            walker.Flow.Connect(data, target.Result, site);
            return new(null, code, null);
        }

        // The receiver holds no expression, whatever its type could.
        AbstractValue self = walker.Body.NewValue(code.ContainingType);
        receiver.FlowTo(self);
        Body callee = Invocation.Enter(walker, code, receiver == walker.Body.This && !self.HoldsScalar ? receiver : self, site);
        for (int index = 0; index < callee.Parameters.Length; index++)
        {
            bool isShared = code.Parameters[index].RefKind is RefKind.Ref or RefKind.Out;
            walker.Flow.Connect(target.Parameters[index], callee.Parameters[index], site, isShared, isNested: true);
        }

        walker.Flow.Connect(callee.Result, target.Result, site);
        return new(null, code, callee);
    }
}
