namespace EffOpt.Integers.Pareto;

internal static class Bisection
{
    /// <summary>The first index that passes a test, or the count if none does. Every later index must pass too.</summary>
    public static int First(int count, Func<int, bool> passes)
    {
        int failing = -1;
        while (count - failing > 1)
        {
            int middle = (failing + count) >>> 1;
            if (passes(middle))
                count = middle;
            else
                failing = middle;
        }

        return count;
    }
}
