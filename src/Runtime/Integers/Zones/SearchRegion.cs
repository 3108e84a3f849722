namespace EffOpt.Integers.Zones;

/// <summary>
/// Where a nondominated point could still lie, as zones. A zone is all that is at most its limits on every criterion, and these are
/// the local upper bounds of Klamroth, Lacour and Vanderpooten. No zone lies within another.
/// </summary>
internal sealed class SearchRegion(int criteria)
{
    private readonly List<double[]> _open = [[.. Enumerable.Repeat(double.PositiveInfinity, criteria)]];
    private readonly List<double[]> _closed = [], _split = [], _touching = [];

    /// <summary>The zones that are still to be searched, oldest first.</summary>
    public IReadOnlyList<double[]> Open => _open;

    public int Count => _open.Count + _closed.Count;

    public double ClosedShare => _closed.Count / (double)Math.Max(1, Count);

    public static bool IsWithin(double[] point, double[] limits)
    {
        for (int criterion = 0; criterion < point.Length; criterion++)
        {
            if (point[criterion] > limits[criterion])
                return false;
        }

        return true;
    }

    /// <summary>Notes that a zone holds nothing more of interest. It may have been split since its search began.</summary>
    public void Close(double[] zone)
    {
        if (!_open.Remove(zone))
            _open.RemoveAll(part => IsWithin(part, zone));
        _closed.Add(zone);
    }

    /// <summary>Takes out all that is above these limits on every criterion.</summary>
    public void Exclude(double[] limits)
    {
        _split.Clear();
        _touching.Clear();
        int kept = 0;
        for (int at = 0; at < _open.Count; at++)
        {
            double[] zone = _open[at];
            int above = CountAbove(zone, limits);
            if (above == criteria)
                _split.Add(zone);
            else
                _open[kept++] = zone;
            if (above == criteria - 1)
                _touching.Add(zone);
        }

        _open.RemoveRange(kept, _open.Count - kept);
        foreach (double[] zone in _closed)
        {
            if (CountAbove(zone, limits) >= criteria - 1)
                _touching.Add(zone);
        }

        for (int criterion = 0; criterion < criteria; criterion++)
            AddParts(criterion, limits[criterion]);
    }

    /// <summary>−1 if the zone is below the limits on some criterion.</summary>
    private static int CountAbove(double[] zone, double[] limits)
    {
        int above = 0;
        for (int criterion = 0; criterion < zone.Length; criterion++)
        {
            if (zone[criterion] < limits[criterion])
                return -1;
            above += zone[criterion] > limits[criterion] ? 1 : 0;
        }

        return above;
    }

    /// <summary>Adds each split zone's part that is within one limit, unless another zone holds it.</summary>
    private void AddParts(int criterion, double limit)
    {
        List<double[]> parts = [];
        foreach (double[] zone in _split)
        {
            double[] part = [.. zone];
            part[criterion] = limit;
            if (_touching.Exists(other => IsWithin(part, other)) || parts.Exists(other => IsWithin(part, other)))
                continue;
            parts.RemoveAll(other => IsWithin(other, part));
            parts.Add(part);
        }

        _open.AddRange(parts);
    }
}
