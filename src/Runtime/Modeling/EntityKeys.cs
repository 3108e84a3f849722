namespace EffOpt.Modeling;

/// <summary>A <see cref="VariableAttribute.Key"/>.</summary>
/// <param name="Member">The key's name.</param>
/// <param name="ItemType">The type that has that member.</param>
/// <param name="Read">Reads an item's key. It is a static lambda, so an answer may keep it.</param>
/// <param name="IsReadByPosition">Whether the class's code also tells such items by their positions.</param>
internal sealed record KeyMember(string Member, Type ItemType, Func<object, object?> Read, bool IsReadByPosition)
{
    // Each owner of such a collection makes its own delegate, and they all stand for one key.
    public bool Equals(KeyMember? other) => other is not null && Member == other.Member && ItemType == other.ItemType;

    public override int GetHashCode() => HashCode.Combine(Member, ItemType);

    /// <summary>An item's key as its name has it, or null if it has none.</summary>
    public string? TextOf(object item) => Read(item) is { } key and not "" ? KeyText.Of(key, exact: true) : null;
}

/// <summary>The keys of a keyed collection's objects, each spelt exactly. A null or a repeated object has none.</summary>
internal sealed class EntityKeys(KeyMember member, string?[] texts) : DictionaryKeys<string?>(texts)
{
    public KeyMember Member => member;

    public IReadOnlyList<string?> Texts => Keys;

    public override string? Key(int position, bool exact) => Keys[position];

    /// <summary>Reads the keys. If one is missing or repeated, throws what <paramref name="refuse"/> makes of the fault.</summary>
    public static EntityKeys Of(KeyMember key, object?[] items, Func<FormattableString, Exception?, Exception> refuse)
    {
        var texts = new string?[items.Length];
        var seen = new Dictionary<string, int>(items.Length);
        for (int position = 0; position < items.Length; position++)
        {
            if (items[position] is not { } item)
                continue;
            try
            {
                texts[position] = key.TextOf(item);
            }
            catch (Exception cause) when (cause is not (OutOfMemoryException or OperationCanceledException))
            {
                throw refuse($"has an item at position {position} whose key '{key.Member}' could not be read: {cause.Message}", cause);
            }

            if (texts[position] is not { } text)
                throw refuse($"has an item with no key at position {position}. Set its '{key.Member}'.", null);
            if (seen.TryAdd(text, position))
                continue;
            texts[position] = null;
            if (!ReferenceEquals(items[seen[text]], item))
            {
                throw refuse(
                    $"has the key [{text}] twice, at positions {seen[text]} and {position}. Give each item its own '{key.Member}'.", null);
            }
        }

        return new EntityKeys(key, texts);
    }
}
