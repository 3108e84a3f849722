using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Analysis;

/// <summary>The members of a user's type that C# or .NET calls without their being named.</summary>
internal sealed class Callbacks(Walker walker)
{
    public static readonly string[] Text = ["ToString", "TryFormat", "PrintMembers"];
    public static readonly string[] Comparing = ["Equals", "GetHashCode", "CompareTo", "op_Equality"];
    public static readonly string[] Enumeration = ["GetEnumerator", "MoveNext", "get_Current"];
    public static readonly string[] Indexing = ["get_Item", "set_Item", "get_Length", "get_Count", "Slice"];
    public static readonly string[] Filling = ["Add", ".ctor"];
    public static readonly string[] Disposal = ["Dispose"];

    private readonly HashSet<(ITypeSymbol, string[])> _checked = [];

    private CompilationContext Context => walker.Context;

    public static string[]? KindOf(IMethodSymbol method) =>
        Text.Contains(method.Name) ? Text : Comparing.Contains(method.Name) ? Comparing : null;

    /// <summary>Checks what .NET may call on an object that is handed to it as one of its own interfaces or classes.</summary>
    public void CheckAs(ITypeSymbol source, ITypeSymbol contract, SyntaxNode site)
    {
        string[] names = [.. contract.AllInterfaces.Prepend(contract).SelectMany(level => level.GetMembers())
            .OfType<IMethodSymbol>().Where(member => member.IsAbstract || member.IsVirtual)
            .Select(member => member.Name).Concat(Enumeration).Distinct()];

        // A comparer holds no variable, but is given the objects that do.
        Check(source, names, site, isGivenVariables: Context.Reaches(contract));
    }

    /// <summary>Checks the members with these names, of a type and of what it may be or hold.</summary>
    public void Check(ITypeSymbol? type, string[] names, SyntaxNode site, bool isGivenVariables = false)
    {
        type = type.WithoutNullable();
        if (type is not (INamedTypeSymbol or ITypeParameterSymbol) || Library.IsValue(type) || !_checked.Add((type, names)))
            return;
        bool isStructural = names == Text || names == Comparing;

        // Anything may be behind it, the model too.
        if (isStructural && (type.SpecialType == SpecialType.System_Object || (type.TypeKind == TypeKind.Interface && type.IsFramework())))
            walker.Unseen.Doubt(site);
        if (type is ITypeParameterSymbol || type.IsFramework() || type.IsAnonymousType)
        {
            foreach (ITypeSymbol? inner in Inside(type, isStructural))
                Check(inner, names, site);
            return;
        }

        bool isFollowed = isGivenVariables || Context.Reaches(type);
        if (type.TypeKind == TypeKind.Interface && !isStructural)
            walker.Unseen.Doubt(site);
        foreach (INamedTypeSymbol level in type.SelfAndBases().Concat(Context.Subtypes(type)).Where(level => !level.IsFramework()))
        {
            List<IMethodSymbol> methods = [.. level.GetMembers().OfType<IMethodSymbol>().Where(method => names.Contains(PlainName(method))
                && !method.IsImplicitlyDeclared && !method.IsAbstract && (Context.IsOwn(method) || !level.IsRecord))];
            if (isFollowed)
                Follow(level, methods, names, site);
            else if (methods.Count > 0)
                walker.Unseen.Doubt(site);
        }
    }

    // An explicit implementation's name starts with that of its interface.
    private static string PlainName(IMethodSymbol method) =>
        method.ExplicitInterfaceImplementations is [var implemented, ..] ? implemented.Name : method.Name;

    private IEnumerable<ITypeSymbol?> Inside(ITypeSymbol type, bool isStructural)
    {
        if (type is ITypeParameterSymbol parameter)
            return parameter.ConstraintTypes.Append(walker.Body.NewValue(parameter).Type);
        bool holdsByValue = isStructural && (type.IsValueType || type.IsAnonymousType || type.Name == "Tuple");
        return holdsByValue ? AbstractValue.Of(type).Parts.Select(part => part.Type) : [];
    }

    private void Follow(INamedTypeSymbol level, List<IMethodSymbol> methods, string[] names, SyntaxNode site)
    {
        foreach (IMethodSymbol method in methods)
        {
            walker.Unseen.Call(method, null, site);
            if (method.Name == "GetEnumerator")
                Check(method.ReturnType, Enumeration, site);
        }

        bool isWrittenOut = methods.Exists(method => method.Name is "Equals" or "ToString" && Context.IsOwn(method));
        if ((names == Text || names == Comparing) && (level.IsRecord || level.IsValueType) && !isWrittenOut)
            CheckByValue(level, names, site);
    }

    // A record compares and prints all that it holds, its variables too.
    private void CheckByValue(INamedTypeSymbol record, string[] names, SyntaxNode site)
    {
        if (Context.Of(record).Variables.Any(variable => variable.Kind == VariableKind.Scalar))
        {
            walker.Add(new Violation(site, Reason.RecordValue) { Detail = record.Name });
            return;
        }

        foreach (ISymbol member in record.GetMembers().Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic))
        {
            Check(member.ValueType(), names, site);
            if (names == Text && member is IPropertySymbol { DeclaredAccessibility: Accessibility.Public, GetMethod: { } getter })
                walker.Unseen.Call(getter, null, site);
        }
    }
}
