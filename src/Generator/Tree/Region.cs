using EffOpt.Generator.Reading;

namespace EffOpt.Generator.Tree;

internal enum RegionKind
{
    /// <summary>The block of a method, a local function or a lambda.</summary>
    Function,

    /// <summary>One side of an <c>if</c>, or a section of a <c>switch</c>.</summary>
    Branch,

    Loop,
    Switch,
}

/// <summary>Statements that may run for some plans and not for others.</summary>
internal sealed class Region(RegionKind kind, SyntaxNode syntax, Region? outer)
{
    public RegionKind Kind => kind;

    public SyntaxNode Syntax => syntax;

    /// <summary>The region around it in the same function.</summary>
    public Region? Outer => outer;

    public Region Function => outer?.Function ?? this;

    /// <summary>This region and those around it, short of the function.</summary>
    public IEnumerable<Region> Enclosing => outer is null ? [] : outer.Enclosing.Prepend(this);

    /// <summary>Has a variable if one decides whether any of its statements run, or for a function where it returns or yields.</summary>
    public FlowNode Gate { get; } = new();

    /// <summary>Has a variable if the gate has, or if one decides on a <c>continue</c>.</summary>
    public FlowNode Steering { get; } = new();

    /// <summary>For a function: has a variable if any region in it is steered by one.</summary>
    public FlowNode Inside { get; } = new();

    /// <summary>For a function: the assignments of its own that are made only for the plans that get to them.</summary>
    public HashSet<SyntaxNode> Masked { get; } = [];

    /// <summary>Whether a jump may leave it for somewhere further on than its end.</summary>
    public bool HasJumpOut { get; set; }

    public bool IsSymbolic => Steering.HasVariable;
}

/// <summary>The block of a function, which keeps track of its plans if a variable steers it.</summary>
internal sealed record FunctionBlock(Region Region, AbstractValue Result, bool IsIterator) : Node(Region.Syntax)
{
    public override bool IsSymbolic => Region.Inside.HasVariable;
}

internal sealed record IfStatement(IfStatementSyntax Statement, Expression Test, Region WhenTrue, Region? WhenFalse) : Node(Statement)
{
    public override bool IsSymbolic => WhenTrue.IsSymbolic;
}

/// <summary>A loop, with the collection that it goes through if it is a <c>foreach</c>.</summary>
internal sealed record LoopStatement(Region Region, SyntaxNode Body, Expression? Items) : Node(Region.Syntax)
{
    public override bool IsSymbolic => Region.IsSymbolic;
}

/// <summary>A <c>switch</c> statement. A section with no case is the default one.</summary>
internal sealed record SwitchStatement(Region Region, Expression Tested, List<(Region Section, List<Case> Cases)> Sections)
    : Node(Region.Syntax)
{
    public bool ChoosesOnVariable => Sections.Exists(section => section.Section.IsSymbolic);

    public override bool IsSymbolic => Region.IsSymbolic || ChoosesOnVariable;
}

/// <summary>A <c>break</c>, <c>continue</c>, <c>return</c>, <c>yield break</c> or <c>throw</c>.</summary>
/// <param name="Syntax">The statement.</param>
/// <param name="From">The region that it is in.</param>
/// <param name="Target">The region that it leaves, or whose next round it starts.</param>
internal sealed record Jump(SyntaxNode Syntax, Region From, Region Target) : Node(Syntax)
{
    public override bool IsSymbolic => From.Enclosing.TakeWhile(region => region != Target).Any(region => region.IsSymbolic)
        || (Target.IsSymbolic && Syntax is not ThrowStatementSyntax);
}

/// <summary>An assignment that holds only for the plans that get to it, if a variable decides that.</summary>
internal sealed record MaskedAssignment(Expression Change, Region Function, FlowNode Gate) : Node(Change.Syntax)
{
    public override bool IsSymbolic => Gate.HasVariable;
}

/// <summary>A local that is declared with no value. Where both branches run, the compiler cannot see that it gets one.</summary>
internal sealed record UnassignedLocal(SyntaxNode Syntax, Region Function) : Node(Syntax)
{
    public override bool IsSymbolic => Function.Inside.HasVariable;
}

/// <summary>Code that runs for every plan in a lowered copy, though in C# a variable may skip it. It must leave nothing behind.</summary>
/// <param name="Code">The code.</param>
/// <param name="Gate">Has a variable if one may skip it.</param>
internal sealed record Speculated(IOperation Code, FlowNode Gate) : Node(Code.Syntax)
{
    /// <summary>The position before which nothing is skipped.</summary>
    public int From { get; init; }

    /// <summary>The function whose masked assignments are in order.</summary>
    public Region? Function { get; init; }

    /// <summary>Whether the code is a whole function's, whose parameters end with it.</summary>
    public bool IsWholeFunction { get; init; }

    public IOperation? FirstEffect(CompilationContext context) => !Gate.HasVariable ? null
        : new SideEffects(context).Outliving(Code, IsWholeFunction ? SideEffects.FunctionAround(Syntax) : Syntax)
            .FirstOrDefault(effect => effect.Syntax.SpanStart >= From && Function?.Masked.Contains(effect.Syntax) != true);
}
