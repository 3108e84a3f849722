using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Reads the private data of a class that is not partial, through the runtime's own accessors.</summary>
internal static class HiddenMembers
{
    private const string Accessor = "global::System.Runtime.CompilerServices.UnsafeAccessor";

    public static string Read(BodyLowering code, HiddenMember hidden)
    {
        ISymbol member = hidden.Member;
        string receiver = member.IsStatic ? "default" : hidden.Receiver is null ? Names.Self : code.Print(hidden.Receiver);
        return $"{code.Class.AccessorOf(member, code.Body.Method!)}({(IsByReference(member) ? "ref " : "")}{receiver})";
    }

    public static string Declare(ISymbol member, string name)
    {
        string kind = (member.IsStatic ? "Static" : "") + (member is IPropertySymbol ? "Method" : "Field");
        string target = member switch
        {
            IPropertySymbol property => property.SelfOrInheritedGetter()!.Name,

            // The name that the compiler gives to the field of a captured parameter.
            IParameterSymbol => $"<{member.Name}>P",
            _ => member.Name,
        };
        return $"[{Accessor}({Accessor}Kind.{kind}, Name = \"{target}\")]\n"
            + $"private static extern {(member is IPropertySymbol ? "" : "ref ")}{member.ValueType()!.FullName()} "
            + $"{name}({(IsByReference(member) ? "ref " : "")}{member.ContainingType.FullName()} owner);";
    }

    private static bool IsByReference(ISymbol member) => member is { IsStatic: false, ContainingType.IsValueType: true };
}
