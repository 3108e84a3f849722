using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>The library calls that can look at items which depend on variables, or take a sequence that is filtered on them.</summary>
/// <param name="walker">The walk.</param>
/// <param name="call">The call.</param>
/// <param name="method">What it calls.</param>
/// <param name="operands">Its receiver, if it has one, and then its parameters.</param>
/// <param name="result">What it gives.</param>
internal sealed class SequenceCall(Walker walker, IOperation call, IMethodSymbol method, AbstractValue[] operands, AbstractValue result)
{
    /// <summary>The scalars that it may look at though they depend on variables.</summary>
    public List<AbstractValue> Understood { get; } = [];

    private AbstractValue Source => operands[0];

    // What the last operand gives: a sequence's item, or a delegate's result.
    private AbstractValue? Last => operands[^1].Parts.LastOrDefault();

    /// <summary>
    /// Follows <c>Contains</c> of a number or a bool, where the items and the value need not have one type. Null otherwise.
    /// </summary>
    public static Expression? Contains(Walker walker, IInvocationOperation call)
    {
        IOperation[] given =
            [.. call.ChildOperations.Where(child => child is not IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue })
            .Select(child => (child as IArgumentOperation)?.Value ?? child)];
        if (call.TargetMethod.Name is not ("Contains" or "ContainsValue") || !Library.IsContainer(call.TargetMethod.ContainingType)
            || given is not [var items, var sought]
            || ScalarKind.Of(sought.Type) is null)
        {
            return null;
        }
        while (items is IConversionOperation { IsImplicit: true } conversion)
            items = conversion.Operand;
        if (items.Type is not { } type || !(type is IArrayTypeSymbol || (type.IsFramework() && type.AsSequence() is not null)))
            return null;

        AbstractValue source = walker.ValueOf(items), value = walker.ValueOf(sought), result = walker.New(call);
        (call.TargetMethod.Name == "Contains" ? source.Item : source.Parts.LastOrDefault())?.FlowTo(result);
        value.FlowTo(result);
        source.Flow.Trigger(Taints.Filtered, result.Flow, Taints.Variable);
        walker.Add(new Reduction(call, "Contains", result));
        return new Verbatim(call, result);
    }

    /// <summary>Walks a query expression. If any clause has to do with a selection, they all must be able to.</summary>
    public static AbstractValue Query(Walker walker, ITranslatedQueryOperation query)
    {
        int first = walker.Body.Nodes.Count;
        AbstractValue value = walker.ValueOf(query.Operation);
        List<IInvocationOperation> clauses = [];
        for (IOperation next = query.Operation; next.WithoutImplicitConversions() is IInvocationOperation { IsImplicit: true } clause;)
        {
            clauses.Add(clause);
            next = clause.Instance ?? clause.Arguments[0].Value;
        }
        List<SelectionStep> steps =
            [.. walker.Body.Nodes.Skip(first).OfType<SelectionStep>().Where(step => clauses.Contains(step.Invocation))];
        walker.Add(new QuerySource(((QueryExpressionSyntax)query.Syntax).FromClause.Expression, steps));
        if (clauses.Except(steps.Select(step => step.Invocation)).FirstOrDefault() is { } other)
            walker.Add(new Unfiltered(other.Syntax, [.. steps.Select(step => step.Result)]));
        return value;
    }

    /// <summary>Whether the call is one of these. If not, no sequence that it is given may be filtered.</summary>
    public bool Analyze() => operands.Length > 0 && Library.IsContainer(method.ContainingType) && (Reduces() || Selects());

    private static int Arity(AbstractValue function) => function.IsDelegate ? function.Parts.Length - 1 : -1;

    private bool Reduces()
    {
        string name = method.AssociatedSymbol?.Name ?? method.Name;
        if (name == "Contains" && operands is [{ Parts: [{ HoldsScalar: false }] }, _]
            && method.ContainingType.Name is "Enumerable" or "List")
        {
            Source.Flow.Trigger(Taints.Filtered, result.Flow, Taints.Variable);
            walker.Add(new Reduction(call, name, result));
            return true;
        }

        bool isNullable = !result.IsPlainScalar, takesItems = operands.Length == 1 || (operands.Length == 2 && Arity(operands[1]) == 1);
        string? reduction = name switch
        {
            _ when !takesItems || !result.IsScalar || method.OriginalDefinition.ReturnType is ITypeParameterSymbol => null,
            "Sum" when Last is { IsNumber: true } => name,
            "Average" or "Max" or "Min" when Last is { IsNumber: true } && !isNullable => name,
            "All" or "TrueForAll" => "All",
            "Any" or "Exists" => "Any",
            "Count" or "LongCount" or "Length" => "Count",
            _ => null,
        };
        if (reduction is null)
            return name == "Key";

        bool readsItems = reduction is not ("Any" or "Count") || operands.Length == 2;
        if (readsItems)
        {
            Understood.Add(Last!);
            if (reduction == "Count")
                Last!.Steer(result.Flow);
            else
                Last!.FlowTo(result);
            if (reduction == "Any")
                Last.Flow.MarkDeciding();
        }
        Source.Flow.Trigger(Taints.Filtered, result.Flow, Taints.Variable);
        if (reduction == "Average")
            walker.Flow.RequireUnfiltered(Source, call.Syntax);
        walker.Add(new Reduction(call, reduction, result));
        Speculate();
        return true;
    }

    private bool Selects()
    {
        int[] arities = [.. operands.Skip(1).Select(Arity)];
        bool isStep = method.Name switch
        {
            _ when method.ContainingType.Name != "Enumerable" => false,
            "Where" or "Concat" or "Append" or "DefaultIfEmpty" or "ToList" or "ToArray" => true,
            "Select" or "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" => arities is [1],
            "SelectMany" => arities is [1, ..],
            "GroupBy" => arities is [1] or [1, 1],
            "Join" => arities is [_, 1, 1, 2],
            _ => method.Name == "Distinct" && arities is [],
        };
        if (!isStep || call is not IInvocationOperation invocation)
            return false;

        IEnumerable<AbstractValue> sequences = method.Name switch
        {
            "Concat" or "Join" => operands.Take(2),
            "SelectMany" => [Source, operands[1].Parts[^1]],
            _ => [Source],
        };
        foreach (AbstractValue sequence in sequences)
            sequence.Flow.Trigger(Taints.Filtered, result.Flow, Taints.Filtered);

        AbstractValue? decider = method.Name switch
        {
            "Where" => Last,
            "GroupBy" => operands[1].Parts[^1],
            _ => method.Name == "Distinct" ? Last : null,
        };
        if (decider is not null && (method.Name == "Where" || decider is { IsPlainScalar: true, Scalar.IsWhole: true }))
        {
            Understood.Add(decider);
            decider.Flow.MarkDeciding();
            decider.Flow.Trigger(Taints.Variable, result.Flow, Taints.Filtered);
        }
        else if (method.Name == "Distinct")
        {
            walker.Add(new DataOnly(call.Syntax, Reason.GivenToCall, [Last!]));
        }
        if (method.Name == "GroupBy")
            result.Flow.Trigger(Taints.Filtered, result.Parts[0].Flow, Taints.Filtered);
        if (method.Name == "Where" && arities is [2])
            walker.Flow.RequireUnfiltered(Source, call.Syntax);
        walker.Add(new SelectionStep(invocation, result));
        Speculate();
        return true;
    }

    // After a filter on a variable, a lambda runs for every item.
    private void Speculate()
    {
        var gate = new FlowNode();
        Source.Flow.Trigger(Taints.Filtered, gate, Taints.Variable);
        foreach (IArgumentOperation argument in call.ChildOperations.OfType<IArgumentOperation>())
        {
            if (argument.Value.Type?.TypeKind == TypeKind.Delegate)
                walker.Add(new Speculated(argument.Value, gate));
        }
    }
}
