using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Folding;

/// <summary>Copies a double that is data out of its member, to where the standard form is filled in.</summary>
/// <param name="context">The compilation's types.</param>
/// <param name="model">The class.</param>
/// <param name="scope">Where the copy will stand.</param>
internal sealed class DataCopier(CompilationContext context, INamedTypeSymbol model, Scope scope)
{
    private readonly Dictionary<IMethodSymbol, bool> _isInScope = new(SymbolEqualityComparer.Default);

    /// <summary>The copy of an expression in a body, or null if it reads a variable or would mean something else there.</summary>
    public string? CodeOf(IOperation operation, Body body)
    {
        SyntaxNode syntax = operation.Syntax;
        if (!operation.Type.IsDouble()
            || syntax.DescendantNodesAndSelf().Any(node => body.SymbolicSyntax.Contains(node) || node is VariableDesignationSyntax))
        {
            return null;
        }

        IOperation written = operation.WithoutImplicitConversions();
        if (written is IMemberReferenceOperation { Instance: IInstanceReferenceOperation, Member: var member }
            && !member.ContainingType.OriginalDefinition.Is(model))
        {
            return IsPlainlyInherited(member) ? "this." + Names.Escape(member.Name) : null;
        }

        bool canMove = !written.IsImplicit && syntax is ExpressionSyntax && IsInScope(body.Method!)
            && operation.DescendantsAndSelf().All(inner => NeedsNothingOutside(inner, syntax) && !NamesFileType(inner));
        return canMove ? SourcePrinter.Plain(syntax) : null;
    }

    private static bool NeedsNothingOutside(IOperation inner, SyntaxNode whole) => inner switch
    {
        ILocalReferenceOperation local => local.Local.IsDeclaredIn(whole),
        IParameterReferenceOperation { Parameter: var parameter } =>
            parameter.IsDeclaredIn(whole) || parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor },
        IFieldReferenceOperation field => !field.Field.IsImplicitlyDeclared || field.Field.ContainingType.IsTupleType,
        _ => !inner.IsCallerInformation() && inner.CalledMethod()?.MethodKind != MethodKind.LocalFunction,
    };

    private static bool NamesFileType(IOperation inner) => inner.Type is INamedTypeSymbol { IsFileLocal: true }
        || ((inner as IMemberReferenceOperation)?.Member ?? inner.CalledMethod())?.ContainingType.SelfAndContainers()
            .Any(type => type.IsFileLocal) == true;

    private bool IsInScope(IMethodSymbol method) =>
        _isInScope.TryGetValue(method, out bool known)
            ? known
            : _isInScope[method] = !method.IsGenericMethod && Scopes.Around(method.Code()!) == scope;

    private bool IsPlainlyInherited(ISymbol member) =>
        member is IFieldSymbol or IPropertySymbol { IsIndexer: false, IsVirtual: false, IsAbstract: false, IsOverride: false }
        && context.Compilation.IsSymbolAccessibleWithin(member, model)
        && model.SelfAndBases().SelectMany(level => level.GetMembers(member.Name)).Count() == 1;
}
