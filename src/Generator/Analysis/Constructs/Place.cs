using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>What is written to: locals and collections that were made here, and never the model.</summary>
internal static class Place
{
    /// <summary>The value of a place that <paramref name="change"/> writes to.</summary>
    public static AbstractValue Written(Walker walker, IOperation target, IOperation change)
    {
        switch (target)
        {
            case IDeclarationExpressionOperation declaration:
                AbstractValue declared = Written(walker, declaration.Expression, change);
                walker.Mention((declaration.Syntax as DeclarationExpressionSyntax)?.Type, declared);
                return declared;
            case IParameterReferenceOperation reference when walker.Locals.IsCaptured(reference.Parameter):
                return Store(walker, walker.Body.This, target, change, isInitial: false);
            case IInstanceReferenceOperation when walker.Body.Method?.MethodKind != MethodKind.Constructor:
                return Store(walker, walker.ValueOf(target), target, change, isInitial: false);
            case ILocalReferenceOperation or IParameterReferenceOperation or IDiscardOperation
                or IInstanceReferenceOperation or IInvalidOperation:
                return walker.ValueOf(target);
            case IFieldReferenceOperation { Field.ContainingType.IsTupleType: true, Instance: { } tuple } field:
                return TupleCreation.Item(walker, Written(walker, tuple, change), field);
            case IArrayElementReferenceOperation item:
                return ItemRead.Analyze(walker, item, Mutate(walker, walker.ValueOf(item.ArrayReference), change), item.Indices);
            case IImplicitIndexerReferenceOperation item:
                return ItemRead.FromEnd(walker, item, Mutate(walker, walker.ValueOf(item.Instance), change));
            case IPropertyReferenceOperation { Instance: { } owner, Property.GetMethod: { } getter } item when getter.IsFramework():
                return new LibraryCall(walker, item, getter, Mutate(walker, walker.ValueOf(owner), change), item.Arguments).Analyze();
            case IMemberReferenceOperation reference:
                return Member(walker, reference, change);
            default:
                walker.Add(new Violation(change.Syntax, Reason.ChangesModel));
                return walker.New(target);
        }
    }

    /// <summary>The value of a place that <paramref name="change"/> reads and then writes to.</summary>
    public static AbstractValue Updated(Walker walker, IOperation target, IOperation change)
    {
        if (target is IPropertyReferenceOperation reference && reference.Property.SelfOrInheritedGetter() is { } getter)
            walker.Unseen.Call(getter, reference.Instance?.Type, reference.Syntax);
        return Written(walker, target, change);
    }

    public static AbstractValue Mutate(Walker walker, AbstractValue collection, IOperation change)
    {
        walker.Add(new Write(change.Syntax, collection, collection) { IsMemo = Memo.Is(walker, change) });
        return collection;
    }

    private static AbstractValue Member(Walker walker, IMemberReferenceOperation reference, IOperation change)
    {
        if (reference is IPropertyReferenceOperation { Property.SetMethod: { } setter } written)
        {
            foreach (IArgumentOperation index in written.Arguments)
                Arguments.PassData(walker, index, index.Value.Syntax, Reason.Escapes);
            walker.Unseen.Call(setter, written.Instance?.Type, written.Syntax);
        }

        AbstractValue holder = reference.Instance is null ? AbstractValue.Nothing() : walker.ValueOf(reference.Instance);
        bool isInConstructor = walker.Body.Method?.MethodKind == MethodKind.Constructor;
        bool isInInitializer = reference.Instance is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver };
        bool isVariable = walker.Context.NumbersOf(reference.Member) is not null;
        if (reference.Instance is null ? walker.IsInModel : isVariable && !isInInitializer && !isInConstructor)
            holder.Flow.Taint(Taints.Model);
        return Store(walker, holder, reference, change, isInInitializer || (isInConstructor && holder == walker.Body.This));
    }

    private static AbstractValue Store(Walker walker, AbstractValue holder, IOperation target, IOperation change, bool isInitial)
    {
        AbstractValue stored = walker.New(target);
        walker.Add(new Write(change.Syntax, holder, stored)
        {
            IsToMember = true,
            IsInitial = isInitial,
            IsMemo = Memo.Is(walker, change),
            ChangesOwnStruct = !isInitial && holder == walker.Body.This && holder.Type is { IsValueType: true },
        });
        return stored;
    }
}
