namespace EffOpt.Classics.Tests.Whole;

/// <summary>The shortest tour of seven towns, with an order of visits to rule out separate loops. The figures are made up.</summary>
public partial class RoundTrip
{
    private static readonly (int X, int Y)[] Towns = [(0, 0), (8, 1), (3, 7), (9, 9), (1, 4), (6, 5), (12, 4)];

    [Variable] public bool[,] Drive { get; } = new bool[7, 7];

    [Variable(Max = 6)] public int[] Position { get; } = new int[7];

    [Objective(Sense.Minimize)]
    public double Length => (from start in All from end in All where Drive[start, end] select Distance(start, end)).Sum();

    private static IEnumerable<int> All => Enumerable.Range(0, Towns.Length);

    public static double Distance(int start, int end) => double.Hypot(Towns[start].X - Towns[end].X, Towns[start].Y - Towns[end].Y);

    [Constraint]
    private IEnumerable<bool> OneTour()
    {
        foreach (int town in All)
        {
            yield return All.Count(next => Drive[town, next]) == 1 && All.Count(last => Drive[last, town]) == 1;
            yield return !Drive[town, town];
            foreach (int next in All.Skip(1))
            {
                if (Drive[town, next])
                    yield return Position[next] > Position[town];
            }
        }
    }
}
