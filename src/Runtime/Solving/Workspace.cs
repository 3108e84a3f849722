using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>
/// Lends each thread the <see cref="SolveDriver"/> that it last used, so that repeated solves allocate only their results.
/// </summary>
internal static class Workspace
{
    // Up to this many entries the buffers come to about a megabyte, and a thread keeps them. Larger ones last until a full collection.
    private const int LargestKept = 3000;

    [ThreadStatic]
    private static SolveDriver? _small;

    // A pinned array is old from the start, so the young collections between two solves leave what it holds.
    [ThreadStatic]
    private static WeakReference<SolveDriver?[]>? _large;

    /// <summary>The driver is the caller's alone until it is returned, so a solve within a progress callback gets another.</summary>
    public static SolveDriver Rent(LinearProgram program)
    {
        SolveDriver? driver = IsSmall(program) ? _small ??= new SolveDriver()
            : _large?.TryGetTarget(out SolveDriver?[]? shelf) == true ? shelf![0]
            : null;
        driver = driver is { IsLent: false } ? driver : new SolveDriver();
        driver.IsLent = true;
        return driver;
    }

    public static void Return(SolveDriver driver, LinearProgram program)
    {
        driver.Meter.Stop();
        driver.IsLent = false;
        if (!IsSmall(program))
            Shelf()[0] = driver;
    }

    /// <summary>While this is held, no collection takes the large buffers. Reading a large class would often set one off.</summary>
    public static object Hold() => Shelf();

    private static SolveDriver?[] Shelf()
    {
        if (_large is null || !_large.TryGetTarget(out SolveDriver?[]? shelf))
            _large = new WeakReference<SolveDriver?[]>(shelf = GC.AllocateArray<SolveDriver?>(1, pinned: true));
        return shelf;
    }

    private static bool IsSmall(LinearProgram program) => program.Nonzeros + program.Rows + program.Columns <= LargestKept;
}
