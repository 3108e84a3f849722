using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Finds a model's variables and gives each a column. Objects and collections count once, by reference.</summary>
internal sealed class VariableMap
{
    private readonly Dictionary<object, int> _partNumbers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, Store> _stores = new(ReferenceEqualityComparer.Instance);
    private readonly List<Scalar> _scalars = [];
    private readonly List<int> _firstScalars = [];
    private readonly List<(int First, int Count, double Min, double Max)> _bounds = [];
    private Dictionary<object, int>? _keyedPlaces;
    private double[] _included = [];
    private List<(DetachedKeys Keys, int Owner)>? _heldKeys;

    // Inner loops read the same object or the same few collections again and again.
    private (object? Key, object? Symbols) _recent, _lessRecent;
    private (object? Key, int FirstScalar) _recentPart;
    private int _owner = Places.Root, _place;
    private double _min, _max;
    private bool _memberHasEffects;

    public VariableMap(IModel model)
    {
        Shape = new ModelShape(model);
        AddPart(model, Places.Root);
    }

    public ModelShape Shape { get; }

    public DataMembers Data { get; } = new();

    /// <summary>Every object that was reached, in order. The model is the first.</summary>
    public List<Part> Parts { get; } = [];

    public IEnumerable<Store> Stores => _stores.Values;

    public OtherInstances Others => field ??= new OtherInstances(this);

    /// <summary>Whether writing some variable may do more, or less, than store the value.</summary>
    public bool HasEffects { get; private set; }

    public bool HasCollections => _stores.Count > 0;

    /// <summary>Whether some collection's variables are not doubles.</summary>
    public bool HasCarriedCollections { get; private set; }

    /// <summary>Whether some object is in a collection with a <see cref="VariableAttribute.Key"/>.</summary>
    public bool HasKeys => _keyedPlaces is not null;

    /// <summary>The key of the present member's objects, if they have one.</summary>
    public KeyMember? Key { get; set; }

    /// <summary>Whether the present member's keys may refer to the model.</summary>
    public bool DetachesKeys { get; set; }

    /// <summary>Goes breadth first, so that an object is named by its shortest path and a long chain needs no stack.</summary>
    public void Explore(ModelBuilder builder)
    {
        builder.Map = this;
        builder.Step = ModelStep.Variables;
        for (int number = 0; number < Parts.Count; number++)
        {
            _owner = Parts[number].Place;
            _firstScalars.Add(_scalars.Count);
            Parts[number].Instance.Describe(builder);
        }

        _firstScalars.Add(_scalars.Count);
        Shape.EndVariables(new KnownObjects(CollectionsMarshal.AsSpan(Parts)));
        _heldKeys?.ForEach(held => held.Keys.Detach(KeysFrom(held.Owner)));
    }

    public void Begin(string member, double min, double max)
    {
        _place = Shape.Places.Member(_owner, member);
        (_min, _max) = (min, max);
        _memberHasEffects = DetachesKeys = false;
        Key = null;
    }

    public void NoteEffects() => HasEffects = _memberHasEffects = true;

    /// <summary>An object's scalar variables, by slot.</summary>
    public ReadOnlySpan<Scalar> ScalarsOf(int part) => CollectionsMarshal.AsSpan(_scalars)[_firstScalars[part].._firstScalars[part + 1]];

    /// <summary>The position of an object among the parts, or −1.</summary>
    public int NumberOf(object part) => _partNumbers.GetValueOrDefault(part, -1);

    /// <summary>The place of an object in the first keyed collection that holds it, or −1.</summary>
    public int KeyedPlaceOf(object? item) => item is not null && _keyedPlaces?.TryGetValue(item, out int place) == true ? place : -1;

    /// <summary>Gives the keys by which the object at a place knows others. It is null if no object has a key.</summary>
    public Func<object, string?>? KeysFrom(int owner) =>
        HasKeys ? item => KeyedPlaceOf(item) is >= 0 and int place ? Shape.Places.KeyFrom(owner, place) : null : null;

    public bool Holds(object collection) => _stores.ContainsKey(collection);

    public void AddData(string member, object? value) => Data.Add(_owner, member, value);

    public void AddScalar(double value, NumberKind kind = NumberKind.Double, object? earlier = null)
    {
        int column = Shape.AddColumns(_place, null, 1);
        _scalars.Add(new Scalar(column, value, _memberHasEffects, earlier));
        Bound(column, 1, kind);
    }

    /// <summary>Gives columns to a collection of doubles, and returns a like collection of their symbols.</summary>
    public T AddCells<T>(T? cells, Func<T, Store> describe)
        where T : class => (T)AddCarried(cells, describe);

    /// <summary>Gives columns to a collection, and returns one of their symbols, which may be of another type.</summary>
    public object AddCarried<T>(T? cells, Func<T, Store> describe)
        where T : class
    {
        if (!_stores.TryGetValue(cells ?? throw Null(), out Store? store))
        {
            _stores.Add(cells, store = Supported(describe, cells, _place));
            HasEffects |= store.HasEffects;
            NoteHeld(store.Subscripts);
            store.Number(_place, Shape.AddColumns(_place, store.Subscripts, store.Count));
        }

        HasCarriedCollections |= store.Kind != NumberKind.Double;
        Bound(store.First, store.Count, store.Kind);
        return store.Symbols;
    }

    /// <summary>Visits a collection of collections, and returns what <paramref name="gather"/> makes of its items' symbols.</summary>
    public TSymbols AddNested<T, TItem, TInner, TSymbols>(
        T? collection, Func<T, (Subscripts, IEnumerable<TItem>)> open, Func<TItem, TInner> visit, Func<TInner[], TSymbols> gather)
        where T : class
        where TSymbols : class
    {
        var (subscripts, items) = open(collection ?? throw Null());
        int place = _place;
        NoteHeld(subscripts);
        TInner[] inner = [.. items.Select((item, position) =>
        {
            _place = Shape.Places.Item(place, subscripts, position);
            return visit(item);
        })];
        TSymbols symbols = Supported(gather, inner, place);
        var store = new Store(symbols, subscripts, 0);
        store.Number(place, 0);
        _stores.TryAdd(collection, store);
        return symbols;
    }

    /// <summary>Reaches the objects that lie <paramref name="depth"/> collections deep.</summary>
    public void AddParts(object? value, int depth, bool optional)
    {
        if (value is null && (depth > 0 || !optional))
            throw Null();
        if (depth == 0)
        {
            if (value is IModelPart part)
                AddPart(part, _place);
            return;
        }

        int place = _place, position = 0;
        var (subscripts, items) = value switch
        {
            IEnumerable keyed when depth == 1 && Key is not null => OpenKeyed(keyed, Key, place),
            IDictionary dictionary => (Subscripts.OfKeys([.. dictionary.Keys.Cast<object>()], DetachesKeys), dictionary.Values),
            Array array => (Subscripts.Of(array), array),
            _ => (Subscripts.Positions, (IEnumerable)value!),
        };
        NoteHeld(subscripts);
        foreach (object? item in items)
        {
            _place = Shape.Places.Item(place, subscripts, position++);
            if (subscripts is EntityKeys && item is not null)
                (_keyedPlaces ??= new(ReferenceEqualityComparer.Instance)).TryAdd(item, _place);
            if (depth == 1 && item is ValueType)
                throw Refuse(place, "is a kind of dictionary that cannot be read. Use a Dictionary.");
            AddParts(item, depth - 1, optional);
        }
    }

    /// <summary>The column of an object's scalar variable, or −1 if the object was not reached.</summary>
    public int ColumnOf(object owner, int slot)
    {
        if (!ReferenceEquals(owner, _recentPart.Key))
        {
            if (!_partNumbers.TryGetValue(owner, out int number))
                return -1;
            _recentPart = (owner, _firstScalars[number]);
        }

        return _scalars[_recentPart.FirstScalar + slot].Column;
    }

    /// <summary>The symbols of a collection of variables, or null if it was not reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? SymbolsOf(object? collection) => ReferenceEquals(collection, _recent.Key) ? _recent.Symbols : LookUp(collection);

    public (double[] Lower, double[] Upper) Bounds()
    {
        double[] lower = new double[Shape.Columns], upper = GC.AllocateUninitializedArray<double>(Shape.Columns);
        int filled = 0;
        foreach (var (first, count, min, max) in _bounds)
        {
            // A collection that two members share keeps the bounds of both.
            bool isShared = first < filled;
            if (isShared || min != 0)
                lower.AsSpan(first, count).Fill(isShared && count > 0 ? Math.Max(min, lower[first]) : min);
            upper.AsSpan(first, count).Fill(isShared && count > 0 ? Math.Min(max, upper[first]) : max);
            filled = Math.Max(filled, first + count);
        }

        for (int column = 0; column < _included.Length; column++)
        {
            lower[column] = double.MinNumber(lower[column], _included[column]);
            upper[column] = double.MaxNumber(upper[column], _included[column]);
        }

        return (lower, upper);
    }

    /// <summary>Has the bounds take in these values, since kinks and conditions are simplified by what the bounds rule out.</summary>
    public void WidenBounds(double[] values) => _included = values;

    /// <summary>Which variables are whole, or nothing if none is.</summary>
    public bool[] WholeColumns()
    {
        bool[] isWhole = Shape.Carried.Exists(run => run.Count > 0 && run.Kind.IsWhole()) ? new bool[Shape.Columns] : [];
        foreach (var (first, count, _) in Shape.Carried.Where(run => run.Count > 0 && run.Kind.IsWhole()))
            isWhole.AsSpan(first, count).Fill(true);
        return isWhole;
    }

    /// <summary>Refuses data that is a collection of variables under another name, which would be read as fixed numbers.</summary>
    public void RefuseSharedData()
    {
        if (!HasCollections)
            return;
        foreach (var (name, shared) in Data.Find(Shape.Places, value => _stores.GetValueOrDefault(value)?.Count > 0))
        {
            string variable = Shape.Places.Name(_stores[shared].Place);
            throw new ModelDataException(variable,
                $"'{name}' is read as data, but it is the same collection as the variables '{variable}'. "
                    + $"Give each its own, or read '{variable}'.");
        }
    }

    /// <summary>The name of an object or a collection of variables that the model has now, and had not when it was explored.</summary>
    public string? FirstReplaced()
    {
        var now = new VariableMap((IModel)Parts[0].Instance);
        now.Explore(new ModelBuilder());
        return now.Parts.Where(part => NumberOf(part.Instance) < 0).Select(part => part.Place)
            .Concat(now._stores.Where(store => _stores.GetValueOrDefault(store.Key)?.Count != store.Value.Count)
                .Select(store => store.Value.Place))
            .Select(now.Shape.Places.Name).FirstOrDefault();
    }

    private void Bound(int first, int count, NumberKind kind)
    {
        _bounds.Add(kind == NumberKind.Bool ? (first, count, Math.Max(0, _min), Math.Min(1, _max)) : (first, count, _min, _max));
        if (kind != NumberKind.Double)
            Shape.Carried.Add((first, count, kind));
    }

    private object? LookUp(object? collection)
    {
        if (ReferenceEquals(collection, _lessRecent.Key))
            return _lessRecent.Symbols;
        if (collection is null || !_stores.TryGetValue(collection, out Store? store))
            return null;
        (_lessRecent, _recent) = (_recent, (collection, store.Symbols));
        return store.Symbols;
    }

    private void AddPart(IModelPart part, int place)
    {
        if (_partNumbers.TryAdd(part, Parts.Count))
            Parts.Add(new Part(part, place));
    }

    // The items are copied first, since reading a key may load a navigation property, and that may add to the collection.
    private (Subscripts, IEnumerable) OpenKeyed(IEnumerable collection, KeyMember key, int place)
    {
        object?[] items = [.. collection.Cast<object?>()];
        var keys = EntityKeys.Of(key, items, (fault, cause) => Refuse(place, FormattableString.Invariant(fault), cause));
        Shape.KeyedCollections.Add((place, keys));
        return (keys, items);
    }

    private void NoteHeld(Subscripts subscripts)
    {
        if (subscripts is DetachedKeys keys)
            (_heldKeys ??= []).Add((keys, _owner));
    }

    // A collection of a class that cannot hold variables says why, and only the map knows its name.
    private TCopy Supported<T, TCopy>(Func<T, TCopy> copy, T collection, int place)
    {
        try
        {
            return copy(collection);
        }
        catch (NotSupportedException refusal)
        {
            throw Refuse(place, refusal.Message);
        }
    }

    private ModelDataException Null() => Refuse(_place, "is null. Create it, with its full size, before solving.");

    private ModelDataException Refuse(int place, string fault, Exception? cause = null) =>
        new(Shape.Places.Name(place), $"'{Shape.Places.Name(place)}' {fault}", cause);

    public readonly record struct Part(IModelPart Instance, int Place);

    /// <summary>A scalar variable, with the value that it had when it was found, in its own type too unless that is double.</summary>
    public readonly record struct Scalar(int Column, double Value, bool HasEffects, object? Earlier);
}
