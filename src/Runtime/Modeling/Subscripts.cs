using System.Globalization;
using System.Runtime.CompilerServices;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>How a collection's items are told apart, as it was when the model was read.</summary>
internal abstract class Subscripts
{
    public static Subscripts Positions { get; } = new Grid([]);

    public static Subscripts Of(Array array) =>
        array.Rank == 1 ? Positions : new Grid([.. Enumerable.Range(0, array.Rank).Select(array.GetLength)]);

    /// <param name="keys">The keys, in order.</param>
    /// <param name="detach">Whether they may refer to the model, so that only their texts and hash codes are to be kept.</param>
    public static Subscripts OfKeys<TKey>(TKey[] keys, bool detach = false) => detach || keys is [IModelPart, ..]
        ? new Keyed<DetachedKey>(Array.ConvertAll(keys, static key => new DetachedKey(Describe(key), key?.GetHashCode() ?? 0)))
        : new Keyed<TKey>(keys);

    /// <summary>A key in brackets, or its position if it has no text.</summary>
    public static string Label(object? key, int position) =>
        $"[{Describe(key) ?? string.Create(CultureInfo.InvariantCulture, $"#{position}")}]";

    /// <summary>The subscript of the item at a position, with its brackets.</summary>
    public abstract string Text(int position);

    public abstract bool Matches(Subscripts? other);

    // Null for a key that has no text of its own, or one that would change with its variables.
    private static string? Describe(object? key)
    {
        switch (key)
        {
            case null:
                return "null";
            case DetachedKey detached:
                return detached.Text;
            case ITuple tuple:
                string?[] items = [.. Enumerable.Range(0, tuple.Length).Select(index => Describe(tuple[index]))];
                return items.Contains(null) ? null : string.Join(',', items);
            case DateOnly day:
                return day.ToString("O", CultureInfo.InvariantCulture);
            case DateTime time:
                return time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
            case IModelPart:
                return null;
            default:
                string? text = Convert.ToString(key, CultureInfo.InvariantCulture);
                return text == key.GetType().ToString() ? null : text;
        }
    }

    private readonly record struct DetachedKey(string? Text, int Hash);

    private sealed class Grid(int[] lengths) : Subscripts
    {
        private readonly int[] _lengths = lengths;

        public override string Text(int position)
        {
            var indices = new int[Math.Max(1, _lengths.Length)];
            for (int dimension = indices.Length - 1; dimension > 0; dimension--)
                (position, indices[dimension]) = Math.DivRem(position, _lengths[dimension]);
            indices[0] = position;
            return $"[{string.Join(',', indices)}]";
        }

        public override bool Matches(Subscripts? other) => other is Grid grid && _lengths.AsSpan().SequenceEqual(grid._lengths);
    }

    private sealed class Keyed<TKey>(TKey[] keys) : Subscripts
    {
        private readonly TKey[] _keys = keys;

        public override string Text(int position) => Label(_keys[position], position);

        public override bool Matches(Subscripts? other) => other is Keyed<TKey> keyed && _keys.SequenceEqual(keyed._keys);
    }
}
