using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Turns calls of the user's code towards its lowered copies.</summary>
internal static class CallLowering
{
    public static string Lower(BodyLowering code, Call call)
    {
        var (head, list) = CallSyntax.Split(call.Syntax);
        IArgumentOperation? reduced = CallSyntax.ReducedReceiver(call.Operation);
        string? receiver = Receiver(code, call, head, hasObject: call.Instance is not null || reduced is not null);
        if (reduced?.Parameter!.RefKind == RefKind.Ref)
            receiver = "ref " + receiver;

        // A condition can have no default but false.
        IEnumerable<string> defaults =
            from argument in call.Operation.ChildOperations.OfType<IArgumentOperation>()
            where argument.ArgumentKind == ArgumentKind.DefaultValue
                && argument.Parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: true }
                && call.Target.Parameters[argument.Parameter.Ordinal].ChangesType
            select $"{Names.Escape(argument.Parameter!.Name)}: true";
        return Invoke(code, call, receiver, call.PassesReceiver, (list?.Arguments.Select(code.Print) ?? []).Concat(defaults));
    }

    /// <summary>A lambda that calls the copy. Its receiver is evaluated now, as that of a method group is.</summary>
    public static string Lower(BodyLowering code, MethodGroup group)
    {
        string? receiver = Receiver(code, group, group.Syntax, hasObject: group.Instance is not null);
        string? bound = group.BindsReceiver ? code.Temporary("receiver") : null;
        string[] names = [.. group.Target.Parameters.Select(_ => code.Temporary("item"))];
        bool hasTypes = group.Value.Parts.Take(names.Length).All(part => TypeNames.CanName(part.Type!));
        IEnumerable<string> parameters =
            names.Select((name, index) => hasTypes ? $"{TypeNames.Of(group.Value.Parts[index])} {name}" : name);
        string lambda = $"(({string.Join(", ", parameters)}) => {Invoke(code, group, bound ?? receiver, group.PassesReceiver, names)})";
        return bound is null ? lambda : $"(({receiver}) switch {{ var {bound} => ({TypeNames.Of(group.Value)}){lambda} }})";
    }

    /// <summary>Spells out a <c>?.</c>, so that its receiver has a name to be passed by.</summary>
    public static string Lower(BodyLowering code, NullConditional access)
    {
        var syntax = (ConditionalAccessExpressionSyntax)access.Syntax;
        string name = code.Temporary("receiver"), tested = code.Print(syntax.Expression);
        code.NameReceiver(syntax.WhenNotNull.DescendantNodesAndSelf().First(IsBinding), name);
        return $"({tested} is {{ }} {name} ? ({TypeNames.Of(access.Value)})({code.Print(syntax.WhenNotNull)}) : null)";
    }

    /// <summary>A call of the copy of one implementation.</summary>
    /// <param name="code">The caller.</param>
    /// <param name="implementation">What is called.</param>
    /// <param name="receiver">Its object, or for a static method that is in place, its type or nothing.</param>
    /// <param name="passesReceiver">Whether the copy takes its object as an argument.</param>
    /// <param name="typeArguments">The list with its brackets, or nothing.</param>
    /// <param name="arguments">The other arguments.</param>
    public static string Copy(
        BodyLowering code, Implementation implementation, string? receiver, bool passesReceiver,
            string typeArguments, IEnumerable<string> arguments)
    {
        Body callee = implementation.Body!;
        string name = code.Class.NameOf(callee) + (Placement.TakesOuterTypeParameters(callee.Method!) ? "" : typeArguments);
        return passesReceiver
            ? $"{code.Class.HostOf(implementation.Method)}.{name}({List(receiver, arguments)})"
            : $"{(receiver is null ? "" : receiver + ".")}{name}({List(null, arguments)})";
    }

    private static bool IsBinding(SyntaxNode node) => node is MemberBindingExpressionSyntax or ElementBindingExpressionSyntax;

    private static string List(string? receiver, IEnumerable<string> arguments) =>
        string.Join(", ", new[] { Names.Builder, receiver }.Concat(arguments).OfType<string>());

    private static string? Receiver(BodyLowering code, Mention mention, SyntaxNode head, bool hasObject)
    {
        bool isOutside = !Placement.IsInPlace(code.Body.Method!);
        if (!hasObject)
        {
            // A static method is found by its type, which 'using static' may leave unsaid.
            bool isInherited = !isOutside && code.Body.Method!.ContainingType.Extends(mention.Target.Method.ContainingType);
            return mention.PassesReceiver
                ? null
                : code.ReceiverIn(head) ?? (isInherited ? null : mention.Target.Method.ContainingType.FullName());
        }

        if (mention.PassesReceiver && mention.Instance?.Syntax is BaseExpressionSyntax)
            return code.Self;
        return code.ReceiverIn(head) ?? (isOutside || mention.PassesReceiver ? code.Self : null);
    }

    private static string Invoke(BodyLowering code, Mention mention, string? receiver, bool passesReceiver, IEnumerable<string> arguments)
    {
        if (mention.Target.Exact is null)
            return $"{Dispatcher.Declare(code, mention.Target)}({List(receiver, arguments)})";
        string typeArguments = CallSyntax.NameIn(CallSyntax.Split(mention.Syntax).Head) is GenericNameSyntax generic
            ? code.Print(generic.TypeArgumentList)
            : "";
        return Copy(code, mention.Target.Implementations[0], receiver, passesReceiver, typeArguments, arguments);
    }
}
