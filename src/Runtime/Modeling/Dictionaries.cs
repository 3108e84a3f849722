using System.Collections.Concurrent;

namespace EffOpt.Modeling;

/// <summary>Copies a dictionary of the user's, with its own way of finding and ordering keys.</summary>
internal static class Dictionaries
{
    /// <summary>A like dictionary, in which the first keys have these values and the rest are left out.</summary>
    public static IDictionary<TKey, T> Like<TKey, TOriginal, T>(IDictionary<TKey, TOriginal> original, T[] values)
        where TKey : notnull
    {
        IDictionary<TKey, T> copy = original switch
        {
            Dictionary<TKey, TOriginal> hashed => new Dictionary<TKey, T>(hashed.Count, hashed.Comparer),
            ConcurrentDictionary<TKey, TOriginal> shared => new Dictionary<TKey, T>(shared.Count, shared.Comparer),
            SortedDictionary<TKey, TOriginal> sorted => new SortedDictionary<TKey, T>(sorted.Comparer),
            SortedList<TKey, TOriginal> sorted => new SortedList<TKey, T>(sorted.Count, sorted.Comparer),
#if NET9_0_OR_GREATER
            OrderedDictionary<TKey, TOriginal> ordered => new OrderedDictionary<TKey, T>(ordered.Count, ordered.Comparer),
#endif
            _ => throw new NotSupportedException(
                $"is a '{original.GetType()}', whose way of comparing keys is not known. Use a Dictionary."),
        };
        foreach (var (key, value) in original.Keys.Zip(values))
            copy.Add(key, value);
        return copy;
    }
}
