using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>The whole code of a method, an accessor or a constructor.</summary>
internal static class MethodCode
{
    public static void Walk(Walker walker)
    {
        Body body = walker.Body;
        IMethodSymbol method = body.Method!;

        // A partial method's code and an indexer's may each name a parameter by a symbol of their own.
        IEnumerable<IParameterSymbol> parameters = method.Parameters
            .Concat((method.PartialImplementationPart?.Parameters).OrEmpty())
            .Concat(((method.AssociatedSymbol as IPropertySymbol)?.Parameters).OrEmpty());
        foreach (IParameterSymbol parameter in parameters)
            walker.Locals.Bind(parameter, body.Parameters[parameter.Ordinal]);
        if (walker.Context.ReceiverOf(method) is { } receiver)
            walker.Locals.Bind(receiver, body.This);
        if (method.MethodKind == MethodKind.Constructor)
            WalkInitializers(walker, method);
        if (method.Code() is not { } code)
            return;
        if (method.IsAsync || method.RefKind != RefKind.None)
            walker.Add(new Obstacle(code, Reason.Async));
        if (method.IsConditional)
            walker.Add(new Obstacle(code, Reason.ConditionalMethod));
        body.Root = Visit(walker, code);
    }

    /// <summary>Follows an expression that some other code stores in the model.</summary>
    public static void WalkStored(Walker walker, ExpressionSyntax origin)
    {
        if (walker.Context.OperationOf(origin) is { } value)
            walker.Visit(
                value.Parent is IConversionOperation or IDelegateCreationOperation && value.Parent.IsImplicit ? value.Parent : value);
    }

    private static Expression? Visit(Walker walker, SyntaxNode code)
    {
        bool isBroken = code.ContainsDiagnostics && code.GetDiagnostics().Any(fault => fault.Severity == DiagnosticSeverity.Error);
        if (!isBroken && walker.Context.OperationOf(code) is { } operation)
            return walker.Control.Function(operation);
        walker.MarkUnbound(code);
        return null;
    }

    // What a constructor runs before its own block.
    private static void WalkInitializers(Walker walker, IMethodSymbol constructor)
    {
        INamedTypeSymbol type = constructor.ContainingType;
        List<SyntaxNode> parts = [.. type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())];
        foreach (SyntaxNode value in parts.SelectMany(Initializers))
            Visit(walker, value);
        if (constructor.Declaration() is ConstructorDeclarationSyntax { Initializer: { } chained })
            Visit(walker, chained);
        else if (type.BaseType?.InstanceConstructors.FirstOrDefault(other => other.Parameters.IsEmpty) is { } inherited
            && !type.IsValueType)
        {
            walker.Unseen.Call(inherited, null, parts[0]);
        }
    }

    private static IEnumerable<SyntaxNode> Initializers(SyntaxNode type) => type
        .DescendantNodes(node =>
            node == type || node is not (TypeDeclarationSyntax or BaseMethodDeclarationSyntax or AccessorListSyntax or ExpressionSyntax))
        .Where(node => node is PrimaryConstructorBaseTypeSyntax or EqualsValueClauseSyntax { Parent: not ParameterSyntax })
        .Where(node => node.FirstAncestorOrSelf<MemberDeclarationSyntax>()?.Modifiers.Any(SyntaxKind.StaticKeyword) != true);
}
