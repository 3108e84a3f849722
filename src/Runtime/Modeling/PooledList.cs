using System.Buffers;
using System.Runtime.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>A growing list in pooled arrays. It is a mutable struct, so keep it in a field and never copy it.</summary>
internal struct PooledList<T>()
    where T : struct
{
    private const int FirstCapacity = 64;

    private T[] _items = [];

    public int Count { get; set; }

    public readonly Span<T> Items => _items.AsSpan(0, Count);

    public readonly ref T this[int index] => ref _items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(T item)
    {
        int index = Count;
        if (index == _items.Length)
            Grow();
        _items[index] = item;
        Count = index + 1;
        return index;
    }

    public readonly T[] ToArray()
    {
        T[] copy = GC.AllocateUninitializedArray<T>(Count);
        Items.CopyTo(copy);
        return copy;
    }

    public void Release()
    {
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            Array.Clear(_items);
        if (_items.Length > 0)
            ArrayPool<T>.Shared.Return(_items);
        (_items, Count) = ([], 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        int count = Count;
        T[] larger = ArrayPool<T>.Shared.Rent(Math.Max(FirstCapacity, checked(2 * count)));
        Items.CopyTo(larger);
        Release();
        (_items, Count) = (larger, count);
    }
}
