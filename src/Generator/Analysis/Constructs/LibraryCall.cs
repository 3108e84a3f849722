using System.Collections.Immutable;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A call into .NET.</summary>
/// <remarks>
/// A generic method that never looks at its items can only move them about, as its signature says, so one rule covers all of
/// LINQ and the collections.
/// </remarks>
internal sealed class LibraryCall(
    Walker walker, IOperation call, IMethodSymbol method, AbstractValue? receiver, ImmutableArray<IArgumentOperation> arguments)
{
    private readonly Dictionary<ITypeParameterSymbol, AbstractValue> _bound = new(SymbolEqualityComparer.Default);
    private AbstractValue[] _parameters = [];

    /// <summary>Follows a copy between arrays, whose signature does not say what the items are. False for any other call.</summary>
    public static bool CopiesArray(Walker walker, IInvocationOperation call)
    {
        if (Library.ArrayCopy(call) is not var (from, to))
            return false;
        AbstractValue source = ItemRead.Analyze(walker, from, walker.ValueOf(from), []);
        AbstractValue target = ItemRead.Analyze(walker, to, Place.Mutate(walker, walker.ValueOf(to), call), []);
        walker.Flow.Connect(source, target, call.Syntax, isNested: true);
        foreach (IArgumentOperation position in call.Arguments.Where(argument => argument.Value.Type.IsInteger()))
            walker.Flow.Decide(position.Value);
        return true;
    }

    public AbstractValue Analyze()
    {
        BindTypeParameters();
        _parameters = [.. method.OriginalDefinition.Parameters.Select(parameter => Instantiate(parameter.Type))];
        AbstractValue result = Instantiate(method.OriginalDefinition.ReturnType);
        foreach (IArgumentOperation argument in arguments
            .Where(given => given is { Parameter: not null, ArgumentKind: not ArgumentKind.DefaultValue }))
        {
            Pass(argument, _parameters[argument.Parameter!.Ordinal], result);
        }

        if (receiver is not null && Library.Mutates(method))
            Place.Mutate(walker, receiver, call);
        if (receiver is not null && AbstractValue.IsSpan(result.Type))
            receiver.FlowTo(result);

        walker.Unseen.Call(method, null, call.Syntax);
        CheckCallbacks();

        AbstractValue[] operands = receiver is null ? _parameters : [receiver, .. _parameters];
        var sequences = new SequenceCall(walker, call, method, operands, result);
        if (!sequences.Analyze())
        {
            if (!Library.OnlyMoves(method))
                return RequireData(result);
            RequireUnfiltered(operands);
        }
        RequireDataWhereInspected(sequences.Understood);
        if (call is IInvocationOperation { IsImplicit: false, Syntax: InvocationExpressionSyntax syntax }
            && CallSyntax.NameIn(syntax.Expression) is GenericNameSyntax { TypeArgumentList.Arguments: var written })
        {
            for (int index = 0; index < Math.Min(written.Count, method.Arity); index++)
                walker.Mention(written[index], _bound[method.OriginalDefinition.TypeParameters[index]]);
        }

        return result;
    }

    private AbstractValue Instantiate(ITypeSymbol type) =>
        AbstractValue.Of(type, parameter => _bound.TryGetValue(parameter, out AbstractValue value) ? value : null);

    private void BindTypeParameters()
    {
        INamedTypeSymbol owner = method.ContainingType;
        bool isNullable = owner.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
        AbstractValue? view = isNullable ? null : receiver?.As(owner);
        foreach (var (parameter, argument) in method.TypeBindings())
        {
            _bound[parameter] = parameter.TypeParameterKind == TypeParameterKind.Method || receiver is null
                ? walker.Body.NewValue(argument)
                : isNullable ? receiver
                : view?.PartFor(owner.OriginalDefinition, parameter) ?? Inherited(argument);
        }
    }

    // The items of a user's class that derives from a collection, which may be data only.
    private AbstractValue Inherited(ITypeSymbol type)
    {
        AbstractValue item = walker.Body.NewValue(type);
        foreach (AbstractValue holder in item.Holders)
            receiver!.FlowTo(holder);
        walker.Add(new DataOnly(call.Syntax, Reason.Escapes, [item]));
        walker.Unseen.Doubt(call.Syntax);
        return item;
    }

    private void Pass(IArgumentOperation argument, AbstractValue parameter, AbstractValue result)
    {
        IOperation value = argument.Value;
        int first = walker.Body.Nodes.Count;
        if (argument.IsByReference())
        {
            bool isShared = argument.Parameter!.RefKind == RefKind.Ref;
            walker.Flow.Connect(parameter, Place.Written(walker, value, call), value.Syntax, isShared, isNested: true);
        }
        else if (method is { Name: "Cast" or "OfType", ContainingType.Name: "Enumerable" } && result.Item is { } item)
        {
            AbstractValue items = walker.ValueOf(value.WithoutImplicitConversions());
            walker.Flow.RequireUnfiltered(items, call.Syntax);
            walker.Flow.Connect(
                ForEachLoop.ItemOf(walker, value.WithoutImplicitConversions(), items, item.Type), item, value.Syntax, isNested: true);
        }
        else
        {
            walker.Flow.Into(value, parameter);
        }

        if (value is IDelegateCreationOperation && !Library.OnlyMoves(method))
            Arguments.Escape(walker, first, call.Syntax, Reason.GivenToCall);
        if (Library.Mutates(method, argument.Parameter!))
            Place.Mutate(walker, parameter, call);
        if (AbstractValue.IsSpan(result.Type) && !parameter.IsScalar)
            parameter.FlowTo(result);
    }

    private AbstractValue RequireData(AbstractValue result)
    {
        if (Library.UsesThreads(method))
            walker.Add(new Obstacle(call.Syntax, Reason.Threads));
        AbstractValue[] given =
            [.. _parameters.Concat(_bound.Values).Append(receiver).OfType<AbstractValue>()
                .Where(value => value.IsScalar || value.Parts.Length > 0)];
        if (given.Length > 0)
            walker.Add(new DataOnly(call.Syntax, Reason.GivenToCall, given));
        if (result.Parts.Length == 0 && !_bound.ContainsValue(result))
            result = walker.New(call);
        List<ITypeSymbol> opened = Library.LeavesObjectsClosed(method) ? [] : [.. arguments.Types().OfType<ITypeSymbol>()];
        if (opened.SelectMany(Symbols.SelfAndArguments)
            .Any(type => type is not IArrayTypeSymbol && !type.IsFramework() && !Library.IsValue(type)))
        {
            walker.Unseen.Doubt(call.Syntax);
        }

        if (opened.Exists(walker.Context.Reaches))
            UnseenCode.MarkVerdict(result);
        if (!_bound.ContainsValue(result))
            walker.Flow.SealDelegates(result, call.Syntax);
        if (result.Parts.Any(part => part.HoldsCarrier && !_bound.ContainsValue(part)))
            walker.Add(new FixedType(call.Syntax, Reason.MixedWithStoredData, result));
        return result;
    }

    // Items that are only moved about may be filtered sequences themselves.
    private void RequireUnfiltered(AbstractValue[] operands)
    {
        IEnumerable<AbstractValue> moved = _bound.Values.SelectMany(value => value.SelfAndParts);
        AbstractValue[] read = [.. operands.SelectMany(operand => operand.Holders).Where(holder => holder.Parts.Length > 0).Except(moved)];
        if (read.Length > 0)
            walker.Add(new Unfiltered(call.Syntax, read));
    }

    private void RequireDataWhereInspected(List<AbstractValue> understood)
    {
        IOperation? selector =
            arguments.LastOrDefault(given => given.Parameter?.Name is "key" or "keySelector" or "outerKeySelector")?.Value;
        foreach (var key in _bound.Where(pair => Library.IsKey(pair.Key) && pair.Value.HoldsScalar && !understood.Contains(pair.Value)))
            walker.Flow.RequireDecidable(key.Value, CallSyntax.ResultOf(selector ?? call));

        // A scalar that is not of a type parameter is one that the method looks at.
        HashSet<AbstractValue> moved = [.. understood, .. _bound.Values.SelectMany(value => value.SelfAndParts)];
        foreach (IArgumentOperation argument in arguments.Where(argument => argument.Parameter is not null))
        {
            AbstractValue parameter = _parameters[argument.Parameter!.Ordinal];
            foreach (AbstractValue inspected in parameter.SelfAndParts.Where(position => position.IsScalar && !moved.Contains(position)))
            {
                if (inspected.IsTruth || method.AssociatedSymbol is IPropertySymbol { IsIndexer: true })
                    walker.Flow.RequireDecidable(inspected, CallSyntax.ResultOf(argument.Value));
                else
                    walker.Add(new DataOnly(call.Syntax, Reason.GivenToCall, [inspected]));
            }
        }
    }

    private void CheckCallbacks()
    {
        if (method.Name is "ToString" or "Equals" or "GetHashCode" or "CompareTo")
        {
            foreach (ITypeSymbol? type in arguments.Types().Append(receiver?.Type))
                walker.Callbacks.Check(type, method.Name == "ToString" ? Callbacks.Text : Callbacks.Comparing, call.Syntax);
        }
        else if (receiver?.Type is { } owner && !owner.IsFramework() && (method.IsVirtual || method.IsAbstract))
        {
            walker.Callbacks.Check(owner, [method.Name], call.Syntax);
        }

        if (arguments.Any(given => given is { Parameter.Name: "comparer", Value.ConstantValue.HasValue: false, IsImplicit: false }))
            return;
        foreach (var (parameter, argument) in method.TypeBindings())
        {
            bool isCompared = Library.IsKey(parameter) ? !Library.OnlyLists(method) : Library.Compares(method);
            if (isCompared && !RecordComparison.Search(walker, call, argument))
                walker.Callbacks.Check(argument, Callbacks.Comparing, call.Syntax);
        }
    }
}
