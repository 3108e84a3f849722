using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Turns LINQ's calls into their counterparts for items and filters that depend on variables.</summary>
internal static class SequenceLowering
{
    public static string Lower(BodyLowering code, Reduction reduction)
    {
        var (head, list) = CallSyntax.Split(reduction.Syntax);
        bool hasReceiver = reduction.Operation is not IInvocationOperation call || call.Instance is not null
            || CallSyntax.ReducedReceiver(call) is not null;
        string receiver = hasReceiver ? code.ReceiverIn(head) ?? code.Self : $"{Names.Services}.LinearSequences";
        if (reduction.Operation.CalledMethod()?.Name == "ContainsValue")
            receiver += ".Values";
        IEnumerable<string> arguments = list?.Arguments.Select(argument => code.Print(argument.Expression)) ?? [];
        if (reduction.Name is not ("All" or "Any"))
            arguments = arguments.Append($"model: {Names.Builder}");
        string text = $"{receiver}.Linear{reduction.Name}({string.Join(", ", arguments)})";
        return reduction.Result.IsPlainScalar || CallSyntax.IsConditional(head) ? text : $"((double?){text})";
    }

    /// <summary>A selection has methods of LINQ's own names.</summary>
    public static string Lower(BodyLowering code, SelectionStep step)
    {
        var (head, list) = CallSyntax.Split(step.Syntax);
        return $"{code.ReceiverIn(head)}.LinearFilter({Names.Builder}).{step.Invocation.TargetMethod.Name}{code.Print(list!)}";
    }
}
