using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Checking;

/// <summary>Checks a class and the signatures of its marked members.</summary>
internal static class DeclarationChecks
{
    public static IEnumerable<DiagnosticInfo> Check(CompilationContext context, Declarations declared) =>
        CheckType(declared.Type)
            .Concat(declared.Marked.Select(CheckMember)
                .Concat(declared.Variables.Select(variable => CheckVariable(context, variable) ?? KeyChecks.Check(context, variable)))
                .OfType<DiagnosticInfo>());

    public static DiagnosticInfo MarkedFunction(ISymbol function) =>
        DiagnosticInfo.At(Rules.WrongMember, function, "part of a model", "Make it a property or a method of the class");

    private static DiagnosticInfo? CheckMember(ISymbol member)
    {
        if (member.IsStatic)
            return DiagnosticInfo.At(Rules.StaticMember, member);
        string mark = Attributes.Of(member).First().AttributeClass!.Name;
        string role = mark switch { Attributes.Variable => "a variable", Attributes.Constraint => "a constraint", _ => "an objective" };
        return Signatures.AdviceFor(member) is { } advice
            ? DiagnosticInfo.At(Rules.WrongMember, (member as IFieldSymbol)?.AssociatedSymbol ?? member, role, advice)
            : null;
    }

    private static IEnumerable<DiagnosticInfo> CheckType(INamedTypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Class)
            yield return DiagnosticInfo.At(
                Rules.WrongMember, type, "part of a model", "Make it a class or a record class, since variables belong to an object");
        foreach (INamedTypeSymbol level in type.SelfAndContainers())
        {
            if (level.IsFileLocal)
                yield return DiagnosticInfo.At(Rules.WrongMember, level, "part of a model",
                    "Remove the 'file' modifier, since code is generated for it in another file");
            else if (!level.IsPartial())
                yield return DiagnosticInfo.At(Rules.NotPartial, level);
        }
    }

    private static DiagnosticInfo? CheckVariable(CompilationContext context, VariableMember variable)
    {
        ISymbol member = variable.Symbol;
        if (!Signatures.IsSound(member) || variable.Item is IErrorTypeSymbol)
            return null;
        if (variable.Kind is null)
            return Wrong("Use double, decimal, int, long or bool, an array, a list or a dictionary of those, "
                + "or a class with variables of its own");
        if (variable.Kind == VariableKind.Parts)
        {
            if (variable.Mark.NamedArguments.Any(argument => argument.Key != "Key"))
                return Wrong("Min and Max bound numbers, so put them on the objects' own variables");
            bool mayHaveMembers = variable.Item is { TypeKind: not TypeKind.Class } or { IsAbstract: true }
                || context.Subtypes(variable.Item).Prepend(variable.Item).Any(type => context.Lineage(type).Count > 0);
            return mayHaveMembers
                ? null
                : Wrong($"'{variable.Item.Name}' has no [Variable] or [Constraint] member, so mark those, or leave this unmarked as data");
        }

        if (variable.Kind == VariableKind.Scalar
            && member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true } })
        {
            return DiagnosticInfo.At(Rules.NoSetter, member);
        }

        if (AbstractValue.Of(variable.Type).SelfAndParts
            .FirstOrDefault(key => HashesItsVariables(context, key.Type)) is { Type.Name: var record })
        {
            return Wrong(
                $"The hash code of the record '{record}' changes with its variables, so use its name as the key, or make it a class");
        }

        if (!variable.IsPlain)
            return Wrong("Its getter must return a field, and its setter store the value there unchanged");
        double least = variable.IsWhole ? Math.Ceiling(variable.Min) : variable.Min;
        bool leavesBool = !variable.Item.IsBool() || (least <= 1 && variable.Max >= 0);
        return least <= variable.Max && least < double.PositiveInfinity && variable.Max > double.NegativeInfinity && leavesBool
            ? null
            : DiagnosticInfo.At(Rules.BadBounds, member, Number.Literal(variable.Min), Number.Literal(variable.Max));

        DiagnosticInfo Wrong(string advice) => DiagnosticInfo.At(Rules.WrongMember, member, "a variable", advice);
    }

    private static bool HashesItsVariables(CompilationContext context, ITypeSymbol? key) => key is { IsRecord: true }
        && context.Lineage(key).Any(level => level.Variables.Any(variable => variable.Kind == VariableKind.Scalar)
            && level.Type.GetMembers(nameof(GetHashCode)).All(method => method.IsImplicitlyDeclared));
}
