using System.Runtime.CompilerServices;
using EffOpt.Kernels;

namespace EffOpt.Engines;

/// <summary>Watches for steps so long that the basic values lose their digits, as on the way to a far bound or back.</summary>
internal struct LongSteps
{
    // Past this many, long steps are the model's ordinary size. Only one in this many is then worth new values.
    private const int Rare = 64;

    /// <summary>How many there have been since the program was loaded.</summary>
    public int Count { get; private set; }

    /// <summary>Whether there has been one since the values were last worked out. No verdict may rest on them.</summary>
    public bool Any { get; private set; }

    /// <summary>Whether the values should be worked out anew before the next step.</summary>
    public bool IsDue { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double change)
    {
        if (!(Math.Abs(change) > Tolerances.LongStep))
            return;
        Any = true;
        IsDue |= ++Count <= Rare || Count % Rare == 0;
    }

    public void Clear() => Any = IsDue = false;
}
