using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>A read of a field, a property or a parameter, which is where variables come in.</summary>
internal static class MemberRead
{
    public static Expression Parameter(Walker walker, IParameterReferenceOperation reference) =>
        walker.Locals.IsCaptured(reference.Parameter)
        ? new Verbatim(reference, StoredRead.Analyze(walker, reference.Syntax, reference.Parameter, walker.Body.This))
        : new LocalRead(reference, walker.Locals.Of(reference.Parameter), reference.Parameter);

    public static Expression Field(Walker walker, IFieldReferenceOperation reference)
    {
        IFieldSymbol field = reference.Field;
        if (field.ContainingType.IsTupleType && reference.Instance is not null)
            return new Verbatim(reference, TupleCreation.Item(walker, walker.ValueOf(reference.Instance), reference));
        if (field.IsImplicitlyDeclared)
            walker.Add(new Obstacle(reference.Syntax, Reason.FieldKeyword));
        return walker.Context.NumbersOf(field) is { } variable
            ? Variable(walker, reference, variable)
            : new Verbatim(reference, StoredRead.Analyze(walker, reference, field));
    }

    public static Expression Property(Walker walker, IPropertyReferenceOperation reference)
    {
        IPropertySymbol property = reference.Property;
        if (property.ContainingType.IsAnonymousType && reference.Instance is not null)
            return new Verbatim(reference, TupleCreation.Member(walker, walker.ValueOf(reference.Instance), reference));
        if (walker.Context.NumbersOf(property) is { } variable)
            return Variable(walker, reference, variable);
        return property.SelfOrInheritedGetter() is { } getter
            ? Invocation.Method(walker, reference, getter, reference.Instance, reference.Arguments)
            : new Verbatim(reference, OtherOperation.Analyze(walker, reference));
    }

    private static Expression Variable(Walker walker, IMemberReferenceOperation reference, VariableMember variable)
    {
        if (reference.Instance is not null)
            walker.Add(new Access(reference.Syntax, walker.ValueOf(reference.Instance)));
        Verbatim AsData() => new(reference, walker.Flow.Foreign(reference.Type, reference.Syntax, Taints.Model | Taints.Stored));
        if (Library.OnlyMeasures(reference, variable.Depth))
            return AsData();

        if (walker.Analysis.EarlierReads.Contains(reference.Syntax) || (variable.Depth > 0 && LogLine.Prints(walker, reference)))
        {
            walker.Unseen.Doubt(reference.Syntax);
            return AsData();
        }

        // The object may be of another instance of the model, whose values a setter could keep in step.
        if (reference.Instance is not IInstanceReferenceOperation)
            walker.Add(new Doubt(reference.Syntax, Doubts.ChangeableData) { Name = variable.Symbol.Name });
        if (variable.IsOverridable && (reference is IFieldReferenceOperation || reference.Instance?.Syntax is BaseExpressionSyntax))
            ReadUnderOverrides(walker, reference.Syntax, variable);
        AbstractValue value = walker.Flow.Symbols(reference.Type, variable);
        return walker.Add(new VariableRead(reference, value, variable, CallSyntax.NameIn(reference.Syntax)));
    }

    // An override may give another value than what lies under it.
    private static void ReadUnderOverrides(Walker walker, SyntaxNode site, VariableMember variable)
    {
        var dispatch = new Dispatch(walker.Context, variable.Symbol.Getter()!, variable.Symbol.ContainingType);
        if (dispatch.Overrides.Count > 0)
            walker.Add(new Violation(site, Reason.UnderOverride) { Detail = variable.Symbol.Name });
        else if (dispatch.IsOpen)
            walker.Unseen.Doubt(site);
    }
}
