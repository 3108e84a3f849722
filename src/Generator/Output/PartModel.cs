namespace EffOpt.Generator.Output;

/// <summary>Everything that is emitted for one class, with no symbol or syntax in it.</summary>
/// <param name="Name">The class's own name.</param>
/// <param name="FileName">The start of its generated files' names.</param>
/// <param name="Scope">What encloses its members.</param>
/// <param name="Base">The nearest base class with generated code, if any.</param>
/// <param name="IsSealed">Whether no class can derive from it.</param>
/// <param name="IsModel">Whether it has a criterion, of its own or inherited.</param>
internal sealed record PartModel(string Name, string FileName, Scope Scope, string? Base, bool IsSealed, bool IsModel)
{
    /// <summary>Whether it could not be translated, so that using it must throw.</summary>
    public bool IsRefused { get; init; }

    public EquatableArray<VariableModel> Variables { get; init; } = new([]);

    /// <summary>Each stored member that is read as data, and the expression that reads it.</summary>
    public EquatableArray<(string Name, string Value)> Data { get; init; } = new([]);

    public EquatableArray<ConstraintModel> Constraints { get; init; } = new([]);

    public EquatableArray<ObjectiveModel> Objectives { get; init; } = new([]);

    public EquatableArray<LoweredMember> Lowered { get; init; } = new([]);

    public FormModel? Form { get; init; }

    public LateFormModel? LateForm { get; init; }
}

internal enum VariableKind
{
    /// <summary>One number or bool.</summary>
    Scalar,

    /// <summary>Numbers or bools in collections.</summary>
    Cells,

    /// <summary>Objects with members of their own.</summary>
    Parts,
}

/// <summary>How a collection of variables is declared.</summary>
internal enum Container
{
    /// <summary>As an array, a List or a Dictionary.</summary>
    Known,
    AnyList,
    AnyDictionary,
}

/// <summary>Variables that are not doubles.</summary>
/// <param name="Item">Their own type.</param>
/// <param name="Symbols">The type of the symbols at each level of collections, outermost first, and last that of one symbol.</param>
/// <param name="Ranks">For each level, an array's rank or one of the two constants.</param>
internal sealed record CarriedModel(string Item, EquatableArray<string> Symbols, EquatableArray<int> Ranks)
{
    public const int List = 0, Dictionary = -1;
}

/// <summary>A [Variable] member, with the type of its symbols.</summary>
internal sealed record VariableModel(string Name, string Type, string Accessibility, VariableKind Kind, double Min, double Max)
{
    /// <summary>The collections that its doubles or objects lie in, outermost first.</summary>
    public EquatableArray<Container> Levels { get; init; } = new([]);

    public CarriedModel? Carried { get; init; }

    public bool IsOptional { get; init; }

    /// <summary>Whether its setter may do more, or less, than store the value.</summary>
    public bool HasEffects { get; init; }

    /// <summary>The field behind a setter with effects, if generated code can name it.</summary>
    public string? BackingField { get; init; }

    /// <summary>Whether its dictionary's keys may refer to the model, so that an answer must not keep them.</summary>
    public bool KeysHoldModel { get; init; }

    public KeyModel? Key { get; init; }
}

/// <summary>The member that tells a collection's objects apart.</summary>
/// <param name="Member">Its name.</param>
/// <param name="ItemType">The objects' type.</param>
/// <param name="IsReadByPosition">Whether the class's code also tells such objects by their positions.</param>
internal sealed record KeyModel(string Member, string ItemType, bool IsReadByPosition);

/// <summary>What may make a member's value depend on a variable out of sight. The runtime has the same flags.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>Data that a variable's setter could change.</summary>
    ChangeableData = 1,

    /// <summary>A collection of numbers that could be the variables under another name.</summary>
    SharedNumbers = 2,

    /// <summary>Code that was not followed, or that keeps state.</summary>
    UnseenCode = 4,

    /// <summary>Such code is given objects with variables, and its answer is the constraint's.</summary>
    UnseenVerdict = 8,

    /// <summary>A collection of bools, whole numbers or decimals that could be the variables under another name.</summary>
    SharedCarried = 16,

    /// <summary>Choices or whole numbers, where C# may overflow or throw.</summary>
    Discrete = 32,
}

/// <summary>A constraint or an objective.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Original">What reads the user's own member, after an object and a dot.</param>
/// <param name="Value">What reads it in terms of symbols.</param>
/// <param name="Doubts">Why the guard may have to check it.</param>
/// <param name="Suspects">What it reads that gives rise to those doubts.</param>
internal sealed record MemberModel(
    string Name, string Original = "", string Value = "", Doubts Doubts = Doubts.None, string Suspects = "");

internal enum ConstraintKind
{
    Single,
    Family,

    /// <summary>A family of tuples, each a name and a condition.</summary>
    Pairs,
    Dictionary,
}

internal sealed record ConstraintModel(MemberModel Member, ConstraintKind Kind);

internal sealed record ObjectiveModel(MemberModel Member, bool Maximizes, bool IsPreference, int Order)
{
    public double RelativeTolerance { get; init; }

    public string? Unit { get; init; }

    public bool IsDouble { get; init; }
}

/// <summary>A method that does on symbols what one of the user's does on values, or a declaration that such a method needs.</summary>
internal sealed record LoweredMember(Scope Scope, string Text);

/// <summary>The usings, namespaces and types around a member, outermost first.</summary>
internal sealed record Scope(EquatableArray<(string Text, bool OpensBlock)> Lines);
