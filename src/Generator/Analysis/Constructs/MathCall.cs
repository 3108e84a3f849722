using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>
/// <c>Abs</c>, <c>Max</c>, <c>Min</c> and <c>Clamp</c>, and the methods that convert a number or a bool without rounding it.
/// </summary>
internal static class MathCall
{
    /// <summary>Null for any other call.</summary>
    public static Expression? Analyze(Walker walker, IInvocationOperation call)
    {
        if (!Is(call.TargetMethod, out string? name))
            return null;
        var kink = new Kink(call, walker.New(call), name, []);
        foreach (IArgumentOperation argument in call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal))
        {
            kink.Operands.Add(walker.Visit(argument.Value));
            Pass(kink.Operands[^1].Value, kink.Value);
        }
        return walker.Add(kink);
    }

    /// <summary>Follows such a method as a delegate. False for any other.</summary>
    public static bool AnalyzeGroup(Walker walker, IMethodReferenceOperation group, AbstractValue function)
    {
        if (!Is(group.Method, out string? name) || name is null || function.Parts.Length != group.Method.Parameters.Length + 1)
            return false;

        // The lowered method takes symbols throughout.
        AbstractValue result = function.Parts[^1];
        foreach (AbstractValue parameter in function.Parts.Take(group.Method.Parameters.Length))
        {
            Pass(parameter, result);
            if (parameter.HasCarrier)
                result.Flow.Steer(parameter.Flow);
        }
        walker.Add(new Kink(group, result, name, []));
        return true;
    }

    private static void Pass(AbstractValue operand, AbstractValue result)
    {
        if (operand.IsTruth)
            operand.Steer(result.Flow);
        else
            operand.FlowTo(result);
    }

    private static bool Is(IMethodSymbol method, out string? name)
    {
        name = null;
        if (!method.IsStatic || !method.IsFramework() || ScalarKind.Of(method.ReturnType) is not { IsNumber: true } result
            || method.Parameters.IsEmpty || method.Parameters.Any(parameter => ScalarKind.Of(parameter.Type) is null))
        {
            return false;
        }
        bool isOwn = method.ContainingType.Is(method.ReturnType) || method.ContainingType.Name == "Math";
        if (isOwn && method.Name is "Abs" or "Max" or "Min" or "Clamp")
        {
            name = method.Name;
            return true;
        }
        ScalarKind source = ScalarKind.Of(method.Parameters[0].Type)!;
        name = source.IsNumber ? null : "Indicator";
        return method is { ContainingType.Name: "Convert" or "Decimal", Name: "ToInt32" or "ToInt64" or "ToDouble" or "ToDecimal" }
            && !source.RoundsTo(result);
    }
}
