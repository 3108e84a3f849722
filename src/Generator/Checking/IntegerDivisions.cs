using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Checking;

/// <summary>Warns of a division that drops its remainder on the way to a coefficient or a limit.</summary>
internal static class IntegerDivisions
{
    public static IEnumerable<DiagnosticInfo> In(CompilationContext context, Body body, Node node) => node switch
    {
        Constant constant when constant.Operation.Type.IsDouble() =>
            Find(body, [Definition(context, constant.Operation)], onlyConstants: true),
        not (Sum or Arithmetic or Update or Comparison) or { IsSymbolic: false } => [],
        Expression { Value.Scalar.IsWhole: true } or Comparison { Left.Value.Scalar.IsWhole: true } => [],
        Sum sum => Find(body, sum.Terms.Select(term => term.Term.Operation), onlyConstants: true),
        Arithmetic binary => Find(body, [binary.Left.Operation, binary.Right.Operation], IsSum(binary.Kind)),
        Update { Source: { } source } update => Find(body, [source.Operation], IsSum(update.Kind)),
        Comparison comparison => Find(body, [comparison.Left.Operation, comparison.Right.Operation], onlyConstants: true),
        _ => [],
    };

    private static bool IsSum(BinaryOperatorKind kind) => kind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract;

    // A named constant is checked where it is declared.
    private static IOperation Definition(CompilationContext context, IOperation constant) =>
        constant is IFieldReferenceOperation { Field: { DeclaringSyntaxReferences: [var declaration] } field } && context.IsOwn(field)
        && declaration.GetSyntax() is VariableDeclaratorSyntax { Initializer: { } initializer }
        && context.OperationOf(initializer) is IFieldInitializerOperation { Value: var value } ? value : constant;

    // Looks through the data that makes a coefficient. An explicit cast to an integer says that the division is meant.
    private static IEnumerable<DiagnosticInfo> Find(Body body, IEnumerable<IOperation> coefficients, bool onlyConstants)
    {
        var open = new Stack<IOperation>(coefficients);
        while (open.Count > 0)
        {
            switch (open.Pop())
            {
                case IConversionOperation conversion when conversion.IsImplicit || !conversion.Type.IsInteger():
                    open.Push(conversion.Operand);
                    break;
                case IUnaryOperation unary:
                    open.Push(unary.Operand);
                    break;
                case IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide } division when division.Type.IsInteger():
                    if (DropsRemainder(division) ?? !onlyConstants)
                        yield return DiagnosticInfo.At(Rules.IntegerDivision, division.Syntax);
                    break;
                case IBinaryOperation binary
                    when (binary.Type.IsNumber() || binary.Type.IsInteger()) && !body.SymbolicSyntax.Contains(binary.Syntax):
                    open.Push(binary.LeftOperand);
                    open.Push(binary.RightOperand);
                    break;
            }
        }
    }

    private static bool? DropsRemainder(IBinaryOperation division) =>
        division.LeftOperand.ConstantValue.Value is IConvertible left && division.RightOperand.ConstantValue.Value is IConvertible right
            && right.ToDecimal(null) != 0
            ? left.ToDecimal(null) % right.ToDecimal(null) != 0
            : null;
}
