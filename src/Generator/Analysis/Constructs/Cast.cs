using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A conversion, written or not.</summary>
internal static class Cast
{
    public static Expression Analyze(Walker walker, IConversionOperation conversion)
    {
        AbstractValue result = walker.New(conversion);
        SyntaxNode syntax = conversion.Syntax;
        if (conversion.Operand is IInvocationOperation { TargetMethod.Name: "Clone", Instance: { } array } clone
            && clone.TargetMethod.ContainingType.SpecialType == SpecialType.System_Array)
        {
            AbstractValue original = walker.ValueOf(array);
            walker.Flow.Connect(AbstractValue.Around(original.Type, original.Parts), result, syntax);
            return new Verbatim(conversion, result);
        }

        Expression operand = walker.Visit(conversion.Operand);
        if (conversion.OperatorMethod is { } method)
            walker.Unseen.Operator(conversion, method, conversion.Operand);
        NoteHiddenCalls(walker, conversion);
        if (operand.Value.IsNumber && !result.IsNumber)
        {
            walker.Add(new DataOnly(syntax, Reason.Cast, [operand.Value]) { Detail = conversion.Type?.ToDisplayString() ?? "?" });
        }
        else if (conversion.OperatorMethod?.IsFramework() == false)
        {
            walker.Flow.RequireData(operand.Value, syntax);
            return new Verbatim(conversion, walker.Flow.Foreign(conversion.Type, syntax));
        }
        else if (!IsForReferenceTest(conversion))
        {
            walker.Flow.Connect(operand.Value, result, syntax);
        }

        if (!conversion.IsImplicit)
            walker.Mention((syntax as CastExpressionSyntax)?.Type ?? (syntax as BinaryExpressionSyntax)?.Right as TypeSyntax, result);
        bool keepsValue = conversion.Type.IsDouble() || (conversion.Type.IsNumber() && operand.Value.Scalar is { IsWhole: true });
        return keepsValue ? new Identity(conversion, result, operand) : new Verbatim(conversion, result);
    }

    private static bool IsForReferenceTest(IConversionOperation conversion) => conversion.Type?.SpecialType == SpecialType.System_Object
        && conversion.Parent is IBinaryOperation { OperatorMethod: null } test && test.Type.IsBool();

    // Once an object has a type of .NET's, calls on it no longer tell that they run the user's code.
    private static void NoteHiddenCalls(Walker walker, IConversionOperation conversion)
    {
        if (conversion.Operand.Type is not { } source || conversion.Type is not { } target || source.Is(target))
            return;
        if (target is { SpecialType: SpecialType.System_Object } or { TypeKind: TypeKind.Dynamic })
        {
            if (!Library.IsValue(source) && !IsCheckedWhereUsed(conversion))
                walker.Unseen.Doubt(conversion.Syntax);
        }
        else if (target is { TypeKind: TypeKind.Interface } or { IsAbstract: true } && target.IsFramework()
            && source is INamedTypeSymbol && !source.IsFramework())
        {
            walker.Callbacks.CheckAs(source, target, conversion.Syntax);
        }
    }

    private static bool IsCheckedWhereUsed(IConversionOperation toObject) => toObject.Parent switch
    {
        IArgumentOperation { Parameter.ContainingSymbol: var called } => called.Name is "ReferenceEquals" or "ThrowIfNull" or "Equals",
        var parent => parent is IBinaryOperation or ICompoundAssignmentOperation or ILockOperation,
    };
}
