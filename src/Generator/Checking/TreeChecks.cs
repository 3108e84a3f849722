using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Checking;

/// <summary>Reports what is not linear, not a constraint or not translatable in a class's tree.</summary>
internal static class TreeChecks
{
    public static List<DiagnosticInfo> Check(CompilationContext context, ClassTree tree)
    {
        INamedTypeSymbol type = tree.Declared.Type;
        if (tree.IsTooDeep)
            return [TooDeep(type)];
        if (tree.Unbound is { } unbound)
            return [DiagnosticInfo.At(Rules.Unbound, unbound, type.Name)];

        List<DiagnosticInfo> found = [.. tree.Bodies
            .SelectMany(body => body.Nodes.SelectMany(node => Check(context, body, node)), (body, diagnostic) =>
                WithRoute(diagnostic, body))
            .GroupBy(diagnostic => (diagnostic.Rule, diagnostic.Location, diagnostic.Related is [var call, ..] ? call : null))
            .Select(same => same.First())];
        found.AddRange(tree.Getters.Where(getter => getter.IsSymbolic)
            .Select(getter => DiagnosticInfo.At(Rules.VariableDecides, getter.Method!.AssociatedSymbol!)));
        if (!found.Exists(diagnostic => diagnostic.IsError))
            found.AddRange(tree.Declared.Constraints.Where(IsIdle).Select(member => DiagnosticInfo.At(Rules.NoVariable, member)));
        return found;

        bool IsIdle(ISymbol member) => tree.Members.TryGetValue(member, out Body body)
            && body is { Result.HasVariable: false, Forward: null } && !tree.HasVerdict(member);
    }

    public static DiagnosticInfo TooDeep(INamedTypeSymbol type) =>
        DiagnosticInfo.At(Rules.Unsupported, type, "its expressions or helpers are nested too deeply, so flatten them or use a loop");

    private static IEnumerable<DiagnosticInfo> Check(CompilationContext context, Body body, Node node)
    {
        IEnumerable<DiagnosticInfo> warnings = IntegerDivisions.In(context, body, node);
        DiagnosticInfo? error = node switch
        {
            Restriction restriction => restriction.IsBrokenIn(body) ? Advice.For(restriction) : null,
            Write write => Check(write),
            Speculated code => code.FirstEffect(context) is { } change ? LinearityChecks.SkippedChange(change) : null,
            _ => node.IsSymbolic ? LinearityChecks.Check(node) ?? CheckForm(node) : null,
        };
        return error is null ? warnings : warnings.Prepend(error);
    }

    private static DiagnosticInfo? Check(Write write)
    {
        if (write.Holder.Has(Taints.Model) && !write.IsMemo)
            return Advice.For(new Violation(write.Syntax, Reason.ChangesModel));
        bool escapes = write.Value.HasVariable && (write.IsToMember || write.Holder.Has(Taints.Stored | Taints.Model));
        return escapes ? Advice.For(new Violation(write.Syntax, Reason.Escapes)) : null;
    }

    // Whether it is written in a form that lowering can turn to other code.
    private static DiagnosticInfo? CheckForm(Node node) => node switch
    {
        VariableRead { Name: null } => DiagnosticInfo.At(Rules.VariableDecides, node.Syntax),
        Mention { IsRedirectable: false } or Mention { Target.CanDispatch: false } or Reduction { IsRedirectable: false }
            or SelectionStep { IsRedirectable: false }
            or NullConditional { CanBeSpeltOut: false } => DiagnosticInfo.At(Rules.Unsupported, node.Syntax, Advice.CallByName),
        _ => null,
    };

    private static DiagnosticInfo WithRoute(DiagnosticInfo diagnostic, Body body)
    {
        List<SyntaxNode> sites = [];
        for (; body.Caller is var (outer, site); body = outer)
            sites.Add(site);
        if (sites.Count == 0 || body.Method is not { } member)
            return diagnostic;
        FileLinePositionSpan place = sites[^1].GetLocation().GetLineSpan();
        string file = place.Path.Substring(place.Path.LastIndexOfAny(['/', '\\']) + 1), name = (member.AssociatedSymbol ?? member).Name;
        int line = place.StartLinePosition.Line + 1, column = place.StartLinePosition.Character + 1;
        return diagnostic with
        {
            Related = sites.Select(site => site.GetLocation()).Concat(diagnostic.Related).ToEquatable(),
            Route = FormattableString.Invariant($" It is reached from '{name}' at {file}({line},{column})."),
        };
    }
}
