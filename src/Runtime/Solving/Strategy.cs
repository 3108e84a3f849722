using System.Runtime.Intrinsics;
using EffOpt.Control;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Solving;

/// <summary>Which tools are worth their cost on a problem. The figures come from the engine and thread benchmarks.</summary>
internal static class Strategy
{
    // A tableau this small takes fewer cycles to solve than to scale, or to presolve.
    private const long LargestUnscaled = 100, LargestUnpresolved = 2000;

    // A sparse pivot takes about as long as a dense one over this many vectors, and one more for each nonzero.
    private const long VectorsWorthTheOverhead = 6500;

    // A sparse program's tableau wins up to this size. In a wider one, the passes over a whole row outweigh the pivot.
    private const long VectorsOfSparseTableau = 57_000, MostColumnsOfSparseTableau = 2000;

    // Beyond this a tableau falls out of the cache.
    private const long LargestTableau = 4_000_000;

    // Below this many entries and variables for each thread, waking the thread and its first solve take longer than its share of the sweep.
    private const int EntriesForEachThread = 550;

    // Each thread has a first solve and factors of its own, so more than this add memory and little speed.
    private const int MostThreads = 8;

    // Without vectors, skipping the rows that a pivot leaves alone still makes up for some of the loss.
    private static int Lanes => Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 7 : 3;

    public static Treatment TreatmentOf(LinearProgram program, SolveOptions options)
    {
        if (options.Engine != EngineChoice.Automatic)
            return options.Presolve ? Treatment.Presolved : Treatment.Scaled;

        // A problem that is mostly nonzeros has no short rows or columns to take out.
        long cells = (long)program.Rows * program.Columns;
        return cells <= LargestUnscaled ? Treatment.Light
            : options.Presolve && cells > Math.Max(LargestUnpresolved, 2L * program.Nonzeros) ? Treatment.Presolved
            : Treatment.Scaled;
    }

    public static EngineChoice Engine(ScaledProgram program, EngineChoice wanted)
    {
        if (wanted != EngineChoice.Automatic)
            return wanted;
        long cells = (program.Rows + 3L) * Buffers.Padded(program.Columns);
        return cells <= Math.Min(LargestTableau, Lanes * (VectorsWorthTheOverhead + (program.ByRow.Count * 3L / 4))) ? EngineChoice.Dense : EngineChoice.Sparse;
    }

    /// <summary>
    /// For a long run of pivots from a cold start. A sparse program's tableau stays sparse for much of it, and a pivot passes over
    /// its zero rows and vectors, so a larger one still wins.
    /// </summary>
    public static EngineChoice ColdEngine(ScaledProgram program, EngineChoice wanted)
    {
        EngineChoice engine = Engine(program, wanted);
        if (wanted != EngineChoice.Automatic || engine == EngineChoice.Dense)
            return engine;
        long cells = (long)program.Rows * program.Columns;
        bool fits = cells <= Lanes * VectorsOfSparseTableau && program.Columns <= MostColumnsOfSparseTableau;
        return fits && !DualForm.IsTall(program) ? EngineChoice.Dense : engine;
    }

    public static int TreeThreads(SolveOptions options) => options.NodeLimit is not null ? 1 : AllowedThreads(options);

    public static int Threads(ScaledProgram program, SolveOptions options)
    {
        int size = program.ByRow.Count + program.Variables;
        if (size < 2 * EntriesForEachThread)
            return 1;
        return Math.Min(size / EntriesForEachThread, AllowedThreads(options));
    }

    // In WebAssembly, starting a thread throws.
    private static int AllowedThreads(SolveOptions options) =>
        options.PivotLimit is not null || OperatingSystem.IsBrowser() || OperatingSystem.IsWasi()
            ? 1
            : Math.Min(options.MaxDegreeOfParallelism < 0 ? Environment.ProcessorCount : options.MaxDegreeOfParallelism, MostThreads);
}
