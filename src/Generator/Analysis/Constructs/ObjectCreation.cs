using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary><c>new</c> and <c>with</c>, and their initializers.</summary>
internal static class ObjectCreation
{
    public static AbstractValue Analyze(Walker walker, IObjectCreationOperation creation)
    {
        AbstractValue result = walker.New(creation);
        if (creation.Constructor is { } constructor && constructor.ContainingType.IsFramework())
        {
            new LibraryCall(walker, creation, constructor, result, creation.Arguments).Analyze();
        }
        else if (creation.Constructor is not null)
        {
            foreach (IArgumentOperation argument in creation.Arguments)
                Pass(walker, argument, result);
            walker.Unseen.Call(creation.Constructor, null, creation.Syntax);
        }

        Initialize(walker, creation.Initializer, result);
        walker.Mention((creation.Syntax as ObjectCreationExpressionSyntax)?.Type, result);
        return result;
    }

    public static AbstractValue Copy(Walker walker, IWithOperation copy)
    {
        AbstractValue result = walker.New(copy);
        walker.Flow.RequireData(walker.ValueOf(copy.Operand), copy.Syntax);
        foreach (IMethodSymbol copier in ((copy.Type as INamedTypeSymbol)?.InstanceConstructors).OrEmpty())
        {
            if (copier.Parameters is [var original] && original.Type.Is(copy.Type) && copier.Code() is not null)
                walker.Unseen.Call(copier, null, copy.Syntax);
        }

        // The copy takes the values that its original's variables have now.
        if (walker.Context.Reaches(copy.Type))
            walker.Unseen.Doubt(copy.Syntax);
        Initialize(walker, copy.Initializer, result);
        walker.Add(new DataOnly(copy.Syntax, Reason.Escapes, [result]));
        return result;
    }

    private static void Pass(Walker walker, IArgumentOperation argument, AbstractValue created)
    {
        if (argument.Parameter is not null && created.Parts.ElementAtOrDefault(PlainRecords.IndexOf(argument.Parameter)) is { } number)
            walker.Flow.Into(argument.Value, number);
        else if (Arguments.PassData(walker, argument, argument.Value.Syntax, Reason.Escapes) is { IsScalar: false } held)
            held.FlowTo(created);
    }

    private static void Initialize(Walker walker, IObjectOrCollectionInitializerOperation? initializer, AbstractValue created)
    {
        AbstractValue outer = walker.Initialized;
        foreach (IOperation step in (initializer?.Initializers).OrEmpty())
        {
            walker.Initialized = created;
            if (step is IMemberInitializerOperation member)
                Initialize(walker, member.Initializer, walker.ValueOf(member.InitializedMember));
            else
                walker.Visit(step);
        }

        walker.Initialized = outer;
    }
}
