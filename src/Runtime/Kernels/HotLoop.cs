using System.Runtime.CompilerServices;

namespace EffOpt.Kernels;

/// <summary>Marks the code that runs for each entry of a matrix or each line of a file.</summary>
internal static class HotLoop
{
#if PRECOMPILED
    /// <summary>ReadyToRun skips methods that ask to be optimised at once, and compiling them outlasts a small solve.</summary>
    public const MethodImplOptions Optimized = default;
#else
    /// <summary>A process often solves one problem only, and would be most of the way through before the runtime got round to optimising.</summary>
    public const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization;
#endif
}
