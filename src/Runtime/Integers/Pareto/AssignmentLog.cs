namespace EffOpt.Integers.Pareto;

/// <summary>Records one thread's assignments, each against the last. A search moves in small steps, so few columns differ.</summary>
internal sealed class AssignmentLog(int[] integers, int columns)
{
    // A chain starts again from the first assignment after this many, which bounds the cost of reading one.
    private const int LongestChain = 100;

    private readonly double[] _values = new double[columns];
    private readonly List<int> _changed = [];
    private Assignment? _first, _last;
    private int _length;

    public Assignment Record(ReadOnlySpan<double> plan)
    {
        if (++_length > LongestChain)
        {
            _length = 0;
            _last = _first!;
            Array.Clear(_values);
            _last.WriteTo(_values);
        }

        _changed.Clear();
        foreach (int column in integers)
        {
            if (plan[column] != _values[column])
                _changed.Add(column);
        }

        var values = new double[_changed.Count];
        for (int at = 0; at < values.Length; at++)
            values[at] = _values[_changed[at]] = plan[_changed[at]];
        _last = new Assignment(_last, [.. _changed], values);
        _first ??= _last;
        return _last;
    }
}
