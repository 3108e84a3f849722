using System.Globalization;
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
        ? new DetachedKeys(Array.ConvertAll(keys, static key => (object?)key))
        : new DictionaryKeys<TKey>(keys);

    /// <summary>A key's text in brackets, or its position if it has no text.</summary>
    public static string Label(string? key, int position) => $"[{key ?? string.Create(CultureInfo.InvariantCulture, $"#{position}")}]";

    /// <summary>The subscript of the item at a position, with its brackets.</summary>
    public string Text(int position) => Label(Key(position, exact: false), position);

    /// <summary>What stands in the brackets, as <see cref="KeyText.Of"/> spells it.</summary>
    public abstract string? Key(int position, bool exact);

    public abstract bool Matches(Subscripts? other);

    /// <summary>Whether it goes by position, and some index has so many values.</summary>
    /// <param name="length">The number of values.</param>
    /// <param name="count">The number of items.</param>
    public virtual bool HasAxis(int length, int count) => false;

    /// <summary>Gives each item its position in an earlier collection, or −1.</summary>
    public void FindIn(Subscripts? earlier, int earlierCount, Span<int> positions)
    {
        positions.Fill(-1);
        if (Matches(earlier))
        {
            for (int position = Math.Min(positions.Length, earlierCount) - 1; position >= 0; position--)
                positions[position] = position;
        }
        else if (earlier is not null)
        {
            FindMoved(earlier, earlierCount, positions);
        }
    }

    /// <summary>Matches by text the items that are still at −1. A text that is repeated matches nothing.</summary>
    protected virtual void FindMoved(Subscripts earlier, int earlierCount, Span<int> positions)
    {
        if (!positions.Contains(-1))
            return;
        var isTaken = new bool[earlierCount];
        foreach (int position in positions)
        {
            if (position >= 0)
                isTaken[position] = true;
        }

        Dictionary<string, int> left = [];
        for (int position = 0; position < earlierCount; position++)
        {
            if (!isTaken[position] && earlier.Key(position, exact: true) is { } text && !left.TryAdd(text, position))
                left[text] = -1;
        }

        for (int position = 0; position < positions.Length && left.Count > 0; position++)
        {
            if (positions[position] < 0 && Key(position, exact: true) is { } text && left.Remove(text, out int found))
                positions[position] = found;
        }
    }

    private sealed class Grid(int[] lengths) : Subscripts
    {
        private readonly int[] _lengths = lengths;

        public override string Key(int position, bool exact)
        {
            var indices = new int[Math.Max(1, _lengths.Length)];
            for (int dimension = indices.Length - 1; dimension > 0; dimension--)
                (position, indices[dimension]) = Math.DivRem(position, _lengths[dimension]);
            indices[0] = position;
            return string.Join(',', indices);
        }

        public override bool Matches(Subscripts? other) => other is Grid grid && _lengths.AsSpan().SequenceEqual(grid._lengths);

        public override bool HasAxis(int length, int count) => _lengths.Length == 0 ? count == length : _lengths.Contains(length);

        protected override void FindMoved(Subscripts earlier, int earlierCount, Span<int> positions)
        {
            if (earlier is not Grid { _lengths: var then } || then.Length != _lengths.Length)
                return;
            for (int position = 0; position < positions.Length; position++)
            {
                int found = 0;
                for (int dimension = then.Length - 1, rest = position, stride = 1; dimension >= 0 && found >= 0; dimension--)
                {
                    (rest, int index) = Math.DivRem(rest, _lengths[dimension]);
                    found = index < then[dimension] ? found + (index * stride) : -1;
                    stride *= then[dimension];
                }

                positions[position] = found;
            }
        }
    }
}
