namespace EffOpt.Modeling;

/// <summary>A keyed collection whose order matters all the same, since variables elsewhere may go by its items' positions.</summary>
/// <remarks>
/// In <c>Flow[p, t]</c> beside <c>Plants[p]</c>, matching the plants by key and the flows by position would give one plant's
/// flows to another. That is suspected where the class reads such items by position, and some index has just their number of values.
/// </remarks>
/// <param name="Collection">The keyed collection's exact name.</param>
/// <param name="Keys">Its keys.</param>
/// <param name="Follower">The name of what may follow its order.</param>
internal sealed record KeyOrder(string Collection, IReadOnlyList<string?> Keys, string Follower)
{
    public static IEnumerable<KeyOrder> In(ModelShape shape)
    {
        Dictionary<int, string?> followers = [];
        foreach (var (place, keys) in shape.KeyedCollections)
        {
            if (!keys.Member.IsReadByPosition || keys.Texts.Count < 2)
                continue;
            if (!followers.TryGetValue(keys.Texts.Count, out string? follower))
                followers[keys.Texts.Count] = follower = FindFollower(shape, keys.Texts.Count);
            if (follower is not null)
                yield return new(shape.Places.ExactName(place) ?? shape.Places.Name(place), keys.Texts, follower);
        }
    }

    /// <summary>What is wrong with applying a plan that was made with the collections in these orders, if anything.</summary>
    public static string? Fault(ModelShape shape, IReadOnlyDictionary<string, IReadOnlyList<string?>> earlier) =>
        In(shape).FirstOrDefault(order => earlier.GetValueOrDefault(order.Collection)?.SequenceEqual(order.Keys) == false) is { } moved
            ? $"'{moved.Collection}' is in another order, and '{moved.Follower}' goes by position, so it may follow that order. "
                + "Put the items back in their order, or keep those variables in the items or in a dictionary"
            : null;

    public static Dictionary<string, IReadOnlyList<string?>> ByName(ModelShape shape) =>
        In(shape).DistinctBy(order => order.Collection).ToDictionary(order => order.Collection, order => order.Keys);

    private static string? FindFollower(ModelShape shape, int length)
    {
        foreach (ModelShape.Run run in shape.Runs)
        {
            if (run.Subscripts?.HasAxis(length, run.Count) == true)
                return shape.Places.Name(run.Place);
        }

        // Collections of collections or of objects. Going backwards, the first item that is met is the last of its collection.
        HashSet<int> met = [];
        for (int place = shape.VariablePlaces - 1; place >= 0; place--)
        {
            if (shape.Places.Steps[place] is { Subscripts: { } subscripts } item && met.Add(item.Parent)
                && subscripts.HasAxis(length, item.Position + 1))
            {
                return shape.Places.Name(item.Parent);
            }
        }

        return null;
    }
}
