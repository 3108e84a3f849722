using System.Runtime.CompilerServices;
using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Folding;

/// <summary>
/// Works out a member's rows at compile time, where it is straight-line code over the model's own scalars.
/// It gives null for anything else, which is no fault: the member's lowered copy then builds the rows at run time.
/// </summary>
/// <param name="data">Copies the expressions that are data.</param>
/// <param name="columns">Each scalar variable's column.</param>
/// <param name="arithmetic">Collects the data that is read.</param>
/// <param name="tests">Collects the comparisons that choose between constants. Each is a column after the variables.</param>
internal sealed class ConstantFolder(
    DataCopier data, Dictionary<VariableMember, int> columns, FormArithmetic arithmetic, List<(SyntaxNode, FoldedRow)> tests)
{
    // Helpers with parameters are expanded at each call, which can grow exponentially.
    private const int MostCalls = 100_000;

    private readonly Dictionary<Body, object?> _helpers = [];
    private Frame _frame = null!;
    private int _calls;

    /// <summary>A <see cref="LinearForm"/> for a number, a list of <see cref="FoldedRow"/> for a condition, or null.</summary>
    public object? Fold(Body member) => Inline(member, new(SymbolEqualityComparer.Default));

    private object? Value(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (expression is Constant)
        {
            object? constant = expression.Operation.ConstantValue.Value;
            return constant is IConvertible number and not (string or bool or char) ? new LinearForm(number.ToDouble(null)) : null;
        }

        return Expand(expression)
            ?? (data.CodeOf(expression.Operation, _frame.Body) is { } code ? new LinearForm(arithmetic.Local(code)) : null);
    }

    private LinearForm? Number(Expression? expression) =>
        expression?.Operation.Type.IsNumber() == true ? Value(expression) as LinearForm : null;

    private object? Expand(Expression expression) => expression switch
    {
        // Whole numbers and decimals that are data have an arithmetic of their own.
        Tree.Sum or Arithmetic or Sign when !expression.IsSymbolic && !expression.Operation.Type.IsDouble() => null,
        VariableRead { Value.IsTruth: true } => null,
        LocalRead read => _frame.Locals.TryGetValue(read.Local, out object value) ? value : null,
        VariableRead { Operation: IMemberReferenceOperation { Instance: IInstanceReferenceOperation } } read =>
            columns.TryGetValue(read.Variable, out int column) ? new LinearForm(0) { Terms = { [column] = 1 } } : null,
        Call { Instance: null or IInstanceReferenceOperation, Target.Exact: { } callee } call => Call(callee, call),
        Identity identity => Value(identity.Operand),
        Sign sign when Number(sign.Operand) is { } operand => sign.IsMinus ? FormArithmetic.Map(operand, arithmetic.Negate) : operand,
        Sum sum => Sum(sum),
        Arithmetic binary => Apply(binary.Kind, binary.Left, binary.Right),
        Comparison binary => Apply(binary.Kind, binary.Left, binary.Right),
        Logic { Kind: Connective.And, Operation: IBinaryOperation } both => All(both.Operands),
        ShortCircuit { IsOr: false } run => All(run.Operands),
        ShortCircuit run => Either(run),
        ValueChoice { Tested: null, Arms: [var first, var second] } when first.Case.Guard is Comparison test =>
            Fee(test, first.Value, second.Value),
        PatternTest { Limits: var (min, max) } test when Number(test.Tested) is { Terms.Count: > 0 } form => Rows(form, min, max),
        _ => null,
    };

    private List<FoldedRow>? All(List<Expression> operands)
    {
        List<FoldedRow> rows = [];
        var open = new Stack<Expression>(operands.AsEnumerable().Reverse());
        while (open.Count > 0)
        {
            Expression next = open.Pop();
            if (next is Logic { Kind: Connective.And, Operation: IBinaryOperation } both)
                both.Operands.AsEnumerable().Reverse().ToList().ForEach(open.Push);
            else if (Value(next) is List<FoldedRow> more)
                rows.AddRange(more);
            else
                return null;
        }

        return rows;
    }

    private List<FoldedRow>? Either(ShortCircuit run)
    {
        List<List<FoldedRow>?> cases = [.. run.Operands.Select(operand => Value(operand) as List<FoldedRow>)];
        return cases.TrueForAll(rows => rows?.TrueForAll(row => row is { Choice: null, IsKnown: true }) == true)
            ? [new FoldedRow([], double.NegativeInfinity, double.PositiveInfinity) { Choice = new(run.Syntax, cases!) }]
            : null;
    }

    // Only the bounds that it needs are of interest, and those are the same with its limit as without.
    private LinearForm? Fee(Comparison test, Expression whenTrue, Expression whenFalse)
    {
        BinaryOperatorKind closed = test.Kind switch
        {
            BinaryOperatorKind.LessThan => BinaryOperatorKind.LessThanOrEqual,
            BinaryOperatorKind.GreaterThan => BinaryOperatorKind.GreaterThanOrEqual,
            var kind => kind,
        };
        if (!test.IsSymbolic || Apply(closed, test.Left, test.Right) is not List<FoldedRow> { Count: 1 } rows || !rows[0].IsKnown
            || Number(whenTrue) is not { IsData: true } first || Number(whenFalse) is not { IsData: true } second)
        {
            return null;
        }
        tests.Add((test.Syntax, rows[0]));
        Number step = arithmetic.Add(first.Constant, arithmetic.Negate(second.Constant));
        return new LinearForm(second.Constant) { Terms = { [columns.Count + tests.Count - 1] = step } };
    }

    private LinearForm? Sum(Sum sum)
    {
        var total = new LinearForm(0);
        foreach (var (term, isSubtracted) in sum.Terms)
        {
            if (Number(term) is not { } form)
                return null;
            arithmetic.AddTo(total, form, isSubtracted);
        }

        return total;
    }

    private object? Apply(BinaryOperatorKind kind, Expression left, Expression? right) =>
        Number(left) is { } first && Number(right) is { } second ? Apply(kind, first, second) : null;

    private object? Apply(BinaryOperatorKind kind, LinearForm left, LinearForm right) => kind switch
    {
        BinaryOperatorKind.Add or BinaryOperatorKind.Subtract => arithmetic.Combine(left, right, kind == BinaryOperatorKind.Subtract),
        BinaryOperatorKind.Multiply when left.IsData => FormArithmetic.Map(right, number => arithmetic.Multiply(left.Constant, number)),
        BinaryOperatorKind.Multiply when right.IsData => FormArithmetic.Map(left, number => arithmetic.Multiply(number, right.Constant)),
        BinaryOperatorKind.Divide when right.IsData => FormArithmetic.Map(left, number => arithmetic.Divide(number, right.Constant)),
        _ when left.IsData && right.IsData => null,

        // In 4 <= Hours the row is Hours.
        BinaryOperatorKind.LessThanOrEqual when left.IsData => Apply(BinaryOperatorKind.GreaterThanOrEqual, right, left),
        BinaryOperatorKind.GreaterThanOrEqual when left.IsData => Apply(BinaryOperatorKind.LessThanOrEqual, right, left),
        BinaryOperatorKind.Equals when left.IsData => Apply(kind, right, left),
        BinaryOperatorKind.LessThanOrEqual => Rows(arithmetic.Combine(left, right, true), double.NegativeInfinity, 0),
        BinaryOperatorKind.GreaterThanOrEqual => Rows(arithmetic.Combine(left, right, true), 0, double.PositiveInfinity),
        BinaryOperatorKind.Equals => Rows(arithmetic.Combine(left, right, true), 0, 0),
        _ => null,
    };

    private List<FoldedRow> Rows(LinearForm form, double min, double max)
    {
        Number Limit(double limit) => double.IsInfinity(limit) ? limit : arithmetic.Add(limit, arithmetic.Negate(form.Constant));
        return [new FoldedRow(form.Terms, Limit(min), Limit(max))];
    }

    private object? Call(Body callee, Call call)
    {
        var locals = new Dictionary<ISymbol, object>(SymbolEqualityComparer.Default);
        foreach (var (ordinal, argument) in call.Arguments)
        {
            if (argument is null || ordinal < 0 || Value(argument) is not { } value)
                return null;
            locals[callee.Method!.Parameters[ordinal]] = value;
        }

        return Inline(callee, locals);
    }

    private object? Inline(Body body, Dictionary<ISymbol, object> arguments)
    {
        if (_helpers.TryGetValue(body, out object? known))
            return known;
        if (++_calls > MostCalls || body.Root is null)
            return null;

        // Null meanwhile, which is also the answer to a recursive call.
        _helpers[body] = null;
        bool hasArguments = arguments.Count > 0;
        Frame outer = _frame;
        _frame = new Frame(body, arguments);
        Run(body.Root);
        object? result = _helpers[body] = _frame.Result;
        _frame = outer;
        if (hasArguments)
            _helpers.Remove(body);
        return result;
    }

    // False once the code has returned, or cannot be folded.
    private bool Run(Expression statement)
    {
        if (statement is Return exit)
            _frame.Result = Value(exit.Result);
        return statement switch
        {
            Block block => block.Statements.TrueForAll(Run),
            Assignment assignment => Set(assignment.Local, Value(assignment.Source)),
            Update { Target: LocalRead target } update when update.IsSymbolic || update.Operation.Type.IsDouble() =>
                Set(target.Local, Apply(update.Kind, target, update.Source)),
            _ => false,
        };
    }

    private bool Set(ISymbol local, object? value)
    {
        if (value is not null)
            _frame.Locals[local] = value;
        return value is not null;
    }

    private sealed record Frame(Body Body, Dictionary<ISymbol, object> Locals)
    {
        public object? Result { get; set; }
    }
}
