using System.Text;
using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Lowers a virtual call to a local function, which picks an implementation's copy by the receiver's type.</summary>
internal static class Dispatcher
{
    private const string Receiver = "__object";

    /// <summary>Adds the function to the caller's copy, and gives its name.</summary>
    public static string Declare(BodyLowering code, CallTarget target)
    {
        IMethodSymbol method = target.Method;
        string name = code.Temporary("Dispatch");
        IEnumerable<string> parameters =
            method.Parameters.Select(parameter => Signature.Parameter(parameter, parameter, target.Parameters));
        string list =
            string.Join(", ", [$"{Names.BuilderType} {Names.Builder}", $"{target.Receiver!.FullName()} {Receiver}", .. parameters]);
        var text = new StringBuilder($"static {TypeNames.Of(target.Result, method.ReturnType)} {name}({list})\n{{\n");
        bool isGivenVariables = target.Parameters.Any(parameter => parameter.HasVariable);
        foreach (Implementation next in target.Implementations
            .Where(next => next.Type is not null && (next.Body is not null || !isGivenVariables)))
        {
            string call = Call(code, target, next);
            if (target.Result is { HasVariable: true, Scalar.Type: SpecialType.System_Decimal })
                call = $"({TypeNames.Of(target.Result)})({call})";
            text.Append($"    if ({Names.Builder}.Inherits<{next.Type!.FullName()}>({Receiver}, \"{method.Name}\"))\n")
                .Append(method.ReturnsVoid ? $"    {{ {call}; return; }}\n" : $"        return {call};\n");
        }

        string member = SymbolDisplay.FormatLiteral(target.Name, quote: true);
        code.AddLocalFunction(text.Append($"    throw {Names.Builder}.Untranslated({Receiver}, {member});\n}}").ToString());
        return name;
    }

    private static string Call(BodyLowering code, CallTarget target, Implementation implementation)
    {
        IMethodSymbol method = target.Method, actual = implementation.Method;
        string typeArguments = method.IsGenericMethod
            ? $"<{string.Join(", ", method.TypeArguments.Select(type => type.FullName()))}>"
            : "";
        if (!implementation.IsSymbolic)
        {
            string arguments = string.Join(", ", method.Parameters.Select(Signature.Argument));
            return method.AssociatedSymbol switch
            {
                IPropertySymbol { IsIndexer: true } => $"{Receiver}[{arguments}]",
                { } property => $"{Receiver}.{Names.Escape(property.Name)}",
                _ => $"{Receiver}.{Names.Escape(method.Name)}{typeArguments}({arguments})",
            };
        }

        string receiver = $"(({actual.ContainingType.FullName()})(object){Receiver})";
        IEnumerable<string> given = method.Parameters.Select(parameter =>
            Convert(Signature.Argument(parameter), parameter.Type, actual.Parameters[parameter.Ordinal].Type));
        string value = implementation.Variable is { } variable
            ? $"{receiver}.{Names.Accessor(variable.Symbol.Name)}({Names.Builder})"
            : CallLowering.Copy(code, implementation, receiver, !Placement.IsInPlace(actual), typeArguments, given);
        return Convert(value, actual.ReturnType, method.ReturnType);
    }

    // A type parameter of the caller's may be a plain type in the implementation.
    private static string Convert(string value, ITypeSymbol from, ITypeSymbol to) =>
        !from.Is(to) && from.SelfAndArguments().Concat(to.SelfAndArguments()).Any(type => type is ITypeParameterSymbol)
            ? $"({to.FullName()})(object){value}"
            : value;
}
