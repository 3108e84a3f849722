using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>The regions around the statement being walked, and what follows for it if a variable steers them.</summary>
/// <remarks>A local that is assigned where a variable steers depends on that variable, unless it also ends there.</remarks>
internal sealed class Control(Walker walker)
{
    // One text serves every walk of a local function, so they all share its regions.
    private readonly Dictionary<(SyntaxNode, RegionKind), Region> _regions = [];

    // What steers the 'continue' statements that have been passed in each open loop.
    private readonly Dictionary<Region, FlowNode> _skips = [];
    private Region? _region;
    private IOperation? _function;

    /// <summary>Walks the code of a function, whose result is the walker's.</summary>
    public Expression Function(IOperation code)
    {
        var (outer, outerCode) = (_region, _function);
        _region = null;
        _function = code;
        Region function = Enter(RegionKind.Function, code.Syntax);
        Expression root = walker.Visit(code);
        if (code.Syntax is BlockSyntax)
        {
            bool isIterator = code.Syntax.DescendantNodes(node => node is not (ExpressionSyntax or LocalFunctionStatementSyntax))
                .Any(node => node is YieldStatementSyntax);
            walker.Add(new FunctionBlock(function, walker.Result, isIterator));
        }
        (_region, _function) = (outer, outerCode);
        return root;
    }

    public Region Enter(RegionKind kind, SyntaxNode syntax)
    {
        if (!_regions.TryGetValue((syntax, kind), out Region region))
        {
            _regions[(syntax, kind)] = region = new Region(kind, syntax, _region);
            region.Gate.Steer(region.Steering);
            region.Steering.Steer(region.Function.Inside);
        }
        return _region = region;
    }

    /// <summary>Leaves the present region, which held this code.</summary>
    public void Leave(IOperation code)
    {
        walker.Add(new Speculated(code, _region!.Gate) { Function = _region.Function });
        _skips.Remove(_region);
        _region = _region.Outer;
    }

    public void Declare(IVariableDeclaratorOperation local)
    {
        if (_region is not null && local is { Initializer: null, Syntax.Parent.Parent: LocalDeclarationStatementSyntax })
            walker.Add(new UnassignedLocal(local.Syntax, _region.Function));
    }

    /// <summary>Notes a statement that may be an assignment.</summary>
    public void Assign(Expression change)
    {
        if (_region?.Outer is null || change.Operation is not (ISimpleAssignmentOperation { IsRef: false }
                or ICompoundAssignmentOperation or IIncrementOrDecrementOperation)
            || change.Operation.Changed() is not { } place || !change.Value.CanBeChosen
            || place is IParameterReferenceOperation { Parameter.RefKind: not RefKind.None })
        {
            return;
        }
        var gate = new FlowNode();
        foreach (Region region in _region.Enclosing.Where(region => !SideEffects.EndsWith(place, region.Syntax)))
        {
            region.Gate.Steer(gate);
            Skips(region)?.Steer(gate);
        }
        gate.Steer(change.Value.Flow);
        _region.Function.Masked.Add(change.Syntax);
        walker.Add(new MaskedAssignment(change, _region.Function, gate));
    }

    /// <summary><c>break</c>, <c>continue</c> or <c>goto</c>.</summary>
    public AbstractValue Branch(IBranchOperation jump)
    {
        bool isBreak = jump.BranchKind == BranchKind.Break;
        Region? target =
            _region!.Enclosing.FirstOrDefault(region => region.Kind == RegionKind.Loop || (isBreak && region.Kind == RegionKind.Switch));
        if (jump.BranchKind == BranchKind.GoTo || target is null)
        {
            walker.Add(new Unsteered(jump.Syntax, Reason.Goto, _region.Function.Inside));
            return AbstractValue.Nothing();
        }

        FlowNode gate = GateUpTo(target);
        Skips(target)?.Steer(gate);
        gate.Steer(isBreak ? target.Gate : target.Steering);
        if (!isBreak)
        {
            _skips[target] = gate;
            walker.Add(new Speculated(Around(jump, target), gate) { From = jump.Syntax.Span.End, Function = target.Function });
        }
        if (isBreak && IsEndless(target))
            walker.Add(new Unsteered(jump.Syntax, Reason.EndlessLoop, gate));
        walker.Add(new Jump(jump.Syntax, _region, target));
        return AbstractValue.Nothing();
    }

    /// <summary><c>return</c>, <c>yield return</c> or <c>yield break</c>.</summary>
    public void Exit(IReturnOperation exit)
    {
        if (_region is null || exit.Syntax is not (ReturnStatementSyntax or YieldStatementSyntax))
            return;
        Region function = _region.Function;
        if (exit.Kind != OperationKind.YieldReturn)
            walker.Add(new Jump(exit.Syntax, _region, function));
        if (_region == function)
            return;

        FlowNode gate = GateUpTo(function, isJump: exit.Kind != OperationKind.YieldReturn);
        gate.Steer(function.Gate);
        if (exit.Syntax is YieldStatementSyntax)
            gate.Trigger(Taints.Variable, walker.Result.Flow, Taints.Filtered);
        else if (walker.Result.CanBeChosen)
            gate.Steer(walker.Result.Flow);
        else if (exit.ReturnedValue is not null)
            walker.Add(new Unsteered(exit.Syntax, Reason.ChoiceOfObjects, gate));
        if (exit.Kind == OperationKind.YieldReturn)
            return;

        // What follows a return runs too, and so do the next rounds of a loop around it.
        int from = _region.Enclosing.LastOrDefault(region => region.Kind == RegionKind.Loop)?.Syntax.SpanStart ?? exit.Syntax.Span.End;
        walker.Add(new Speculated(_function!, gate) { From = from, IsWholeFunction = true });
        foreach (Region loop in _region.Enclosing.Where(IsEndless))
            walker.Add(new Unsteered(exit.Syntax, Reason.EndlessLoop, GateUpTo(loop)));
    }

    public void Throw(IOperation thrown)
    {
        if (_region?.Outer is null || thrown.Syntax is not ThrowStatementSyntax)
            return;
        GateUpTo(_region.Function);
        walker.Add(new Jump(thrown.Syntax, _region, _region.Function));
    }

    private static bool IsEndless(Region region) => region.Syntax switch
    {
        ForStatementSyntax loop => loop.Condition is null or LiteralExpressionSyntax,
        WhileStatementSyntax loop => loop.Condition is LiteralExpressionSyntax,
        DoStatementSyntax loop => loop.Condition.IsKind(SyntaxKind.TrueLiteralExpression),
        _ => false,
    };

    private static IOperation Around(IOperation inner, Region loop) =>
        inner is ILoopOperation && inner.Syntax == loop.Syntax ? inner : Around(inner.Parent!, loop);

    private FlowNode? Skips(Region loop) => _skips.TryGetValue(loop, out FlowNode gate) ? gate : null;

    // Has a variable if one steers any region between here and the target.
    private FlowNode GateUpTo(Region target, bool isJump = true)
    {
        var gate = new FlowNode();
        foreach (Region region in _region!.Enclosing.TakeWhile(region => region != target))
        {
            region.Steering.Steer(gate);
            region.HasJumpOut |= isJump;
        }
        return gate;
    }
}
