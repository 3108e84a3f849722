namespace EffOpt.Generator.Reading;

/// <summary>What is known of .NET's own members. One that is not listed is given no variable.</summary>
internal static class Library
{
    private static readonly HashSet<string> Containers = Words("""
        Array ArraySegment Enumerable IGrouping ILookup ImmutableArrayExtensions Lookup Memory MemoryExtensions Nullable
        ReadOnlyMemory ReadOnlySpan Span Tuple ValueTuple
        """);

    private static readonly HashSet<string> Views = Words("""
        IEnumerable IGrouping ILookup IOrderedEnumerable IReadOnlyCollection IReadOnlyDictionary IReadOnlyList KeyValuePair
        ReadOnlySpan
        """);

    private static readonly HashSet<string> Wrappers = Words("""
        ArraySegment Collection Comparer EqualityComparer Lazy Memory ReadOnlyCollection ReadOnlyDictionary ReadOnlyMemory ThreadLocal
        ValueCollection
        """);

    private static readonly HashSet<string> Measures = Words("""
        ContainsKey Count GetLength GetLongLength GetLowerBound GetUpperBound Keys Length LongLength Rank
        """);

    private static readonly HashSet<string> Movers = Words("""
        .ctor Add AddRange Aggregate AggregateBy All Any Append AsEnumerable AsMemory AsReadOnly AsSpan Average Cast Chunk Clear
        Concat ConvertAll CountBy Create Current Deconstruct DefaultIfEmpty Dequeue Dispose DistinctBy ElementAt ElementAtOrDefault
        Empty Enqueue ExceptBy Exists Fill Find FindAll FindIndex FindLast First FirstOrDefault ForEach GetEnumerator GetRange
        GetValueOrDefault GroupBy GroupJoin HasValue Index Insert InsertRange IntersectBy IsEmpty Item1 Item2 Item3 Item4 Join Key
        Last LastOrDefault LeftJoin LongCount MaxBy MinBy MoveNext OfType OrderBy OrderByDescending Peek Pop Prepend Push RemoveAll
        RemoveAt RemoveRange Repeat Resize Reverse RightJoin Select SelectMany Single SingleOrDefault Skip SkipLast SkipWhile Slice
        Span Sum Take TakeLast TakeWhile ThenBy ThenByDescending ToArray ToDictionary ToFrozenDictionary ToImmutableArray
        ToImmutableDictionary ToImmutableList ToList ToLookup TrueForAll TryAdd TryDequeue TryGetValue TryPeek TryPop UnionBy Value
        Values Where Zip this[]
        """);

    private static readonly HashSet<string> Mutators = Words("""
        Add AddFirst AddLast AddOrUpdate AddRange Append AppendLine Clear Dequeue Enqueue ExceptWith Fill GetOrAdd Insert InsertRange
        IntersectWith MoveNext Pop Push Remove RemoveAll RemoveAt RemoveFirst RemoveLast RemoveRange RemoveWhere Reverse SetValue Sort
        SymmetricExceptWith TryAdd TryDequeue TryPop TryRemove TryTake TryUpdate UnionWith
        """);

    private static readonly HashSet<string> Comparers = Words("""
        BinarySearch Compare Contains ContainsValue Distinct Equals Except GetHashCode IndexOf Intersect LastIndexOf Max Min Order
        OrderDescending Remove SequenceEqual Sort ToHashSet Union
        """);

    private static readonly HashSet<string> Values = Words("""
        BigInteger Boolean Byte Char DateOnly DateTime DateTimeOffset Decimal Double Guid Half Index Int16 Int32 Int64 Range SByte
        Single String TimeOnly TimeSpan UInt16 UInt32 UInt64
        """);

    private static readonly HashSet<string> Calculators = Words("ArgumentNullException Convert Enum Math MathF Object");

    private static readonly HashSet<string> Changing = Words("MemberwiseClone Now Shuffle Today UtcNow");

    private static readonly HashSet<string> Stores = Words("""
        Dictionary FrozenDictionary FrozenSet HashSet ImmutableArray ImmutableList KeyValuePair List Nullable Tuple ValueTuple
        """);

    /// <summary>Whether it is a number, a text, a date or the like, which refers to nothing and never changes.</summary>
    public static bool IsValue(ITypeSymbol? type) =>
        type.WithoutNullable() is { } plain && (plain.TypeKind == TypeKind.Enum || (plain.IsFramework() && Values.Contains(plain.Name)));

    /// <summary>Whether it only holds its items, and runs no code to give them.</summary>
    public static bool IsStore(ITypeSymbol type) => type is IArrayTypeSymbol || (type.IsFramework() && Stores.Contains(type.Name));

    /// <summary>Whether its result follows from what it is given.</summary>
    public static bool IsPure(IMethodSymbol method) => method.ContainingType is var type && !Changing.Contains(NameOf(method))
        && (type.IsAnonymousType || IsContainer(type) || IsValue(type) || Calculators.Contains(type.Name));

    /// <summary>Whether it only passes its items on, apart from any keys, predicates and sums.</summary>
    public static bool OnlyMoves(IMethodSymbol method) => IsContainer(method.ContainingType) && method.Name switch
    {
        "Remove" => method.Parameters is [{ Name: "key" }, ..],
        "Min" or "Max" => method.Parameters is [_, { Name: "selector" }],
        "Sort" => method.Parameters.Any(parameter => parameter.Name == "comparison"),
        "Contains" => method.ContainingType.Name == "KeyCollection",
        "Find" or "FindLast" => method.Parameters.Any(parameter => parameter.Name == "match"),
        "RemoveRange" => method.Parameters.All(parameter => parameter.Name != "items"),
        "CopyTo" => method.ContainingType.IsGenericType || method.IsGenericMethod,
        _ => Movers.Contains(NameOf(method)) || Measures.Contains(NameOf(method)),
    };

    /// <summary>The two sides of a copy between arrays, whose signature does not say what the items are.</summary>
    public static (IOperation From, IOperation To)? ArrayCopy(IInvocationOperation call)
    {
        if (call.TargetMethod is not { Name: "Copy" or "CopyTo", ContainingType.SpecialType: SpecialType.System_Array })
            return null;
        IOperation? Argument(string name) =>
            call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == name)?.Value.WithoutImplicitConversions();
        IOperation? from = call.Instance ?? Argument("sourceArray"), to = Argument("array") ?? Argument("destinationArray");
        return from?.Type is IArrayTypeSymbol && to?.Type is IArrayTypeSymbol ? (from, to) : null;
    }

    /// <summary>Whether it reads nothing inside the objects that it is given, apart from comparing them.</summary>
    public static bool LeavesObjectsClosed(IMethodSymbol method) =>
        IsContainer(method.ContainingType) || method.ContainingType.SpecialType == SpecialType.System_Object
            || method.ContainingType.Name is "ArgumentNullException" or "Lazy";

    /// <summary>Whether it may run the caller's code on another thread. Waiting for a task does not.</summary>
    public static bool UsesThreads(IMethodSymbol method) =>
        method.ContainingType.Name is "Parallel" or "ParallelEnumerable" or "TaskFactory" or "Thread" or "ThreadPool"
        || (method.ContainingType.Name == "Task" && method.Parameters.Any(parameter => parameter.Type.TypeKind == TypeKind.Delegate));

    public static bool Mutates(IMethodSymbol method) => !method.IsStatic && Mutators.Contains(method.Name)
        && (IsContainer(method.ContainingType) || method.ContainingType.Name == "StringBuilder")
        && method.ContainingNamespace.Name != "Immutable";

    /// <summary>Whether a static method, or <c>CopyTo</c>, writes into this argument.</summary>
    public static bool Mutates(IMethodSymbol method, IParameterSymbol parameter) =>
        IsContainer(method.ContainingType) && method.Name switch
        {
            _ when method.ContainingType.Name == "Enumerable" => false,
            "CopyTo" or "Copy" or "ConstrainedCopy" => parameter.Name is "array" or "destination" or "destinationArray",
            _ => method.IsStatic && parameter.Ordinal == 0 && Mutators.Contains(method.Name)
                && method.ContainingNamespace.Name != "Immutable",
        };

    /// <summary>Whether it compares its items themselves, and not just what a delegate makes of them.</summary>
    public static bool Compares(IMethodSymbol method)
    {
        bool delegates = method.Name is "Min" or "Max" or "Sort"
            && method.Parameters.Any(parameter => parameter.Type.TypeKind == TypeKind.Delegate);
        bool finds = method.Name is "Find" or "FindLast" && !OnlyMoves(method);
        return (finds || Comparers.Contains(method.Name)) && !(delegates && method.TypeArguments.Length < 2);
    }

    /// <summary>Whether adding an argument named <c>comparer</c> gives an overload that does the same with it.</summary>
    public static bool TakesComparer(IMethodSymbol method) => method.ContainingType.Name switch
    {
        _ when method.Parameters.Any(parameter => parameter.Name == "comparer") => false,
        "Enumerable" => method.Name is "GroupBy" or "Join" or "GroupJoin" or "Distinct"
            or "DistinctBy" or "Except" or "Intersect" or "Union" or "Contains",
        _ => method is { Name: "Contains", ContainingType.Name: "List" or "MemoryExtensions" },
    };

    /// <summary>Whether it gives a keyed collection's contents without looking a key up.</summary>
    public static bool OnlyLists(IMethodSymbol method) =>
        NameOf(method) is "Key" or "Keys" or "Value" or "Values" or "Count" or "Deconstruct";

    public static bool ComparesItems(ITypeSymbol? type) => type?.Name.EndsWith("Set", StringComparison.Ordinal) == true;

    public static bool IsKey(ITypeParameterSymbol parameter) =>
        (parameter.Name is "TKey" or "TPriority" && parameter.ContainingType.Name != "KeyValuePair")
            || ComparesItems(parameter.ContainingType)
        || parameter is { Name: "TResult", DeclaringMethod.Name: "Min" or "Max" };

    /// <summary>Whether reading it may run code, or look into some other collection.</summary>
    public static bool IsLazy(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Interface ? type.Name != "ILookup" : Wrappers.Contains(type.Name);

    /// <summary>Whether nothing can be stored through it, so that values flow into it and not back.</summary>
    public static bool IsReadOnlyView(ITypeSymbol? type) =>
        type.WithoutNullable() is { } plain
            && (plain.IsTupleType || plain.IsAnonymousType || plain.IsRecord || Views.Contains(plain.Name));

    /// <summary>Whether a collection of variables is read just for its size or its keys, as in <c>Flow[0].Length</c>.</summary>
    public static bool OnlyMeasures(IOperation collection, int depth) => depth > 0 && collection.Parent switch
    {
        IArrayElementReferenceOperation item => item.ArrayReference == collection && OnlyMeasures(item, depth - 1),
        IPropertyReferenceOperation { Property.IsIndexer: true } item => item.Instance == collection && OnlyMeasures(item, depth - 1),
        IPropertyReferenceOperation property => property.Property.IsFramework() && Measures.Contains(property.Property.Name),
        IConversionOperation { Parent: IArgumentOperation { Parameter.ContainingSymbol: { Name: "ThrowIfNull" } check } } =>
            check.IsFramework(),
        IInvocationOperation call =>
            call.Instance == collection && call.TargetMethod.IsFramework() && Measures.Contains(call.TargetMethod.Name),
        _ => false,
    };

    /// <summary>The types inside any collections and tuples, or else the type itself. An <c>IRule&lt;T&gt;</c> holds no T.</summary>
    public static IEnumerable<ITypeSymbol> InnermostTypes(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => InnermostTypes(array.ElementType),
        INamedTypeSymbol named when IsContainer(named) && !named.Name.EndsWith("Comparer", StringComparison.Ordinal) =>
            named.AllTypeArguments().SelectMany(InnermostTypes),
        _ => [type],
    };

    public static bool IsContainer(INamedTypeSymbol type) =>
        type.IsFramework()
            && (Containers.Contains(type.Name)
                || type.ContainingNamespace.ToDisplayString().StartsWith("System.Collections", StringComparison.Ordinal));

    private static string NameOf(IMethodSymbol method) => (method.AssociatedSymbol ?? method).Name;

    private static HashSet<string> Words(string text) => [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
}
