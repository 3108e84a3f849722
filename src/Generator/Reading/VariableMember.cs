using EffOpt.Generator.Output;

namespace EffOpt.Generator.Reading;

/// <summary>A [Variable] member: what it holds, and where.</summary>
internal sealed class VariableMember
{
    public VariableMember(ISymbol symbol, AttributeData mark, Compilation compilation)
    {
        Symbol = symbol;
        Mark = mark;
        Type = symbol.ValueType()!;
        (Item, Levels, bool isWritable) = Unwrap(Type);
        if (Item.IsNumber() || Item.IsBool())
            Kind = Depth == 0 ? VariableKind.Scalar : isWritable ? VariableKind.Cells : null;
        else if (Item is { TypeKind: TypeKind.Class or TypeKind.Interface or TypeKind.TypeParameter } && !Item.IsFramework())
            Kind = VariableKind.Parts;

        if (Kind != VariableKind.Parts && symbol is IPropertySymbol property)
            ReadAccessors(property, compilation);
        OnlyStores &= !MayBeWovenOrOverlaid(symbol);
    }

    public ISymbol Symbol { get; }

    public AttributeData Mark { get; }

    public ITypeSymbol Type { get; }

    /// <summary>Null for a type that cannot hold variables.</summary>
    public VariableKind? Kind { get; }

    /// <summary>What lies inside all the collections.</summary>
    public ITypeSymbol Item { get; }

    /// <summary>The collections around the items, outermost first.</summary>
    public List<ITypeSymbol> Levels { get; }

    public int Depth => Levels.Count;

    public bool IsOverridable =>
        (Symbol.IsVirtual || Symbol.IsOverride || Symbol.IsAbstract) && !Symbol.IsSealed && !Symbol.ContainingType.IsSealed;

    public bool IsWhole => Item.IsInteger() || Item.IsBool();

    public double Min => Mark.Named<double>("Min") ?? 0;

    public double Max => Mark.Named<double>("Max") ?? (Item.IsBool() ? 1 : double.PositiveInfinity);

    /// <summary>The name of the member that tells its objects apart, as the attribute gives it.</summary>
    public string? KeyName => Mark.Text("Key");

    /// <summary>That field or property, if the objects have one.</summary>
    public ISymbol? Key => KeyName is { } name
        ? TypesOf(Item).SelectMany(type => type.GetMembers(name)).FirstOrDefault(member => member is IFieldSymbol or IPropertySymbol)
        : null;

    /// <summary>The field that a written-out getter returns, which is the same variable by another name.</summary>
    public IFieldSymbol? BackingField { get; private set; }

    /// <summary>Whether the getter gives back just what the setter was given.</summary>
    public bool IsPlain { get; private set; } = true;

    /// <summary>Whether setting it runs code of the user's, which may throw.</summary>
    public bool HasCustomSetter { get; private set; }

    /// <summary>Whether setting it is known to store the value in its own class and to do nothing else.</summary>
    public bool OnlyStores { get; private set; } = true;

    /// <summary>What else its setter writes.</summary>
    public List<ISymbol> SetAlongside { get; } = [];

    /// <summary>The type inside any collections, those collections, and whether a plan can be written to all of them.</summary>
    public static (ITypeSymbol Item, List<ITypeSymbol> Levels, bool IsWritable) Unwrap(ITypeSymbol type)
    {
        const int Deepest = 8;
        List<ITypeSymbol> levels = [];
        bool isWritable = true;
        while (levels.Count < Deepest && type.SpecialType != SpecialType.System_String)
        {
            if (type is IArrayTypeSymbol array)
            {
                isWritable &= array.Rank == 1 || array.ElementType.IsNumber() || array.ElementType.IsBool();
                levels.Add(type);
                type = array.ElementType;
            }
            else if (type.AsSequence()?.TypeArguments[0] is { } item
                && !type.SelfAndBases().Any(level => !level.IsFramework() && level.GetMembers().Any(Attributes.IsMarked)))
            {
                isWritable &= type is { Name: "List" or "IList" or "Dictionary" or "IDictionary" } && type.IsFramework();
                bool isKeyed = item is { Name: "KeyValuePair" } && type.Name is not ("List" or "IList" or "IEnumerable");
                levels.Add(type);
                type = isKeyed ? ((INamedTypeSymbol)item).TypeArguments[1] : item;
            }
            else
            {
                break;
            }
        }

        return (type, levels, isWritable);
    }

    private static IEnumerable<ITypeSymbol> TypesOf(ITypeSymbol type) => type switch
    {
        ITypeParameterSymbol parameter => parameter.ConstraintTypes.Where(bound => bound is not ITypeParameterSymbol).SelectMany(TypesOf),
        { TypeKind: TypeKind.Interface } => type.AllInterfaces.Prepend(type),
        _ => type.SelfAndBases(),
    };

    // A weaver such as Fody adds notifications to automatic setters after the build, and an explicit layout lets fields overlap.
    private static bool MayBeWovenOrOverlaid(ISymbol symbol) =>
        (symbol is IPropertySymbol && symbol.ContainingType.AllInterfaces.Any(contract => contract.Name == "INotifyPropertyChanged"))
        || symbol.ContainingType.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name is "StructLayoutAttribute" or "AddINotifyPropertyChangedInterfaceAttribute");

    private static IOperation? CodeOf(IMethodSymbol? method, Compilation compilation) =>
        method?.Code() is { } code && compilation.ContainsSyntaxTree(code.SyntaxTree)
            ? compilation.GetSemanticModel(code.SyntaxTree).GetOperation(code)
            : null;

    private static ISymbol? OwnMember(IOperation? operation) =>
        operation is IMemberReferenceOperation { Instance: IInstanceReferenceOperation } reference
            ? reference.Member.OriginalDefinition
            : null;

    private static bool IsGivenValue(IOperation operation) =>
        operation is IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.PropertySet } };

    private void ReadAccessors(IPropertySymbol property, Compilation compilation)
    {
        OnlyStores = !IsOverridable && property.SetMethod?.IsAutomatic() == true;
        HasCustomSetter = property.SetMethod?.Code() is not null;
        if (!HasCustomSetter && property.GetMethod?.Code() is null)
            return;
        BackingField =
            property.ContainingType.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => property.Is(field.AssociatedSymbol));
        if (CodeOf(property.GetMethod, compilation) is { } getter)
        {
            IOperation? returned = getter is IBlockOperation { Operations: [IReturnOperation only] } ? only.ReturnedValue : null;
            BackingField = OwnMember(returned is ICoalesceAssignmentOperation lazy ? lazy.Target : returned) as IFieldSymbol;
            IsPlain = BackingField is not null;
        }

        if (Kind != VariableKind.Scalar || !IsPlain || property.SetMethod is null)
            return;
        if (CodeOf(property.SetMethod, compilation) is { } setter)
        {
            IsPlain = FollowSetter(setter, compilation, []);
            OnlyStores = !IsOverridable && property.ContainingType.Is(BackingField?.ContainingType)
                && setter is IBlockOperation { Operations: [IExpressionStatementOperation { Operation: ISimpleAssignmentOperation }] };
        }
        else if (BackingField is { IsImplicitlyDeclared: false })
        {
            IsPlain = false;
        }
    }

    // Whether the code stores the given value in the backing field, and nothing else there.
    private bool FollowSetter(IOperation code, Compilation compilation, List<IMethodSymbol> followed)
    {
        bool stores = false, alters = false;
        foreach (IOperation operation in code.Descendants())
        {
            (IOperation? target, bool isValue) = operation switch
            {
                IAssignmentOperation assignment =>
                    (assignment.Target, assignment is ISimpleAssignmentOperation && IsGivenValue(assignment.Value)),
                IIncrementOrDecrementOperation step => (step.Target, false),
                IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out, Parent: IInvocationOperation call } argument =>
                    (argument.Value, call.Arguments.Any(other => IsGivenValue(other.Value))),
                _ => (null, false),
            };
            while (target is IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true })
                target = target.ChildOperations.First();
            if (OwnMember(target) is { } written)
            {
                if (written.Is(BackingField))
                    (stores, alters) = (true, alters || !isValue);
                else
                    SetAlongside.Add(written);
            }

            alters |= target is not null && IsGivenValue(target);
            if (operation is IInvocationOperation { Instance: IInstanceReferenceOperation, TargetMethod: var method }
                && !followed.Any(method.Is))
            {
                followed.Add(method);
                if (CodeOf(method, compilation) is { } callee)
                    FollowSetter(callee, compilation, followed);
            }
        }

        return stores && !alters;
    }
}
