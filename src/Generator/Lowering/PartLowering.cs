using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>Describes a class's marked members to the emitter.</summary>
internal static class PartLowering
{
    private const int MostSuspects = 4;

    /// <summary>The class with its variables, and as yet refused. Null if no code can be generated in it.</summary>
    public static PartModel? Outline(CompilationContext context, Declarations declared)
    {
        INamedTypeSymbol type = declared.Type;
        if (type is not { TypeKind: TypeKind.Class, IsStatic: false } || !type.IsExtensible()
            || Attributes.SyntaxOf(declared.Marked[0]) is not { } anchor)
        {
            return null;
        }

        return new PartModel(
            type.Name,
            $"{string.Join(".", type.SelfAndContainers().Reverse().Select(level => level.Name))}.{type.Fingerprint()}",
            Scopes.Around(anchor),
            type.BaseType.SelfAndBases().FirstOrDefault(level => context.Of(level).IsPart)?.FullName(),
            type.IsSealed,
            context.Lineage(type).Exists(level => level.Objectives.Count > 0))
        {
            IsRefused = true,
            Variables = declared.Variables.Where(variable => variable.Kind is not null && Signatures.IsSound(variable.Symbol))
                .Select(variable => Describe(context, declared, variable)).ToEquatable(),
            Constraints =
                declared.Constraints.Select(member => new ConstraintModel(new(member.Name), ConstraintKind.Single)).ToEquatable(),
        };
    }

    /// <summary>Adds the constraints and objectives of a tree that has passed the checks.</summary>
    public static PartModel Lower(CompilationContext context, ClassTree tree, PartModel outline)
    {
        var lowering = new ClassLowering(context, tree.Declared.Type);
        return outline with
        {
            IsRefused = false,
            Variables = outline.Variables.Select(variable => variable with { Key = KeyOf(context, tree, variable.Name) }).ToEquatable(),
            Constraints = tree.Declared.Constraints
                .Select(member => new ConstraintModel(Describe(lowering, tree, member), Signatures.KindOf(member.ValueType()!)!.Value))
                .ToEquatable(),
            Objectives = tree.Declared.Objectives
                .Select(goal =>
                    new ObjectiveModel(Describe(lowering, tree, goal.Symbol), goal.Maximizes, goal.IsPreference, goal.Order ?? 0)
                    {
                        RelativeTolerance = goal.RelativeTolerance,
                        Unit = goal.Unit,
                        IsDouble = goal.Symbol.ValueType().IsDouble(),
                    })
                .ToEquatable(),
            Lowered = lowering.Members.ToEquatable(),
        };
    }

    /// <summary>The stored data that run time blames for a NaN or a null, and checks to be no variable, with what reads it.</summary>
    public static EquatableArray<(string Name, string Value)> Data(CompilationContext context, INamedTypeSymbol type, Usage usage) => new(
        from member in type.PrimaryParameters()
            .Concat(type.SelfAndBases().Where(level => !level.IsFramework()).SelectMany(level => level.GetMembers()))
        where member is not IMethodSymbol && !member.IsStatic && member.CanBeReferencedByName && usage.Members.Contains(member.Key())
            && context.NumbersOf(member) is null && IsListedBy(context, type, member) && MayBeAtFault(member.ValueType())
        let value = (member is IParameterSymbol ? "" : member.ContainingType.Is(type) ? "this." : "base.") + Names.Escape(member.Name)
        select (member.Name, member.ValueType().WithoutNullable().Is(member.ValueType()) ? value : $"(object){value}"));

    private static KeyModel? KeyOf(CompilationContext context, ClassTree tree, string variable)
    {
        if (tree.Declared.Variables.Find(next => next.Symbol.Name == variable) is not { Key: { } key, Item: var item })
            return null;
        IEnumerable<SyntaxNode> code = tree.Bodies.Select(body => body.Method?.Code()).OfType<SyntaxNode>().Distinct();
        bool isReadByPosition = code.Select(context.OperationOf).Any(body => body is not null && PositionalReads.AreIn(body, item));
        return new KeyModel(key.Name, item.FullName(), isReadByPosition);
    }

    private static bool IsListedBy(CompilationContext context, INamedTypeSymbol type, ISymbol member) => member.ContainingType.Is(type)
        || (!(context.IsOwn(member) && context.Of(member.ContainingType).IsPart) && context.IsAccessible(member, type));

    private static bool MayBeAtFault(ITypeSymbol? type) =>
        type is { IsReferenceType: true, SpecialType: not SpecialType.System_String, TypeKind: not TypeKind.Dynamic }
            or { SpecialType: SpecialType.System_Double or SpecialType.System_Single }
            or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T };

    private static MemberModel Describe(ClassLowering lowering, ClassTree tree, ISymbol member)
    {
        string original = Names.Escape(member.Name) + (member is IMethodSymbol ? "()" : "");
        Body body = tree.Members[member];
        List<Doubt> doubts = tree.DoubtsOf(member);
        IEnumerable<string> suspects = doubts.Select(doubt => $"'{doubt.Name ?? DiagnosticInfo.Quote(doubt.Syntax)}'").Distinct();
        Doubts own =
            (tree.HasVerdict(member) ? Doubts.UnseenVerdict : Doubts.None) | (tree.IsDiscrete(member) ? Doubts.Discrete : Doubts.None);
        return new MemberModel(
            member.Name,
            original,
            body.IsSymbolic ? $"{lowering.NameOf(body)}({Names.Builder})" : original,
            doubts.Aggregate(own, (all, doubt) => all | doubt.Kind),
            string.Join(", ", suspects.Take(MostSuspects).DefaultIfEmpty("what it calls")));
    }

    private static VariableModel Describe(CompilationContext context, Declarations declared, VariableMember variable)
    {
        // A base class's virtual call may be answered by the variable.
        string access = variable.Symbol.DeclaredAccessibility switch
        {
            Accessibility.Protected => "protected internal",
            Accessibility.ProtectedAndInternal => "internal",
            var other => other.Keyword(),
        };
        bool hasEffects = declared.HasEffects(variable);
        IFieldSymbol? field = hasEffects ? variable.BackingField : null;
        List<AbstractValue> symbols = [AbstractValue.Of(variable.Type)];
        while (variable.Kind != VariableKind.Parts && symbols[^1].Parts is [.., var inner])
            symbols.Add(inner);
        symbols[^1].Flow.Taint(Taints.Variable);
        return new VariableModel(variable.Symbol.Name, TypeNames.Of(symbols[0]), access, variable.Kind!.Value, variable.Min, variable.Max)
        {
            Carried = variable.Kind == VariableKind.Parts || variable.Item.IsDouble() ? null
                : new(variable.Item.FullName(), symbols.Select(TypeNames.Of).ToEquatable(), variable.Levels.Select(RankOf).ToEquatable()),
            Levels = variable.Levels.Select(ContainerOf).ToEquatable(),
            IsOptional = variable.Item.NullableAnnotation == NullableAnnotation.Annotated
                || (variable.Depth == 0 && variable.Item.NullableAnnotation == NullableAnnotation.None),
            HasEffects = hasEffects,
            BackingField = field is { CanBeReferencedByName: true, IsReadOnly: false } ? field.Name : null,
            KeysHoldModel = variable.Levels.Any(level => level.AsSequence()?.TypeArguments[0]
                is INamedTypeSymbol { Name: "KeyValuePair", TypeArguments: [var key, _] } && MayHoldModel(context, key)),
        };
    }

    private static bool MayHoldModel(CompilationContext context, ITypeSymbol key) => context.Reaches(key)
        || key.SelfAndArguments().Any(type => type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object });

    private static int RankOf(ITypeSymbol level) =>
        level is IArrayTypeSymbol array ? array.Rank : level.Name is "List" or "IList" ? CarriedModel.List : CarriedModel.Dictionary;

    private static Container ContainerOf(ITypeSymbol level) =>
        level.Name switch { "IList" => Container.AnyList, "IDictionary" => Container.AnyDictionary, _ => Container.Known };
}
