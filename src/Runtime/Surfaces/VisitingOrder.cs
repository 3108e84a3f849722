namespace EffOpt.Surfaces;

/// <summary>
/// Chooses the next vertex of the weights. The newest ones are a few pivots from the present basis, so the search dives among them.
/// It dives only so deep and then takes the oldest, so that a search which is cut short has covered the whole surface coarsely.
/// </summary>
internal sealed class VisitingOrder
{
    private const int DeepestDive = 5, VisitsBeforeDiving = 100;

    private readonly Queue<WeightVertex> _waiting = new();
    private readonly Stack<(WeightVertex Vertex, int Depth)> _dive = new();
    private int _depth, _visits;

    /// <summary>Takes over the vertices that the last one led to. Null once none is left.</summary>
    public WeightVertex? Next(List<WeightVertex> fresh)
    {
        foreach (WeightVertex vertex in fresh)
        {
            if (_depth < DeepestDive && _visits >= VisitsBeforeDiving)
                _dive.Push((vertex, _depth + 1));
            else
                _waiting.Enqueue(vertex);
        }

        fresh.Clear();
        _visits++;
        while (true)
        {
            WeightVertex? next;
            if (_dive.TryPop(out var top))
                (next, _depth) = top;
            else if (_waiting.TryDequeue(out next))
                _depth = 0;
            if (next is not { IsRemoved: true })
                return next;
        }
    }
}
