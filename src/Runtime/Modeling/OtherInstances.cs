using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Other instances of the model that its members read, such as last week's. Their variables are data.</summary>
internal sealed class OtherInstances(VariableMap model)
{
    private readonly Dictionary<object, VariableMap> _owners = new(ReferenceEqualityComparer.Instance);
    private readonly List<VariableMap> _maps = [model];
    private readonly ModelBuilder _builder = new();
    private int _searched;

    /// <summary>The value of an object's scalar variable, or null if the object belongs to no such instance.</summary>
    public double? ValueOf(object owner, int slot) =>
        MapOf(owner) is { } map ? new VariableValues(map, _builder).ReadScalars(map.NumberOf(owner))[slot] : null;

    /// <summary>The values of an object's collection, in the type of their symbols, or null if it belongs to no such instance.</summary>
    public object? CarriedValuesOf(object owner, object collection) => MapOf(owner)?.SymbolsOf(collection);

    /// <summary>Whether a collection of variables belongs to one. Code from the first release does not tell the owner.</summary>
    public bool Holds(object? owner, object collection)
    {
        if (owner is not null)
            return MapOf(owner) is not null;
        while (!_maps.Exists(map => map.Holds(collection)))
        {
            if (!SearchNext())
                return false;
        }

        return true;
    }

    private VariableMap? MapOf(object owner)
    {
        Add(owner);
        VariableMap? map;
        while (!_owners.TryGetValue(owner, out map))
        {
            if (!SearchNext())
                return null;
        }

        return map;
    }

    // An instance's objects do not know it, so it is looked for in the data of those that are known.
    private bool SearchNext()
    {
        if (_searched == _maps.Count)
            return false;
        VariableMap holder = _maps[_searched++];
        foreach (var (_, instance) in holder.Data.Find(holder.Shape.Places, IsInstance))
            Add(instance);
        return true;
    }

    private bool IsInstance(object value) => value is IModel && model.NumberOf(value) < 0
        && (model.Shape.ModelType.IsInstanceOfType(value) || value.GetType().IsAssignableFrom(model.Shape.ModelType));

    private void Add(object instance)
    {
        if (_owners.ContainsKey(instance) || !IsInstance(instance))
            return;
        var map = new VariableMap((IModel)instance);
        map.Explore(_builder);
        foreach (Store store in map.Stores)
            store.ShowValues();
        _maps.Add(map);
        foreach (VariableMap.Part part in map.Parts.Where(part => model.NumberOf(part.Instance) < 0))
            _owners.TryAdd(part.Instance, map);
    }
}
