using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>Links the abstract values of one body, and restricts those that go where they cannot be followed.</summary>
internal sealed class ValueFlow(Walker walker)
{
    /// <summary>Visits an expression whose value goes to <paramref name="target"/>.</summary>
    public Expression Into(IOperation operation, AbstractValue target)
    {
        Expression source = walker.Visit(operation);
        IOperation written = operation.WithoutImplicitConversions();
        bool isWritten = written is { IsImplicit: false, Syntax: ExpressionSyntax and not ThrowExpressionSyntax };
        if (isWritten
            && target is { Type.OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IEnumerable_T, Parts: [var item] }
            && TryConvertItems(written, source.Value, item))
        {
            source.Value.FlowTo(target);
            return source;
        }

        bool canConvert = isWritten && target.HasCarrier && source.Value.Scalar?.IsNumber == target.IsNumber;
        if (canConvert)
            walker.Add(new CarrierConversion(operation.Syntax, source.Value, target));
        bool isNested = !canConvert && operation is { IsImplicit: true } and not IConversionOperation;
        Connect(source.Value, target, operation.Syntax, isNested: isNested);
        return source;
    }

    /// <summary>
    /// Links the items of a sequence that is only read to a place that may hold a carrier. False if they cannot be converted.
    /// </summary>
    public bool TryConvertItems(IOperation sequence, AbstractValue source, AbstractValue target)
    {
        if (source.Item is not { IsPlainScalar: true, HasCarrier: true } item || item.Scalar != target.Scalar || !target.IsPlainScalar
            || sequence.Type?.AsSequence() is null || sequence.Syntax is CollectionExpressionSyntax
            || CallSyntax.IsConditional(sequence.Syntax))
        {
            return false;
        }
        item.FlowTo(target);
        walker.Add(new CarrierConversion(sequence.Syntax, item, target) { IsOfItems = true });
        return true;
    }

    /// <summary>Links two values, position by position. What has no position to go to must be data.</summary>
    /// <param name="from">Where values come from.</param>
    /// <param name="to">Where they go.</param>
    /// <param name="site">What to blame.</param>
    /// <param name="isShared">Whether both name the same storage, so that values go back as well.</param>
    /// <param name="isNested">Whether nothing can be converted on the way, so that both must have a carrier or neither.</param>
    public void Connect(AbstractValue from, AbstractValue to, SyntaxNode site, bool isShared = false, bool isNested = false)
    {
        if (from == to)
            return;
        if (from.IsNumber && to.IsNumber && from.Scalar != to.Scalar)
        {
            if (from.Scalar!.RoundsTo(to.Scalar!))
                walker.Add(new DataOnly(site, Reason.Cast, [from]) { Detail = to.Type!.ToDisplayString() });
            else
                from.FlowTo(to);
            return;
        }
        if (from.Scalar == to.Scalar)
        {
            from.FlowTo(to);
            if (isShared || (isNested && from.HasCarrier))
                to.FlowTo(from);
            if (from.IsScalar)
                return;
        }

        AbstractValue? upcast = from.As(to.Type);
        AbstractValue[] sources = (upcast ?? from).Parts, targets = upcast is null ? to.As(from.Type)?.Parts ?? [] : to.Parts;
        if (sources.Length == 0 || sources.Length != targets.Length)
        {
            Break(from, to, site, isShared);
            return;
        }

        // What is put in after a cast from a read-only view would not get back to the collection behind the view.
        if (Library.IsReadOnlyView(from.Type) && !Library.IsReadOnlyView(to.Type))
            to.Flow.Taint(Taints.Stored);
        for (int index = 0; index < sources.Length; index++)
            Connect(sources[index], targets[index], site, isShared || !Library.IsReadOnlyView(to.Type), isNested: true);
    }

    public void RequireData(AbstractValue value, SyntaxNode site, Reason reason = Reason.Escapes)
    {
        if (value.IsTruth)
            RequireDecidable(value, site);
        else if (value.IsScalar || value.Parts.Length > 0)
            walker.Add(new DataOnly(site, reason, [value]));
    }

    public void RequireUnfiltered(AbstractValue sequence, SyntaxNode site)
    {
        if (sequence.Parts.Length > 0)
            walker.Add(new Unfiltered(site, [sequence]));
    }

    public void RequireDecidable(AbstractValue value, SyntaxNode site)
    {
        value.Flow.MarkDeciding();
        if (value.HoldsScalar)
            walker.Add(new DataOnly(site, Reason.Steers, [value]));
    }

    /// <summary>Visits a loop's condition, an index or a size, which must be data.</summary>
    public void Decide(IOperation? condition)
    {
        if (condition is not null)
            RequireDecidable(walker.ValueOf(condition), condition.Syntax);
    }

    /// <summary>A value that comes from code which stays as it is.</summary>
    public AbstractValue Foreign(ITypeSymbol? type, SyntaxNode site, Taints taints = Taints.Stored)
    {
        AbstractValue value = walker.Body.NewValue(type);
        foreach (AbstractValue holder in value.Holders)
            holder.Flow.Taint(taints);
        if (value.Parts.Any(part => part.HoldsCarrier))
            walker.Add(new FixedType(site, Reason.MixedWithStoredData, value));
        SealDelegates(value, site);
        return value;
    }

    /// <summary>
    /// The symbols of a variable or of a collection of them. They lie at the last position of each level, after any keys.
    /// </summary>
    public AbstractValue Symbols(ITypeSymbol? type, VariableMember variable)
    {
        AbstractValue value = walker.Body.NewValue(type), innermost = value;
        foreach (AbstractValue holder in value.Holders)
            holder.Flow.Taint(Taints.Model | Taints.Stored);
        while (innermost.Parts.Length > 0)
            innermost = innermost.Parts[^1];
        innermost.Flow.Taint(variable.IsWhole ? Taints.Variable : Taints.Variable | Taints.Continuous);
        walker.Analysis.Tree.VariablesRead.Add(variable);
        return value;
    }

    /// <summary>Something taken out of a value whose inside cannot be followed.</summary>
    public AbstractValue Unfollowed(AbstractValue whole, SyntaxNode site, ITypeSymbol? type)
    {
        RequireData(whole, site);
        return Held(whole, site, type);
    }

    /// <summary>Data that an object holds, and that belongs to whatever the object does.</summary>
    public AbstractValue Held(AbstractValue whole, SyntaxNode site, ITypeSymbol? type)
    {
        AbstractValue part = walker.Body.NewValue(type);
        foreach (AbstractValue holder in part.Holders)
        {
            holder.Flow.Taint(Taints.Stored);
            whole.FlowTo(holder);
        }

        SealDelegates(part, site);
        return part;
    }

    /// <summary>The code behind these delegates was not followed, so no variable may be passed to them.</summary>
    public void SealDelegates(AbstractValue value, SyntaxNode site)
    {
        if (!value.HoldsScalar)
            return;
        AbstractValue[] given = [.. value.SelfAndParts.Where(position => position.IsDelegate)
            .SelectMany(function => function.Parts.Take(function.Parts.Length - 1))];
        if (given.Length > 0)
            walker.Add(new DataOnly(site, Reason.GivenToDelegate, given));
    }

    // The two have no positions in common, so whatever the second holds comes from somewhere that was not followed.
    private void Break(AbstractValue from, AbstractValue to, SyntaxNode site, bool isShared)
    {
        RequireData(from, site);

        // Inside a tuple or a spread, a user's conversion has no operation of its own.
        if (from.Type is not null && to.Type is not null && !from.Type.Is(to.Type)
            && walker.Context.Compilation.ClassifyCommonConversion(from.Type, to.Type).MethodSymbol is { } converter)
        {
            walker.Unseen.Call(converter, null, site);
        }

        if (from.Type is null || to.IsScalar)
        {
            if (isShared)
                RequireData(to, site);
            return;
        }

        if (to.Parts.Length == 0)
            return;
        to.Flow.Taint(Taints.Stored);
        foreach (AbstractValue holder in to.Holders.Skip(1))
            from.FlowTo(holder);
        walker.Add(new FixedType(site, Reason.Escapes, to));
        SealDelegates(to, site);
    }
}
