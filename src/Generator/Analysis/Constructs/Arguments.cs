using System.Collections.Immutable;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis.Constructs;

/// <summary>The arguments of a call.</summary>
internal static class Arguments
{
    /// <summary>Passes them to code that is followed, or shows their numbers to a stored delegate that gives nothing back.</summary>
    public static List<(int Ordinal, Expression? Value)> Pass(
        Walker walker, IOperation call, ImmutableArray<IArgumentOperation> arguments, AbstractValue[] parameters, bool isListener = false)
    {
        List<(int, Expression?)> given = [];
        foreach (IArgumentOperation argument in arguments)
        {
            int ordinal = argument.Parameter?.Ordinal ?? -1;
            AbstractValue parameter = parameters.ElementAtOrDefault(ordinal) ?? AbstractValue.Nothing();
            if (argument.IsByReference())
            {
                walker.Flow.Connect(Place.Written(walker, argument.Value, call), parameter, argument.Value.Syntax, isShared: true);
                given.Add((ordinal, null));
            }
            else if (isListener && parameter.IsNumber && argument.ArgumentKind == ArgumentKind.Explicit)
            {
                given.Add((ordinal, LogLine.Observe(walker, walker.Visit(argument.Value))));
            }
            else
            {
                bool isDefault = argument.ArgumentKind == ArgumentKind.DefaultValue;
                given.Add((ordinal, isDefault ? new Constant(argument.Value, parameter) : walker.Flow.Into(argument.Value, parameter)));
            }
        }

        return given;
    }

    /// <summary>Passes one to code that stays as it is, and that no variable may reach.</summary>
    public static AbstractValue PassData(Walker walker, IArgumentOperation argument, SyntaxNode blamed, Reason reason)
    {
        int first = walker.Body.Nodes.Count;
        AbstractValue value = argument.IsByReference()
            ? Place.Written(walker, argument.Value, argument.Parent!)
            : walker.ValueOf(argument.Value);
        if (value.IsDelegate)
            Escape(walker, first, blamed, reason);
        walker.Add(new DataOnly(blamed, reason, [value]));

        // Such code may store a delegate of its own in what it is given.
        if (argument.IsByReference())
            walker.Flow.SealDelegates(value, argument.Value.Syntax);
        return value;
    }

    /// <summary>Says that the nodes from <paramref name="first"/> on make a delegate, which is handed to code that may keep it.</summary>
    public static void Escape(Walker walker, int first, SyntaxNode blamed, Reason reason) =>
        walker.Add(new EscapingLambda(blamed, reason, walker.Body.Nodes.GetRange(first, walker.Body.Nodes.Count - first)));
}
