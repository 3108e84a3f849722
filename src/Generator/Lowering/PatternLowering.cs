using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Turns a pattern into comparisons and logic. A part that compares no number or bool stays a pattern.</summary>
internal sealed class PatternLowering(BodyLowering code, Case test)
{
    public static string Lower(BodyLowering code, PatternTest test)
    {
        if (test.Limits is var (min, max))
            return $"{Names.Builder}.Within({code.Number(test.Tested)}, {Number.Literal(min)}, {Number.Literal(max)})";
        string name = code.Temporary("tested");
        return $"((({code.Print(test.Tested.Syntax)}) is var {name}) & {ChoiceLowering.Test(code, test.Case, name)})";
    }

    public string Lower(IOperation pattern, string tested) => pattern switch
    {
        IDiscardPatternOperation => "true",
        _ when test.Compared.TryGetValue(pattern, out AbstractValue value) => Compare(pattern, value, tested),
        _ when !pattern.Descendants().Any(test.Compared.ContainsKey) => $"({tested} is {code.Print(pattern.Syntax)})",
        INegatedPatternOperation negation => $"!{Lower(negation.Pattern, tested)}",
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
            $"({Lower(both.LeftPattern, tested)} & {Lower(both.RightPattern, tested)})",
        IBinaryPatternOperation either => $"({Lower(either.LeftPattern, tested)} | {Lower(either.RightPattern, tested)})",
        _ => Members((IRecursivePatternOperation)pattern, tested),
    };

    private static string Compare(IOperation pattern, AbstractValue value, string tested)
    {
        object constant =
            (pattern is IPatternOperation ? pattern.ChildOperations.First() : pattern).WithoutImplicitConversions().ConstantValue.Value!;
        if (constant is bool holds)
            return $"{Names.BuilderType}.Same({tested}, ({Names.Condition}){(holds ? "true" : "false")})";
        string number = Number.Literal(RangePattern.NumberOf(constant));
        BinaryOperatorKind kind = (pattern as IRelationalPatternOperation)?.OperatorKind ?? BinaryOperatorKind.Equals;
        return ConditionLowering.Compare(kind, value.Scalar!.Type == SpecialType.System_Decimal ? $"(double?){tested}" : tested, number);
    }

    private string Members(IRecursivePatternOperation pattern, string tested)
    {
        if (pattern.PropertySubpatterns.IsEmpty)
        {
            IEnumerable<string> items =
                pattern.DeconstructionSubpatterns.Select(
                    (item, index) => Lower(item, FormattableString.Invariant($"{tested}.Item{index + 1}")));
            return $"({string.Join(" & ", items)})";
        }

        string owner = pattern.DeclaredSymbol is { } declared ? Names.Escape(declared.Name) : code.Temporary("owner");
        string type = pattern.Syntax is RecursivePatternSyntax { Type: { } written } ? code.Print(written) : "";
        IEnumerable<string> data = pattern.PropertySubpatterns.Where(member => !test.Read.ContainsKey(member))
            .Select(member => code.Print(member.Syntax.FirstAncestorOrSelf<SubpatternSyntax>()!));
        IEnumerable<string> compared = pattern.PropertySubpatterns.Where(test.Read.ContainsKey)
            .Select(member => Lower(member.Pattern, $"{owner}.{Names.Accessor(test.Read[member].Variable.Symbol.Name)}({Names.Builder})"));
        return $"({tested} is {type} {{ {string.Join(", ", data)} }} {owner} ? {string.Join(" & ", compared)} : false)";
    }
}
