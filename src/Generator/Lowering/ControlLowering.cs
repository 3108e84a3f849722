using EffOpt.Generator.Output;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Lowers the statements that a variable steers. Both branches run, and the function's flow knows for which plans.</summary>
/// <remarks>A jump cannot be taken, since other plans stay. It goes only to the end of the nearest region that is steered.</remarks>
internal sealed class ControlLowering(BodyLowering code)
{
    private const string FlowType = Names.Services + ".ControlFlow";

    private readonly Dictionary<Region, string> _flows = [], _labels = [];

    public string FlowOf(Region region) =>
        _flows.TryGetValue(region.Function, out string name) ? name : _flows[region.Function] = code.Temporary("flow");

    public string Lower(FunctionBlock function)
    {
        Region region = function.Region;
        string flow = FlowOf(region), block = code.PrintChildren(function.Syntax);
        if (region.IsSymbolic && function.IsIterator)
        {
            string items = code.Temporary("Items");
            return Block(
                $"return {FlowType}.Yielded({Names.Builder}, {items});",
                $"{TypeNames.Of(function.Result)} {items}({FlowType} {flow})\n{Ended(block, region)}");
        }
        string start = $"var {flow} = new {FlowType}({Names.Builder});";
        string result = function.Result.IsScalar ? $" {flow}.Result.{(function.Result.IsTruth ? "Truth" : "Number")}" : "";
        return region.IsSymbolic ? Block(start, block, $"{LabelOf(region)}: return{result};") : Block(start, block);
    }

    public string Lower(IfStatement branch)
    {
        string flow = FlowOf(branch.WhenTrue);
        List<string> lines =
        [
            $"{flow}.If({code.Print(branch.Test.Syntax)});",
            .. ChoiceLowering.Assigned(branch.Test.Syntax).Select(call => call + ";"),
            $"if ({flow}.IsLive)\n{Ended(code.Print(branch.WhenTrue.Syntax), branch.WhenTrue)}",
            branch.WhenFalse is { } other ? $"if ({flow}.Else())\n{Ended(code.Print(other.Syntax), other)}" : $"{flow}.Else();",
        ];
        return Close(branch.Statement, lines, branch.WhenTrue.Outer!, branch.WhenTrue.HasJumpOut || branch.WhenFalse?.HasJumpOut == true);
    }

    public string Lower(LoopStatement loop)
    {
        string flow = FlowOf(loop.Region);
        code.Surround(loop.Body, body => Block(body, $"{LabelOf(loop.Region)}: if (!{flow}.Next()) break;"));
        if (loop.Items is { Value.IsFiltered: true })
            code.Surround(loop.Items.Syntax, items => $"{flow}.Each({items})");
        return Close(loop.Syntax, [$"{flow}.Loop();", code.PrintChildren(loop.Syntax)], loop.Region.Outer!, loop.Region.HasJumpOut);
    }

    public string Lower(SwitchStatement choice)
    {
        string flow = FlowOf(choice.Region), tested = code.Temporary("tested");
        string text = !choice.ChoosesOnVariable
            ? code.PrintChildren(choice.Syntax)
            : $"var {tested} = {code.Print(choice.Tested.Syntax)};\n" + string.Join("\n", Sections(choice, flow, tested));
        return Close(
            choice.Syntax, [$"{flow}.Loop(isSwitch: true);", Ended(text, choice.Region)], choice.Region.Outer!, choice.Region.HasJumpOut);
    }

    public string Lower(Jump jump)
    {
        string step = jump.Syntax switch
        {
            ReturnStatementSyntax { Expression: { } value } => $"Return({code.Print(value)})",
            BreakStatementSyntax => "Break()",
            ContinueStatementSyntax => "Continue()",
            YieldStatementSyntax => "YieldBreak()",
            _ => "Exit()",
        };
        return $"{{ {FlowOf(jump.From)}.{step}; {GoOn(jump.From)} }}";
    }

    private static string Block(params string[] statements) =>
        $"{{{string.Concat(statements.Select(statement => "\n    " + Indent(statement)))}\n}}";

    // A line break inside a string literal must stay as it is.
    private static string Indent(string text) => text.Contains("\"") ? text : text.Replace("\n", "\n    ");

    // A chain of 'else if', with the default last.
    private IEnumerable<string> Sections(SwitchStatement choice, string flow, string tested)
    {
        foreach (var (section, cases) in choice.Sections.OrderBy(next => next.Cases.Count == 0))
        {
            string test =
                string.Join(" | ", cases.Select(label => $"({ChoiceLowering.Test(code, label, tested)})").DefaultIfEmpty("true"));
            SyntaxList<StatementSyntax> statements = ((SwitchSectionSyntax)section.Syntax).Statements;
            string body = string.Join(
                "\n", statements.Where(next => next != statements.Last() || next is not BreakStatementSyntax).Select(code.Print));
            yield return Block([
                $"{flow}.If({flow}.IsLive ? {test} : false);",
                .. cases.SelectMany(label => ChoiceLowering.Assigned(label.Label!.Syntax.Parent)).Select(call => call + ";"),
                $"if ({flow}.IsLive)\n{Ended(body, section)}"]);
            yield return $"{flow}.Else();";
        }
        yield return string.Join(" ", choice.Sections.Select(_ => $"{flow}.End();"));
    }

    private string LabelOf(Region region) => _labels.TryGetValue(region, out string name) ? name : _labels[region] = code.Temporary("end");

    // The label stands outside the block, since no jump may pass a 'using' declaration.
    private string Ended(string statements, Region region) =>
        Block(statements.StartsWith("{", StringComparison.Ordinal) ? statements : Block(statements), $"{LabelOf(region)}: ;");

    // Where the code goes once no plan is left.
    private string GoOn(Region from) => from.Enclosing.Append(from.Function).FirstOrDefault(region => region.IsSymbolic) is { } steered
        ? $"goto {LabelOf(steered)};"
        : "throw new global::System.InvalidOperationException(\"It throws whatever the plan.\");";

    private string Close(SyntaxNode statement, List<string> lines, Region outer, bool hasJumpOut)
    {
        lines.Add($"{FlowOf(outer)}.End();");
        if (hasJumpOut)
        {
            bool endIsReachable = code.Class.Context.ModelOf(statement).AnalyzeControlFlow(statement).EndPointIsReachable;
            lines.Add(endIsReachable ? $"if (!{FlowOf(outer)}.IsLive) {GoOn(outer)}" : GoOn(outer));
        }

        // What a condition declares stays in scope after its statement.
        return statement.Parent is BlockSyntax or SwitchSectionSyntax ? string.Join("\n", lines) : Block([.. lines]);
    }
}
