using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A comparison of records that have variables. Each method is false where it does not apply.</summary>
/// <remarks>
/// A record's equality reads its variables. Yet an object always equals itself and never one with other data, so lowered code
/// can compare them with a comparer that throws in the one case that is left.
/// </remarks>
internal static class RecordComparison
{
    public static bool Operator(Walker walker, IOperation site)
    {
        if (site is not IBinaryOperation { IsImplicit: false } test
            || Comparable(walker.Context, test.OperatorMethod!.ContainingType) is not { } record)
        {
            return false;
        }

        bool isNegated = test.OperatorKind == BinaryOperatorKind.NotEquals;
        walker.Add(new RecordEquality(test.Syntax, record, test.LeftOperand.Syntax, test.RightOperand.Syntax, isNegated));
        return true;
    }

    public static bool EqualsCall(Walker walker, IInvocationOperation call)
    {
        if (call is not { IsImplicit: false, TargetMethod: { Name: "Equals", IsImplicitlyDeclared: true } method, Arguments: [var other] }
            || call.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access }
            || CallSyntax.IsConditional(access)
            || !method.Parameters[0].Type.Is(method.ContainingType) || Comparable(walker.Context, method.ContainingType) is not { } record)
        {
            return false;
        }

        walker.Visit(call.Instance!);
        walker.Visit(other.Value);
        walker.Add(new RecordEquality(call.Syntax, record, access.Expression, other.Value.Syntax, IsNegated: false));
        return true;
    }

    public static bool Search(Walker walker, IOperation site, ITypeSymbol compared)
    {
        if (site is not IInvocationOperation { IsImplicit: false, Syntax: InvocationExpressionSyntax syntax, TargetMethod: var method }
            || Comparable(walker.Context, compared) is not { } record)
        {
            return false;
        }

        bool isIndexOf = method is { Name: "IndexOf", Parameters.Length: 1, ContainingType.Name: "List" };
        if (isIndexOf ? CallSyntax.NameIn(syntax.Expression) is null : !Library.TakesComparer(method))
            return false;
        walker.Add(new RecordSearch(syntax, record, isIndexOf));
        return true;
    }

    // Null unless a copy with its variables zeroed can be made here, and holds nothing else that depends on a variable.
    private static INamedTypeSymbol? Comparable(CompilationContext context, ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol { IsRecord: true, BaseType.SpecialType: SpecialType.System_Object } record
            || !context.IsOwn(record) || context.Subtypes(record).Count > 0)
        {
            return null;
        }

        List<VariableMember> scalars = [.. context.Of(record).Variables.Where(variable => variable.Kind == VariableKind.Scalar)];
        bool CanZero(VariableMember scalar) =>
            !scalar.HasCustomSetter && context.IsAccessible((scalar.Symbol as IPropertySymbol)?.SetMethod ?? scalar.Symbol, null);
        return scalars.Count > 0 && scalars.All(CanZero) && record.GetMembers().All(member => IsPlain(context, member)) ? record : null;
    }

    private static bool IsPlain(CompilationContext context, ISymbol member) => member switch
    {
        IFieldSymbol { IsStatic: false, Type: var held } =>
            !context.Reaches(held) || held is IArrayTypeSymbol || (held.IsReferenceType && held.IsFramework() && held.Name != "Tuple"),
        IMethodSymbol { Name: "Equals" or "GetHashCode" } or IMethodSymbol { Name: ".ctor", Parameters: [{ Type.IsRecord: true }] } =>
            member.IsImplicitlyDeclared || ((IMethodSymbol)member).Declaration() is TypeDeclarationSyntax,
        _ => true,
    };
}
