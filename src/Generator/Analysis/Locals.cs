using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>The value of each local and parameter of one body.</summary>
internal sealed class Locals(Body body)
{
    private readonly Dictionary<ISymbol, AbstractValue> _values = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, AbstractValue> _initial = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<IBlockOperation, HashSet<ISymbol>> _shared = [];

    public AbstractValue Of(ISymbol local)
    {
        if (!_values.TryGetValue(local, out AbstractValue value))
            _values[local] = value = body.NewValue(local.ValueType());
        return value;
    }

    public void Bind(ISymbol parameter, AbstractValue value) => _values[parameter] = value;

    /// <summary>Whether it is a primary constructor's parameter outside that constructor, which is a field in all but name.</summary>
    public bool IsCaptured(IParameterSymbol parameter) => parameter.IsOfConstructor() && !_values.ContainsKey(parameter);

    public void Forget(SyntaxNode declaration) =>
        _values.Keys.Where(local => local.IsDeclaredIn(declaration)).ToList().ForEach(local => _values.Remove(local));

    /// <summary>A new value for the local that is assigned, or null if it must keep its old one.</summary>
    /// <remarks>
    /// After <c>cost = price; cost *= X</c> the local depends on a variable, though it did not before. It may start afresh
    /// where the assignment is sure to run before all later uses, and no lambda, reference or jump can see the old value.
    /// </remarks>
    public AbstractValue? Renew(IAssignmentOperation assignment) =>
        assignment.Target.Type.IsDouble() && PrivateTarget(assignment) is var (local, _)
            ? _values[local] = body.NewValue(local.Type)
            : null;

    /// <summary>The value that the local which is assigned was declared with, if nothing can have changed it since.</summary>
    /// <remarks>A carrier cannot start afresh in another type, but <c>cost = price; cost *= X</c> is still linear.</remarks>
    public AbstractValue? FirstValue(IAssignmentOperation assignment) =>
        PrivateTarget(assignment) is var (local, block) && _initial.TryGetValue(local, out AbstractValue value)
        && !block.Operations.TakeWhile(statement => statement != assignment.Parent).SelectMany(statement => statement.Descendants())
            .Any(inner => inner is ILocalReferenceOperation earlier && earlier.Local.Is(local))
            ? value
            : null;

    public void Initialize(ILocalSymbol local, AbstractValue value) => _initial[local] = value;

    // A local that is assigned in the very block that declares it, and that no lambda, reference or jump can see.
    private (ILocalSymbol Local, IBlockOperation Block)? PrivateTarget(IAssignmentOperation assignment)
    {
        if (assignment.Target is not ILocalReferenceOperation { Local: { RefKind: RefKind.None } local }
            || assignment.Parent is not IExpressionStatementOperation { Parent: IBlockOperation block } || !block.Locals.Any(local.Is))
        {
            return null;
        }
        if (!_shared.TryGetValue(block, out HashSet<ISymbol> shared))
            _shared[block] = shared = new(block.Descendants().SelectMany(inner => SharedBy(inner, block)), SymbolEqualityComparer.Default);
        return shared.Contains(local) ? null : (local, block);
    }

    private static IEnumerable<ISymbol> SharedBy(IOperation inner, IBlockOperation block) => inner switch
    {
        ILabeledOperation => block.Locals,
        IAnonymousFunctionOperation or ILocalFunctionOperation =>
            inner.Descendants().OfType<ILocalReferenceOperation>().Select(captured => captured.Local),
        ILocalReferenceOperation lent when IsLent(lent) => [lent.Local],
        _ => [],
    };

    private static bool IsLent(ILocalReferenceOperation reference) =>
        reference.Parent is IArgumentOperation { Parameter.RefKind: not RefKind.None } or IAddressOfOperation
        || reference.Syntax.Ancestors().FirstOrDefault(node => node is not ParenthesizedExpressionSyntax) is RefExpressionSyntax;
}
