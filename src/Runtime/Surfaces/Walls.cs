namespace EffOpt.Surfaces;

/// <summary>Sets of walls, as arrays in rising order. A face of a polytope is known by the walls that it lies on.</summary>
internal static class Walls
{
    public static IEqualityComparer<int[]> Comparer { get; } = EqualityComparer<int[]>.Create(
        static (one, other) => one.AsSpan().SequenceEqual(other),
        static walls => walls.Aggregate(0, static (hash, wall) => HashCode.Combine(hash, wall)));

    /// <summary>Writes the walls that are in both sets, perhaps over the first, and returns their count.</summary>
    public static int Intersect(ReadOnlySpan<int> one, ReadOnlySpan<int> other, Span<int> common)
    {
        int count = 0;
        for (int at = 0, otherAt = 0; at < one.Length && otherAt < other.Length;)
        {
            (int wall, int otherWall) = (one[at], other[otherAt]);
            if (wall == otherWall)
                common[count++] = wall;
            at += wall <= otherWall ? 1 : 0;
            otherAt += otherWall <= wall ? 1 : 0;
        }

        return count;
    }

    public static int[] Intersect(int[] one, int[] other)
    {
        var common = new int[Math.Min(one.Length, other.Length)];
        return common[..Intersect(one, other, common)];
    }
}
