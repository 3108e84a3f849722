using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Turns a <c>?:</c> or a <c>switch</c> on a variable into a choice, which is given each arm that some plan may take.</summary>
internal static class ChoiceLowering
{
    private const string Choice = Names.Services + ".Choice";

    public static string Lower(BodyLowering code, ValueChoice choice)
    {
        string name = code.Temporary("choice"), tested = choice.Tested is null ? "" : code.Temporary("tested");
        string text = $"{Names.BuilderType}.Keep(new {Choice}({Names.Builder}), out var {name})";
        foreach (var (test, value) in choice.Arms)
        {
            // A plan that would throw has no value, and the guard refuses it if it should be the best.
            string taken =
                $"{name}.When({Test(code, test, tested)}){string.Concat(Assigned(test.Guard?.Syntax).Select(call => " & " + call))}";
            string type = choice.Value.IsTruth ? Names.Condition : "double";
            string arm = value.Operation.WithoutImplicitConversions() is IThrowOperation
                ? $"{taken} && {name}.When(false) ? default({type}) : default"
                : $"{taken} ? ({type})({code.Print(value.Syntax)}) : default";

            // Each arm of a switch has its own scope.
            text += choice.Tested is null ? $".Then({arm})" : $".Then(0 switch {{ _ => {name}.IsOpen && {arm} }})";
        }
        text += choice.Value.IsTruth ? ".Truth" : ".Number";
        return choice.Tested is null ? text : $"(({code.Print(choice.Tested.Syntax)}) switch {{ var {tested} => {text} }})";
    }

    /// <summary>The condition for a case, where the value that is tested has this name.</summary>
    public static string Test(BodyLowering code, Case test, string tested)
    {
        string? guard = test.Guard is null ? null : code.Print(test.Guard.Syntax);
        if (test.Label is null)
            return guard ?? "true";
        string match = string.Join(" & ", Assigned(test.Label.Syntax).Prepend(new PatternLowering(code, test).Lower(test.Label, tested)));
        return guard is null ? match : $"({match}) && ({guard})";
    }

    /// <summary>
    /// A call for each variable that a condition declares. The compiler sees when those are assigned only in a plain bool.
    /// </summary>
    public static IEnumerable<string> Assigned(SyntaxNode? condition) =>
        from declared in condition?.DescendantNodesAndSelf(node => node is not (AnonymousFunctionExpressionSyntax
            or SwitchExpressionArmSyntax or QueryBodySyntax)).OfType<SingleVariableDesignationSyntax>() ?? []
        select $"{Choice}.Assigned(out {declared.Identifier.Text})";
}
