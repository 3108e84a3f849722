namespace EffOpt.Modeling;

/// <summary>Works out what an object's variables and constraints are called. Any thread may ask.</summary>
internal sealed class EntityNames(ModelShape shape)
{
    private const int Repeated = -1;

    private readonly Lazy<Dictionary<KeyMember, Dictionary<string, int>>> _byKey = new(() => IndexKeys(shape.Places));

    /// <summary>The name of the object's own member, and then of its item in a family or a dictionary of each of its owners.</summary>
    /// <exception cref="KeyNotFoundException">The object is no part of the model.</exception>
    public List<string> Of(object entity, string member)
    {
        Places places = shape.Places;
        int place = shape.Objects.Find(entity) ?? FindByKey(entity);
        List<string> names = [places.Name(place, member)];
        if (place == Places.Root || places.Steps[place].Subscripts is not EntityKeys)
        {
            // Its own members are named by the first path to it, and families by its key.
            if (PlacesByKey(entity) is not [>= 0 and int keyed])
                return names;
            place = keyed;
        }

        int bracket = member.IndexOf('[', StringComparison.Ordinal);
        var (stem, rest) = bracket < 0 ? (member, "]") : (member[..bracket], "," + member[(bracket + 1)..]);
        for (int step = place; step != Places.Root; step = places.Steps[step].Parent)
        {
            if (places.Steps[step] is { Member: not null, Parent: int owner })
                names.Add($"{places.Name(owner, stem)}[{places.KeyFrom(owner, place)}{rest}");
        }

        return names;
    }

    private static Dictionary<KeyMember, Dictionary<string, int>> IndexKeys(Places places)
    {
        Dictionary<KeyMember, Dictionary<string, int>> index = [];
        for (int place = 0; place < places.Count; place++)
        {
            if (places.Steps[place] is not { Subscripts: EntityKeys keys, Position: int position } || keys.Texts[position] is not { } text)
                continue;
            if (!index.TryGetValue(keys.Member, out Dictionary<string, int>? known))
                index[keys.Member] = known = [];
            known[text] = known.ContainsKey(text) ? Repeated : place;
        }

        return index;
    }

    private List<int> PlacesByKey(object entity)
    {
        List<int> found = [];
        foreach (var (key, known) in _byKey.Value.Where(next => next.Key.ItemType.IsInstanceOfType(entity)))
        {
            if (key.TextOf(entity) is { } text && known.TryGetValue(text, out int place))
                found.Add(place);
        }

        return found;
    }

    // An object that was loaded again is known by its key.
    private int FindByKey(object entity)
    {
        string type = ModelShape.TitleOf(entity.GetType());
        return PlacesByKey(entity) switch
        {
            [>= 0 and int place] => place,
            [] => throw new KeyNotFoundException($"This '{type}' was no part of '{shape.Title}' when the plan was made."),
            _ => throw new KeyNotFoundException(
                $"This '{type}' was no part of '{shape.Title}', and several collections there have its key. Look it up by name."),
        };
    }
}
