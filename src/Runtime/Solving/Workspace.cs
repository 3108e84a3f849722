using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>
/// Lends each thread the <see cref="SolveDriver"/> that it last used, so that repeated solves allocate only their results.
/// </summary>
internal static class Workspace
{
    // Up to this many entries the buffers come to about a megabyte, and a thread keeps them. Larger ones last until a collection.
    private const int LargestKept = 3000;

    [ThreadStatic]
    private static SolveDriver? _small;

    [ThreadStatic]
    private static WeakReference<SolveDriver?>? _large;

    /// <summary>The driver is the caller's alone until it is returned, so a solve within a progress callback gets another.</summary>
    public static SolveDriver Rent(LinearProgram program)
    {
        SolveDriver? driver = null;
        if (IsSmall(program))
            (driver, _small) = (_small, null);
        else if (_large?.TryGetTarget(out driver) == true)
            _large.SetTarget(null);
        return driver ?? new SolveDriver();
    }

    public static void Return(SolveDriver driver, LinearProgram program)
    {
        driver.Meter.Stop();
        if (IsSmall(program))
            _small = driver;
        else
            (_large ??= new WeakReference<SolveDriver?>(null)).SetTarget(driver);
    }

    private static bool IsSmall(LinearProgram program) => program.Nonzeros + program.Rows + program.Columns <= LargestKept;
}
