namespace EffOpt.Modeling;

/// <summary>A dictionary's keys that may refer to the model, of which an answer keeps only the texts and the hash codes.</summary>
internal sealed class DetachedKeys(object?[] keys)
    : DictionaryKeys<(string? Text, string? Exact, int Hash)>(new (string?, string?, int)[keys.Length])
{
    private object?[]? _held = keys;

    /// <summary>Lets go of the keys. That waits until the model is explored, since they may be objects with keys.</summary>
    public void Detach(Func<object, string?>? keyOf)
    {
        for (int position = 0; position < _held?.Length; position++)
        {
            object? key = _held[position];
            Keys[position] = (KeyText.Of(key, exact: false, keyOf), KeyText.Of(key, exact: true, keyOf), key?.GetHashCode() ?? 0);
        }

        _held = null;
    }

    public override string? Key(int position, bool exact) =>
        _held is not null ? KeyText.Of(_held[position], exact) : exact ? Keys[position].Exact : Keys[position].Text;
}
