using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Prints one body with its symbolic nodes lowered. Whatever has no such node is printed as it was written.</summary>
/// <remarks>Each lowering prints its operands once and in their order, so the copy evaluates them as C# does.</remarks>
internal sealed class BodyLowering : SourcePrinter
{
    private readonly Dictionary<SyntaxNode, Node> _lowered = [];
    private readonly ILookup<SyntaxNode, Node> _wrapped;
    private readonly Dictionary<SyntaxNode, string> _bindings = [];
    private readonly Dictionary<SyntaxNode, Func<string, string>> _surrounded = [];
    private readonly List<string> _functions = [];
    private int _temporaries;

    public BodyLowering(ClassLowering owner, Body body)
    {
        Class = owner;
        Body = body;
        foreach (Node node in body.Nodes.Where(IsReplaced))
            _lowered[(node as VariableRead)?.Name ?? node.Syntax] = node;
        _wrapped = body.Nodes.Where(node => node is InferredName or BareMember || (IsWrapper(node) && node.IsSymbolic))
            .ToLookup(node => node.Syntax);
    }

    public ClassLowering Class { get; }

    public Body Body { get; }

    public ControlLowering Control => field ??= new ControlLowering(this);

    /// <summary>What stands for <c>this</c>.</summary>
    public string Self => Placement.IsInPlace(Body.Method!) ? "this" : Names.Self;

    /// <summary>All that follows the copy's signature.</summary>
    public string Write()
    {
        if (Body.Forward is { } target)
            return Block($"return {Dispatcher.Declare(this, target)}({Names.Builder}, this);");
        SyntaxNode code = Body.Method!.Code()!;
        FamilyLowering.NoteSubjects(this, code);
        string text = Unindent(Print(code), code);
        if (_functions.Count == 0)
            return code is BlockSyntax ? "\n" + text : $" {text};";
        return Block(
            code is BlockSyntax ? text : $"{(Body.Method!.ReturnsVoid ? "" : "return ")}{text.Substring("=>".Length).TrimStart()};");
    }

    /// <summary>A name that nothing else in the copy has.</summary>
    public string Temporary(string stem) => FormattableString.Invariant($"__{stem}{++_temporaries}");

    public void AddLocalFunction(string text) => _functions.Add(text);

    /// <summary>Puts more code around whatever a node is printed as.</summary>
    public void Surround(SyntaxNode syntax, Func<string, string> wrap) => _surrounded[syntax] = wrap;

    /// <summary>Prints an operand of the builder's arithmetic, which takes doubles.</summary>
    public string Number(Expression operand) =>
        operand.Value.HasVariable ? Print(operand.Syntax) : TypeNames.DataAsDouble(Print(operand.Syntax), operand.Operation);

    /// <summary>Gives a name to the receiver of the member or item that follows a <c>?</c>.</summary>
    public void NameReceiver(SyntaxNode binding, string name) => _bindings[binding] = name;

    /// <summary>What stands before the dot or the bracket of an access. It is empty after a <c>?</c> that stays.</summary>
    public string? ReceiverIn(SyntaxNode access) => access switch
    {
        MemberAccessExpressionSyntax member => Print(member.Expression),
        ElementAccessExpressionSyntax item => Print(item.Expression),
        MemberBindingExpressionSyntax or ElementBindingExpressionSyntax => _bindings.TryGetValue(access, out string name) ? name : "",
        _ => null,
    };

    protected override bool IsRewritten(SyntaxNode node) =>
        _lowered.ContainsKey(node) || _wrapped.Contains(node) || _bindings.ContainsKey(node) || _surrounded.ContainsKey(node);

    protected override string Rewrite(SyntaxNode syntax)
    {
        string text = _lowered.TryGetValue(syntax, out Node node) ? Lower(node)
            : _bindings.TryGetValue(syntax, out string receiver) ? receiver + PrintChildren(syntax)
            : PrintChildren(syntax);

        // A local function that was walked for several calls has each of its nodes several times.
        foreach (Node wrapper in _wrapped[syntax].GroupBy(same => same.GetType(), (_, same) => same.First())
            .OrderBy(next => next is BareMember ? 0 : next is Observed ? 1 : 2))
        {
            text = wrapper is BareMember && node is Mention ? text : Wrap(wrapper, text);
        }
        return _surrounded.TryGetValue(syntax, out Func<string, string> wrap) ? wrap(text) : text;
    }

    // A lambda or a local function of the copy captures the builder.
    protected override string Rewrite(SyntaxToken token) =>
        token.IsKind(SyntaxKind.StaticKeyword) && token.Parent is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax
            ? ""
            : token.Text;

    private static bool IsReplaced(Node node) => node switch
    {
        SelfMention or HiddenMember => true,
        ShortCircuit run => run.IsSymbolic && ConditionLowering.NeedsRegrouping(run),
        Logic logic => logic.IsSymbolic && logic.Syntax.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression,
        Restriction or SelectionStep { Invocation.IsImplicit: true } => false,
        _ => node.IsSymbolic && !IsWrapper(node),
    };

    private static bool IsWrapper(Node node) => node is CarrierConversion or Observed or QuerySource or UnassignedLocal;

    // Text in a string literal keeps its own line breaks, so code with one that spans lines is left as it is.
    private static string Unindent(string text, SyntaxNode code)
    {
        if (code.DescendantTokens().Any(token => token.Text.IndexOf('\n') >= 0))
            return text;
        var line = code.SyntaxTree.GetText().Lines.GetLineFromPosition((code is BlockSyntax ? code : code.Parent!).SpanStart);
        string indentation = new([.. line.Text!.ToString(new(line.Start, Math.Min(line.Span.Length, 80))).TakeWhile(char.IsWhiteSpace)]);
        return text.Replace("\n" + indentation, "\n");
    }

    private string Block(string statement) =>
        $"\n{{\n    {statement}{string.Concat(_functions.Select(function => "\n\n    " + function.Replace("\n", "\n    ")))}\n}}";

    private string Lower(Node node) => node switch
    {
        VariableRead read => $"{Names.Accessor(read.Variable.Symbol.Name)}({Names.Builder})",
        Sum sum => ArithmeticLowering.Lower(this, sum),
        Arithmetic binary => ArithmeticLowering.Lower(this, binary),
        Sign sign => ArithmeticLowering.Lower(this, sign),
        Reduction reduction => SequenceLowering.Lower(this, reduction),
        Update update => new UpdateLowering(this).Lower(update),
        Comparison comparison => ConditionLowering.Lower(this, comparison),
        Logic equality => ConditionLowering.Lower(this, equality),
        PatternTest test => PatternLowering.Lower(this, test),
        ValueChoice choice => ChoiceLowering.Lower(this, choice),
        Kink kink => ArithmeticLowering.Lower(this, kink),
        SelectionStep step => SequenceLowering.Lower(this, step),
        SelectionCopy copy => $"({Print(copy.Source)}).LinearFilter({Names.Builder}).ToList()",
        FunctionBlock function => Control.Lower(function),
        IfStatement branch => Control.Lower(branch),
        LoopStatement loop => Control.Lower(loop),
        SwitchStatement choice => Control.Lower(choice),
        Jump jump => Control.Lower(jump),
        MaskedAssignment assignment => new UpdateLowering(this).Lower(assignment),
        JointDeclaration joint => string.Join(" ", joint.Statement.Declaration.Variables.Zip(
            joint.Locals, (local, value) => $"{TypeNames.Of(value)} {Print(local)};")),
        ShortCircuit run => ConditionLowering.Lower(this, run),
        RecordEquality test => RecordLowering.Lower(this, test),
        RecordSearch search => RecordLowering.Lower(this, search),
        Call call => CallLowering.Lower(this, call),
        MethodGroup group => CallLowering.Lower(this, group),
        NullConditional access => CallLowering.Lower(this, access),
        TypeMention type => TypeNames.Of(type.Value),
        HiddenMember hidden => HiddenMembers.Read(this, hidden),
        SelfMention => Names.Self,
        _ => throw new NotSupportedException($"A {node.GetType().Name} has no lowering."),
    };

    private static string Wrap(Node node, string text) => node switch
    {
        CarrierConversion { IsOfItems: true } items => $"({text}).Linear{(items.Target.IsTruth ? "Truths" : "Numbers")}({Names.Builder})",
        CarrierConversion { Source: var source, Target.Scalar.Carrier: var carrier } =>
            $"({carrier}{(source.IsPlainScalar ? "" : "?")})({text})",
        Observed { Value: { IsNumber: true, HasCarrier: true } shown } => $"({shown.Type!.FullName()}){Names.Builder}.Observe({text})",
        Observed => $"{Names.Builder}.Observe({text})",
        QuerySource => $"({text}).LinearFilter({Names.Builder})",
        UnassignedLocal => $"{text} = default",
        InferredName name => $"{Names.Escape(name.Name)}{(name.Syntax is ArgumentSyntax ? ":" : " =")} {text}",
        BareMember { Member: IFieldSymbol { ConstantValue: { } value } constant } => $"({Signature.Constant(value, constant.Type)})",
        BareMember { Member: var member } =>
            $"{(member.IsStatic || member is ITypeSymbol ? member.ContainingType.FullName() : Names.Self)}.{text}",
        _ => text,
    };
}
