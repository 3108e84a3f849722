using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>Rows or columns that wait to be looked at, first in first out, each at most once.</summary>
internal sealed class WorkQueue
{
    private int[] _ring = [];
    private bool[] _waiting = [];
    private int _size, _head;

    public int Count { get; private set; }

    /// <summary>Queues them all.</summary>
    public void Reset(int size)
    {
        Buffers.Reserve(ref _ring, size);
        Buffers.Reset(ref _waiting, size, true);
        for (int item = 0; item < size; item++)
            _ring[item] = item;
        (_size, _head, Count) = (size, 0, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item)
    {
        if (_waiting[item])
            return;
        _waiting[item] = true;
        int tail = _head + Count++;
        _ring[tail < _size ? tail : tail - _size] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        int item = _ring[_head];
        _head = _head + 1 < _size ? _head + 1 : 0;
        Count--;
        _waiting[item] = false;
        return item;
    }
}
