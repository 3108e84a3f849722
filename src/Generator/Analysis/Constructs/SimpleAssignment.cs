using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>=</c>, <c>??=</c> and deconstruction.</summary>
internal static class SimpleAssignment
{
    public static Expression Analyze(Walker walker, IAssignmentOperation assignment)
    {
        if (assignment
            is not ISimpleAssignmentOperation { IsRef: false, Target: ILocalReferenceOperation { Local.RefKind: RefKind.None } local })
        {
            return new Verbatim(assignment, FollowValues(walker, assignment));
        }

        if (!local.Type.IsDouble())
            return ToLocal(walker, assignment, local.Local, assignment.Value);
        Expression source = walker.Visit(assignment.Value);
        AbstractValue renewed = walker.Locals.Renew(assignment) ?? walker.Locals.Of(local.Local);
        walker.Flow.Connect(source.Value, renewed, assignment.Value.Syntax);
        return new Assignment(assignment, renewed, local.Local, source);
    }

    public static Assignment ToLocal(Walker walker, IOperation operation, ILocalSymbol local, IOperation source) =>
        new(operation, walker.Locals.Of(local), local, walker.Flow.Into(source, walker.Locals.Of(local)));

    private static AbstractValue FollowValues(Walker walker, IAssignmentOperation assignment)
    {
        switch (assignment)
        {
            case IDeconstructionAssignmentOperation:
                AbstractValue value = walker.ValueOf(assignment.Value);
                Deconstruction.Unpack(walker, value, assignment.Target, assignment);
                return value;
            case ICoalesceAssignmentOperation { Target: IFieldReferenceOperation cache }
                when walker.Context.NumbersOf(cache.Field) is null:
                walker.Flow.RequireData(walker.ValueOf(assignment.Value), assignment.Syntax);
                return walker.ValueOf(cache);
            case ISimpleAssignmentOperation { IsRef: true }:
                AbstractValue alias = Place.Written(walker, assignment.Target, assignment);
                walker.Flow.Connect(Place.Written(walker, assignment.Value, assignment), alias, assignment.Syntax, isShared: true);
                return alias;
            default:
                AbstractValue target = assignment is ICoalesceAssignmentOperation
                    ? Place.Updated(walker, assignment.Target, assignment)
                    : Place.Written(walker, assignment.Target, assignment);
                walker.Flow.Into(assignment.Value, target);
                return target;
        }
    }
}
