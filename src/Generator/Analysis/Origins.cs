using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>Finds what a data member's class or its reader stores in it, where that could go on reading variables afterwards.</summary>
/// <remarks>That is a delegate, a lazy query or another name for a collection. A copy of the last plan is data like any other.</remarks>
internal sealed class Origins(CompilationContext context, ISymbol member, INamedTypeSymbol reader)
{
    private readonly StoredValues _stored = new(context, reader.Is(member.ContainingType) ? [reader] : [member.ContainingType, reader]);

    public List<ExpressionSyntax> Find()
    {
        if (!context.IsOwn(member) || !MayShowVariables(member.ValueType()))
            return [];

        // A local, a parameter or a call stands for whatever it is given or returns.
        var followed = new HashSet<ISymbol>(SymbolEqualityComparer.Default) { member };
        List<(ExpressionSyntax Value, bool IsWrapped)> values = [.. _stored.In(member).Select(value => (value, false))];
        List<ExpressionSyntax> origins = [];
        for (int next = 0; next < values.Count; next++)
        {
            (ExpressionSyntax value, bool isWrapped) = (Unwrap(values[next].Value), values[next].IsWrapped);
            bool isOrigin = false;
            List<ExpressionSyntax> sources =
                [.. StoredValues.PiecesOf(value) ?? SourcesOf(value, out isOrigin).Where(followed.Add).SelectMany(_stored.In)];
            if (isOrigin && (isWrapped || !IsCheckedWhenSolving(value)))
                origins.Add(value);
            bool wraps = isOrigin && SymbolOf(WithoutIndices(value)) is not (ILocalSymbol or IParameterSymbol);
            values.AddRange(sources.Select(source => (source, isWrapped || wraps)));
        }

        return origins;
    }

    private static bool MayShowVariables(ITypeSymbol? type) => IsLazy(type)
        || AbstractValue.Of(type).SelfAndParts
            .Any(position => position.Type is { IsRecord: false, IsValueType: false } && position.Parts.Any(part => part.IsScalar));

    private static bool IsLazy(ITypeSymbol? type) =>
        AbstractValue.Of(type).SelfAndParts
            .Any(position => position.IsDelegate || (position.Parts.Length > 0 && Library.IsLazy(position.Type!)));

    private static ExpressionSyntax Unwrap(ExpressionSyntax value) =>
        value is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax
            ? Unwrap(value.ChildNodes().OfType<ExpressionSyntax>().First())
            : value;

    private static ExpressionSyntax WithoutIndices(ExpressionSyntax value) =>
        value is ElementAccessExpressionSyntax { ArgumentList.Arguments: not [{ Expression: RangeExpressionSyntax }] } item
            ? WithoutIndices(Unwrap(item.Expression))
            : value;

    private ISymbol? SymbolOf(ExpressionSyntax value) =>
        context.ModelOf(value).GetSymbolInfo(value, context.Cancellation).Symbol?.OriginalDefinition;

    private List<ISymbol> SourcesOf(ExpressionSyntax value, out bool isOrigin)
    {
        TypeInfo types = context.ModelOf(value).GetTypeInfo(value, context.Cancellation);
        ISymbol? named = SymbolOf(WithoutIndices(value));
        bool isCode = types.Type is null or { TypeKind: TypeKind.Delegate } && types.ConvertedType?.TypeKind == TypeKind.Delegate;
        isOrigin = false;
        if (!isCode && _stored.HasReturns(named) && value == WithoutIndices(value) && MayShowVariables(types.Type))
            return [named!];
        if (isCode || IsLazy(types.Type)
            || (types.Type is { } own && !own.IsFramework() && own is not IArrayTypeSymbol && IsLazy(types.ConvertedType)))
        {
            isOrigin = true;
            return [.. OuterNames(value)];
        }

        if (!MayShowVariables(types.Type))
            return [];
        isOrigin = named is IFieldSymbol or IPropertySymbol && context.NumbersOf(named) is not null;
        return named is ILocalSymbol or IParameterSymbol ? [named] : [];
    }

    // As in 'Opening = lastWeek.Stock'. Only run time can tell whether those are this model's variables, and it does.
    private bool IsCheckedWhenSolving(ExpressionSyntax value)
    {
        static bool IsOfThis(ExpressionSyntax access) =>
            access is IdentifierNameSyntax or MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax };
        bool isSurelyOwn = value.Parent is AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } assignment
            && IsOfThis(assignment.Left) && IsOfThis(WithoutIndices(value)) && member.Is(SymbolOf(assignment.Left));
        return !isSurelyOwn && !member.IsStatic && context.Of(member.ContainingType).IsPart
            && SymbolOf(WithoutIndices(value)) is { } source && context.NumbersOf(source) is not null;
    }

    // The locals and parameters from outside the expression that can hold a view of variables, and not just a copy of one.
    private IEnumerable<ISymbol> OuterNames(ExpressionSyntax value) =>
        from name in value.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        where name.Parent is not MemberAccessExpressionSyntax access || access.Expression == name
        let symbol = SymbolOf(name)
        where symbol is ILocalSymbol or IParameterSymbol && !symbol.IsDeclaredIn(value) && MayShowVariables(symbol.ValueType())
        select symbol;
}
