using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Has each item of a family say what it was made for, so that the runtime can name it by a key.</summary>
/// <remarks>The subjects are the variables of the lambda, the query or the loops around the item. Only the runtime knows keys.</remarks>
internal sealed class FamilyLowering
{
    private readonly BodyLowering _code;
    private readonly SemanticModel _model;
    private readonly List<(SyntaxNode Syntax, Func<string, string> Wrap)> _sites = [];
    private bool _hasObjects;

    private FamilyLowering(BodyLowering code, SyntaxNode syntax)
    {
        _code = code;
        _model = code.Class.Context.ModelOf(syntax);
    }

    public static void NoteSubjects(BodyLowering code, SyntaxNode syntax)
    {
        IMethodSymbol method = code.Body.Method!;
        if (Signatures.KindOf(method.ReturnType) != ConstraintKind.Family || code.Body.Result.Parts is not [{ HasVariable: true }])
            return;
        var family = new FamilyLowering(code, syntax);
        foreach (SyntaxNode node in syntax.DescendantNodes(node => !family.IsExpressionTree(node)))
            family.Visit(node);

        // Indices alone name nothing, unless this is a helper whose caller adds an object.
        if (family._hasObjects || !Attributes.IsMarked(method.AssociatedSymbol ?? method))
            family._sites.ForEach(site => code.Surround(site.Syntax, site.Wrap));
    }

    private static bool IsIndex(ITypeSymbol? type) => type.IsInteger() || type is { TypeKind: TypeKind.Enum }
        or { SpecialType: SpecialType.System_String or SpecialType.System_Char }
        or { Name: "Guid" or "DateOnly" or "DateTime" or "DateTimeOffset" or "TimeOnly" or "TimeSpan" };

    private static bool HasTypeArguments(SyntaxNode call) => CallSyntax.NameIn(CallSyntax.Split(call).Head) is GenericNameSyntax;

    private static IEnumerable<SyntaxToken> RangeVariables(QueryBodySyntax query) => query.Clauses
        .Select(clause => clause switch
        {
            FromClauseSyntax source => source.Identifier,
            JoinClauseSyntax { Into: null } source => source.Identifier,
            _ => default,
        })
        .Prepend((query.Parent as QueryExpressionSyntax)?.FromClause.Identifier ?? ((QueryContinuationSyntax)query.Parent!).Identifier);

    private void Visit(SyntaxNode node)
    {
        switch (node)
        {
            case SelectClauseSyntax { Expression: var item, Parent: QueryBodySyntax query } when TypeOf(item).IsBool():
                Add(item, "For", RangeVariables(query).SelectMany(variable => Subjects(variable, item, takesIndex: true)));
                break;
            case YieldStatementSyntax { Expression: { } item } when TypeOf(item).IsBool():
                // Data is a condition too in the family's own iterator. A local function may yield plain bools.
                Add(item, "For", LoopSubjects(item), isCast: !item.Ancestors().Any(outer => outer is LocalFunctionStatementSyntax));
                break;
            case InvocationExpressionSyntax call when _model.GetOperation(call) is IInvocationOperation operation
                && operation.TargetMethod.IsFramework():
                foreach (IArgumentOperation argument in operation.Arguments)
                    VisitArgument(operation.TargetMethod.Name, argument);
                break;
        }
    }

    private void VisitArgument(string method, IArgumentOperation argument)
    {
        if (argument.Syntax is not ArgumentSyntax { Expression: var given })
            return;
        if (method == "Add" && argument.Parameter!.Type.IsBool() && TypeOf(given).IsBool())
            Add(given, "For", LoopSubjects(given));
        if (method is not ("Select" or "SelectMany" or "Zip" or "Join" or "GroupJoin" or "GroupBy" or "ConvertAll")
            || argument.Parameter is not { Name: "selector" or "resultSelector" or "converter", Type: INamedTypeSymbol function } role)
        {
            return;
        }

        bool givesMany = method == "SelectMany" && role.Name == "selector";
        ITypeSymbol result = function.TypeArguments[^1];
        if (!(givesMany ? result.AsSequence()?.TypeArguments[0] : result).IsBool())
            return;
        if (given is LambdaExpressionSyntax { ExpressionBody: { } item } lambda)
        {
            List<string> subjects = LambdaSubjects(lambda, item, role.Name != "resultSelector", method == "SelectMany");
            if (givesMany ? TypeOf(item)?.AsSequence() is not null : TypeOf(item).IsBool())
                Add(item, givesMany ? "ForAll" : "For", subjects);
        }
        else if (function is { Name: "Func", TypeArguments: [var subject, _] } && !HasTypeArguments(argument.Parent!.Syntax)
            && MayHaveKey(subject) && TypeNames.CanName(subject))
        {
            // A method group, or a lambda with statements.
            _sites.Add((given, text => $"{Names.Builder}.{(givesMany ? "NotingAll" : "Noting")}(default({subject.FullName()}), {text})"));
        }
    }

    private List<string> LambdaSubjects(LambdaExpressionSyntax lambda, SyntaxNode item, bool isOfOneItem, bool isProduct)
    {
        SyntaxToken[] names = lambda is SimpleLambdaExpressionSyntax simple
            ? [simple.Parameter.Identifier]
            : [.. ((ParenthesizedLambdaExpressionSyntax)lambda).ParameterList.Parameters.Select(parameter => parameter.Identifier)];
        if (!isOfOneItem || names.Length == 1)
            return [.. names.SelectMany(name => Subjects(name, item, takesIndex: isOfOneItem || isProduct))];

        // An object's position is no part of its name, and a number's position says more than its value.
        List<string> objects = [.. Subjects(names[0], item, takesIndex: false)];
        return objects.Count > 0 ? objects : [.. Subjects(names[1], item, takesIndex: true)];
    }

    private IEnumerable<string> LoopSubjects(SyntaxNode item) => item.Ancestors()
        .TakeWhile(outer => outer is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
        .Reverse()
        .SelectMany(outer => outer switch
        {
            ForEachStatementSyntax loop => Subjects(loop.Identifier, item, takesIndex: true),
            ForEachVariableStatementSyntax loop => loop.Variable.DescendantNodes().OfType<SingleVariableDesignationSyntax>()
                .SelectMany(variable => Subjects(variable.Identifier, item, takesIndex: false)),
            ForStatementSyntax { Declaration.Variables: [{ Initializer: not null } counter, ..] } =>
                Subjects(counter.Identifier, item, takesIndex: true),
            _ => [],
        });

    private IEnumerable<string> Subjects(SyntaxToken variable, SyntaxNode item, bool takesIndex)
    {
        if (variable.IsKind(SyntaxKind.None) || variable.Text == "_")
            return [];
        ExpressionSyntax name = SyntaxFactory.ParseExpression(variable.Text);
        ITypeSymbol? type = _model.GetSpeculativeTypeInfo(item.SpanStart, name, SpeculativeBindingOption.BindAsExpression).Type;
        return takesIndex && IsIndex(type) ? [variable.Text] : ObjectsIn(variable.Text, type);
    }

    private IEnumerable<string> ObjectsIn(string value, ITypeSymbol? type) => type switch
    {
        INamedTypeSymbol { IsTupleType: true } tuple =>
            tuple.TupleElements.SelectMany(item => ObjectsIn($"{value}.{item.CorrespondingTupleField!.Name}", item.Type)),
        { IsAnonymousType: true } => type.GetMembers().OfType<IPropertySymbol>()
            .SelectMany(member => ObjectsIn($"{value}?.{Names.Escape(member.Name)}", member.Type)),
        INamedTypeSymbol { Name: "KeyValuePair" or "IGrouping", TypeArguments: [var key, _] } =>
            ObjectsIn($"{value}{(type.IsValueType ? "" : "?")}.Key", key),
        not null when MayHaveKey(type) => [value],
        _ => [],
    };

    private bool MayHaveKey(ITypeSymbol type)
    {
        CompilationContext context = _code.Class.Context;
        bool may = type is { IsReferenceType: true, IsAnonymousType: false } && !type.IsFramework()
            && (type is ITypeParameterSymbol or { IsAbstract: true }
                || (type is INamedTypeSymbol && context.Subtypes(type).Prepend(type).Any(next => context.Lineage(next).Count > 0)));
        _hasObjects |= may;
        return may;
    }

    // A database would be asked to translate whatever is added to one.
    private bool IsExpressionTree(SyntaxNode node) => node is LambdaExpressionSyntax or QueryExpressionSyntax
        && _model.GetTypeInfo(node) is { ConvertedType.Name: "Expression" } or { Type.Name: "IQueryable" or "IOrderedQueryable" };

    private ITypeSymbol? TypeOf(ExpressionSyntax expression) => _model.GetTypeInfo(expression).Type;

    private void Add(SyntaxNode item, string method, IEnumerable<string> subjects, bool isCast = false)
    {
        string[] inward = [.. subjects];
        if (inward.Length == 0)
            return;
        string start = string.Concat(inward.Select(subject => $"{Names.Builder}.{method}({subject}, ")), end = new(')', inward.Length);
        _sites.Add((item, text => start + (isCast ? $"({Names.Condition})({text})" : text) + end));
    }
}
