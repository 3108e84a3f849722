using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Writes the parameters of lowered code.</summary>
internal static class Signature
{
    /// <summary>What follows a copy's name, up to its code.</summary>
    public static string Of(CompilationContext context, Body body)
    {
        IMethodSymbol method = body.Method!;
        List<INamedTypeSymbol> outer = Placement.LeftBehind(method);
        string[] typeParameters = [.. outer.SelectMany(type => type.TypeParameters).Concat(method.TypeParameters)
            .Select(parameter => Names.Escape(parameter.Name))];
        IEnumerable<SyntaxNode> constraints = outer.Select(type => type.DeclaringSyntaxReferences[0].GetSyntax())
            .OfType<TypeDeclarationSyntax>().SelectMany(type => type.ConstraintClauses)
            .Concat((method.Declaration() as MethodDeclarationSyntax)?.ConstraintClauses ?? []);
        List<string> parameters = [$"{Names.BuilderType} {Names.Builder}"];
        if (context.ReceiverOf(method) is { } receiver)
            parameters.Add($"{TypeNames.Of(body.This, receiver.Type)} {Names.Escape(receiver.Name)}");
        else if (outer.Count > 0 && !method.IsStatic)
            parameters.Add($"{method.ContainingType.FullName()} {Names.Self}");
        parameters.AddRange((method.PartialImplementationPart ?? method).Parameters
            .Select(parameter => Parameter(parameter, method.Parameters[parameter.Ordinal], body.Parameters)));
        string generics = typeParameters.Length > 0 ? $"<{string.Join(", ", typeParameters)}>" : "";
        string clauses = string.Concat(constraints.Select(clause => " " + SourcePrinter.Plain(clause)));
        return $"{generics}({string.Join(", ", parameters)}){clauses}";
    }

    /// <summary>A parameter as its code names it, with the default that its callers see.</summary>
    public static string Parameter(IParameterSymbol parameter, IParameterSymbol declared, AbstractValue[] values)
    {
        string passing = parameter.IsParams ? "params " : Passing(parameter);
        string text = $"{passing}{TypeNames.Of(values[parameter.Ordinal], parameter.Type)} {Names.Escape(parameter.Name)}";
        bool isDouble = values[parameter.Ordinal] is { IsNumber: true, ChangesType: true };
        return !declared.HasExplicitDefaultValue ? text
            : values[parameter.Ordinal] is { IsTruth: true, ChangesType: true } ? $"{text} = default"
            : isDouble && declared.ExplicitDefaultValue is { } number ? $"{text} = {Number.Literal(RangePattern.NumberOf(number))}"
            : $"{text} = {(declared.ExplicitDefaultValue is { } value ? Constant(value, declared.Type.WithoutNullable()!) : "default")}";
    }

    public static string Argument(IParameterSymbol parameter) => Passing(parameter) + Names.Escape(parameter.Name);

    public static string Constant(object value, ITypeSymbol type) => value switch
    {
        double or float => $"({type.FullName()})({Number.Literal(((IConvertible)value).ToDouble(null))})",
        string or bool or char => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false),
        _ => FormattableString.Invariant($"({type.FullName()})({value}{(value is decimal ? "m" : "")})"),
    };

    private static string Passing(IParameterSymbol parameter) =>
        parameter.RefKind switch { RefKind.None => "", RefKind.Ref => "ref ", RefKind.Out => "out ", _ => "in " };
}
