namespace EffOpt.Generator.Reading;

/// <summary>Finds what some code, and the code that it calls, changes in locals and collections that outlive it.</summary>
/// <remarks>A change to the model is refused wherever it stands, and one to other stored state is left to the guard.</remarks>
internal sealed class SideEffects(CompilationContext context)
{
    private readonly HashSet<SyntaxNode> _followed = [];

    /// <summary>The declaration of the method, the local function or the lambda that a block belongs to.</summary>
    public static SyntaxNode FunctionAround(SyntaxNode block) =>
        block.Parent is AccessorDeclarationSyntax { Parent.Parent: { } property } ? property : block.Parent!;

    /// <summary>Whether a place is a local that ends with the scope, or lies in a collection that was made for such a local.</summary>
    public static bool EndsWith(IOperation place, SyntaxNode scope, bool isContents = false)
    {
        IOperation root = place.SelfAndOwners().Last();
        bool isInPlace = !isContents && place.SelfAndOwners().Skip(1).All(owner => owner.Type is { IsTupleType: true });
        return root switch
        {
            ILocalReferenceOperation { Local: var local } =>
                local.IsDeclaredIn(scope) && local.RefKind == RefKind.None && (isInPlace || IsFresh(local)),
            IParameterReferenceOperation { Parameter: var parameter } =>
                parameter.IsOfConstructor() || (parameter.IsDeclaredIn(scope) && parameter.RefKind == RefKind.None && isInPlace),
            _ => true,
        };
    }

    /// <summary>The operations in the code that change something from outside the scope, themselves or by what they call.</summary>
    public IEnumerable<IOperation> Outliving(IOperation code, SyntaxNode scope) => code.DescendantsAndSelf()
        .Where(inner => Changes(inner, scope) || RunsCodeWithEffects(inner, scope));

    private static bool IsFresh(ILocalSymbol local) =>
        local.DeclaringSyntaxReferences[0].GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var value }
        && value is BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax
            or CollectionExpressionSyntax or StackAllocArrayCreationExpressionSyntax
            or InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "ToList" or "ToArray" } };

    private static bool Changes(IOperation change, SyntaxNode scope) => change switch
    {
        IDeconstructionAssignmentOperation assignment => Leaves(assignment.Target).Any(place => !EndsWith(place, scope)),
        IArgumentOperation argument when argument.IsByReference() => Leaves(argument.Value).Any(place => !EndsWith(place, scope)),
        IArgumentOperation { Parameter: { ContainingSymbol: IMethodSymbol method } parameter } argument =>
            Library.Mutates(method, parameter) && !EndsWith(argument.Value.WithoutImplicitConversions(), scope, isContents: true),
        _ => change.Changed() is { } place && !EndsWith(place, scope, isContents: change is IInvocationOperation),
    };

    private static IEnumerable<IOperation> Leaves(IOperation target) => target switch
    {
        IDeclarationExpressionOperation => [],
        ITupleOperation tuple => tuple.Elements.SelectMany(Leaves),
        _ => [target],
    };

    private bool RunsCodeWithEffects(IOperation use, SyntaxNode scope)
    {
        SyntaxNode? code = use switch
        {
            ILocalReferenceOperation { Local: { Type.TypeKind: TypeKind.Delegate } local } when !local.IsDeclaredIn(scope) =>
                (local.DeclaringSyntaxReferences[0].GetSyntax() as VariableDeclaratorSyntax)?.Initializer?.Value,
            _ => use.CalledMethod() is { } method && context.IsOwn(method) && !method.IsDeclaredIn(scope) ? method.Code() : null,
        };
        if (code is null || !_followed.Add(code) || context.OperationOf(code) is not { } operation)
            return false;

        // What a callee does to a parameter that is passed by reference is judged at the call.
        return Outliving(operation, FunctionAround(code))
            .Any(effect => effect.Changed() is not IParameterReferenceOperation { Parameter.RefKind: not RefKind.None });
    }
}
