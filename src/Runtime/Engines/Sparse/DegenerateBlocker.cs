using System.Runtime.CompilerServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;

namespace EffOpt.Engines.Sparse;

/// <summary>
/// Ends the entering column's FTRAN at a basic variable that blocks at once, on a good pivot. The step is then zero,
/// so no value moves and the rest of the column is not needed.
/// </summary>
internal struct DegenerateBlocker(Basis basis, double direction) : IEarlyEnd
{
    // A good pivot has this share of a typical entry, which is 1, and of the largest so far.
    private const double LeastShare = 0.5;

    // Half of what the pivot takes as none, so that rounding cannot make the two disagree.
    private readonly double _noRoom = Tolerances.NoRoom * basis.Tolerance / 2;
    private double _largest = 1;

    /// <summary>Whether the column's last entry is such a blocker.</summary>
    public bool IsFound { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndsAt(int position, double entry)
    {
        _largest = Unchecked.Max(_largest, Math.Abs(entry));
        double room = basis.RoomTimesRate(position, entry * direction) - (_noRoom * Math.Abs(entry));
        return IsFound = Unchecked.Max(room, (LeastShare * _largest) - Math.Abs(entry)) <= 0;
    }
}
