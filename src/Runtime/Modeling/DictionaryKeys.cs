namespace EffOpt.Modeling;

/// <summary>A dictionary's keys. They match earlier ones that are equal, and failing that, ones with the same text.</summary>
internal class DictionaryKeys<TKey>(TKey[] keys) : Subscripts
{
    protected TKey[] Keys => keys;

    public override string? Key(int position, bool exact) => KeyText.Of(keys[position], exact);

    public override bool Matches(Subscripts? other) => other is DictionaryKeys<TKey> keyed && keys.SequenceEqual(keyed.Keys);

    protected override void FindMoved(Subscripts earlier, int earlierCount, Span<int> positions)
    {
        if (earlier is DictionaryKeys<TKey> { Keys: var then })
        {
            // The tuple lets a key be null.
            var known = new Dictionary<ValueTuple<TKey>, int>(then.Length);
            for (int position = 0; position < then.Length; position++)
                known.TryAdd(new(then[position]), position);
            for (int position = 0; position < positions.Length; position++)
                positions[position] = known.Remove(new(keys[position]), out int found) ? found : -1;
        }

        base.FindMoved(earlier, earlierCount, positions);
    }
}
